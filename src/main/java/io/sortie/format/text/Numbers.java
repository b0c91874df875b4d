package io.sortie.format.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.format.text.Dialect.DecimalMark;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people and spreadsheets spell them. */
final class Numbers {
    private static final int MOST_CHARACTERS = 400;
    private static final Pattern PLAIN = Pattern.compile("[-+]?(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[eEdD][-+]?\\d++)?");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([., '’_])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d*+)?");
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WITH_UNIT = Pattern.compile("(.*[\\d)])\\s*([\\p{L}°%].{0,11})");
    private static final Pattern POSITION = Pattern.compile(
            "([NSEW]?) ?(\\d{1,3}(?:[.,]\\d+)?)(?:[° ]+(\\d\\d?(?:[.,]\\d+)?))?(?:['′ ]+(\\d\\d?(?:[.,]\\d+)?))?[°'′\"″ ]*([NSEW]?)");
    private static final Set<String> MISSING =
            Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "nil", "-", "--", "---", "?");

    private Numbers() {}

    /** NaN when the text is no number. */
    static double parse(String cell, DecimalMark mark) {
        if (cell.length() > MOST_CHARACTERS || cell.chars().noneMatch(Character::isDigit)) {
            return cell.equalsIgnoreCase("true") ? 1 : cell.equalsIgnoreCase("false") ? 0 : Double.NaN;
        }
        boolean plain = PLAIN.matcher(cell).matches();
        if (plain && mark != DecimalMark.COMMA && cell.chars().allMatch(c -> c != ',' && c <= '9')) {
            return JavaDoubleParser.parseDouble(cell);
        }
        String text = plain ? cell : signFirst(cell);
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches() && (!AMBIGUOUS.matcher(text).matches() || groupsThousands(grouped.group(1), mark))) {
            text = text.replace(grouped.group(1), "");
        } else if (!PLAIN.matcher(text).matches()) {
            return Double.NaN;
        }
        return JavaDoubleParser.parseDouble(
                text.replace(',', '.').replace('d', 'e').replace('D', 'e'));
    }

    /** The number in a cell such as "12.5 kt" or "52°30'N", when that is the unit expected; else NaN. */
    static double parseWithUnit(String cell, DecimalMark mark, Unit unit) {
        Matcher position = POSITION.matcher(unit.equals(Units.DEGREE) && cell.length() < MOST_CHARACTERS ? cell : "");
        if (position.matches() && position.group(1).length() + position.group(5).length() == 1) {
            double degrees = part(position, 2) + part(position, 3) / 60 + part(position, 4) / 3600;
            return "SW".contains(position.group(1) + position.group(5)) ? -degrees : degrees;
        }
        Matcher parts = WITH_UNIT.matcher(cell.length() > MOST_CHARACTERS ? "" : cell);
        for (int end = cell.length() - 1; parts.matches() && end > 0; end--) {
            if (Units.of(cell.substring(end)).equals(unit)) {
                double value = parse(cell.substring(0, end).strip(), mark);
                if (!Double.isNaN(value)) {
                    return value;
                }
            }
        }
        return Double.NaN;
    }

    /** Whether the cell is a usual way to say that there is no value. */
    static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Whether only the table's other numbers can tell if the mark in this one is decimal. */
    static boolean isAmbiguous(String cell) {
        return AMBIGUOUS.matcher(signFirst(cell)).matches();
    }

    /** The decimal mark that this cell proves its table to use, or EITHER when it proves nothing. */
    static DecimalMark evidence(String cell) {
        int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        if (last < 0 || Double.isNaN(parse(cell, DecimalMark.EITHER)) || isAmbiguous(cell)) {
            return DecimalMark.EITHER;
        }
        boolean repeated = cell.indexOf(cell.charAt(last)) < last;
        return (cell.charAt(last) == ',') != repeated ? DecimalMark.COMMA : DecimalMark.POINT;
    }

    private static double part(Matcher position, int group) {
        return position.group(group) == null
                ? 0
                : Double.parseDouble(position.group(group).replace(',', '.'));
    }

    private static boolean groupsThousands(String separator, DecimalMark mark) {
        return mark == (separator.equals(",") ? DecimalMark.POINT : DecimalMark.COMMA);
    }

    /** In ASCII, with any kind of minus in front, and without a spreadsheet's marks of text. */
    private static String signFirst(String cell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('–', '-')
                .strip();
        if (text.startsWith("+-") || text.startsWith("'") || text.startsWith("=")) {
            text = text.substring(1);
        }
        if (text.startsWith("(") && text.endsWith(")")) {
            return "-" + text.substring(1, text.length() - 1);
        }
        return text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
    }
}
