package io.sortie.format.text;

import io.sortie.data.Note;
import io.sortie.format.text.Dialect.DecimalMark;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells a table's delimiter and decimal mark from its first lines. */
final class DialectFinder {
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([ -~\\t&&[^\"\\w.+-]])\"?[,;\\s]*");
    private static final int LINES_SCORED = 12;

    private DialectFinder() {}

    /** The delimiter that a spreadsheet's {@code sep=} line states. */
    static Optional<Character> stated(Line line) {
        Matcher stated = SEPARATOR_LINE.matcher(line.text());
        return stated.matches() ? Optional.of(stated.group(1).charAt(0)) : Optional.empty();
    }

    /** The delimiter that best cuts the lines into equal numbers of values. */
    static char delimiter(List<Line> lines) {
        List<Line> scored = lines.subList(Math.max(0, lines.size() - LINES_SCORED), lines.size());
        char best = ',';
        double bestScore = 0;
        for (char delimiter : Dialect.DELIMITERS.toCharArray()) {
            // Spaces are inside dates and names too, so they never outrank a mark that cuts the header like the rows.
            double score = score(scored, delimiter);
            if (score > bestScore && !(delimiter == ' ' && bestScore > 0 && hasHeader(lines, best))) {
                best = delimiter;
                bestScore = score;
            }
        }
        return best;
    }

    private static boolean hasHeader(List<Line> lines, char delimiter) {
        Dialect dialect = new Dialect(delimiter, DecimalMark.EITHER);
        TableLayout layout = new TableLayout(
                lines.stream().map(line -> Cells.of(line, dialect)).toList());
        return layout.isNumeric()
                && layout.width() > 1
                && layout.hasNames()
                && (delimiter != ',' || layout.notes().isEmpty());
    }

    private static double score(List<Line> lines, char delimiter) {
        Dialect dialect = new Dialect(delimiter, DecimalMark.EITHER);
        Map<Integer, Double> byWidth = new HashMap<>();
        for (Line line : lines) {
            Cells cells = Cells.of(line, dialect);
            if (cells.size() > 1) {
                long values =
                        IntStream.range(0, cells.size()).filter(cells::isValue).count();
                long filled = cells.size()
                        - IntStream.range(0, cells.size())
                                .filter(cells::isMissing)
                                .count();
                long foreign = cells.texts().stream()
                        .filter(text -> text.chars().anyMatch(c -> c != ' ' && Dialect.DELIMITERS.indexOf(c) >= 0))
                        .count();
                // A line of names counts too, but spaces between words are no sign of a table.
                double shape = delimiter == ' ' && (values == 0 || (foreign > 0 && values < filled)) ? 0 : 0.5;
                byWidth.merge(cells.size(), shape * (1 + 2.0 * values / Math.max(1, filled)), Double::sum);
            }
        }
        return byWidth.values().stream().max(Double::compare).orElse(0.0);
    }

    static DecimalMark mark(List<Cells> rows, char delimiter, Consumer<Note> notes) {
        List<String> cells = rows.stream().flatMap(row -> row.texts().stream()).toList();
        if (cells.stream().noneMatch(cell -> cell.indexOf(',') >= 0)) {
            return delimiter == ',' ? DecimalMark.POINT : DecimalMark.EITHER;
        }
        Set<DecimalMark> proven = cells.stream()
                .map(Numbers::evidence)
                .filter(mark -> mark != DecimalMark.EITHER)
                .collect(Collectors.toSet());
        if (proven.size() == 1) {
            return proven.iterator().next();
        }
        DecimalMark guess = delimiter == ',' && proven.isEmpty() ? DecimalMark.POINT : DecimalMark.EITHER;
        String meaning = guess == DecimalMark.POINT ? "groups thousands" : "is decimal";
        cells.stream()
                .filter(cell -> (cell.contains(",") || !proven.isEmpty()) && Numbers.isAmbiguous(cell))
                .findFirst()
                .ifPresent(cell -> notes.accept(Note.assumed("the mark in numbers such as " + cell + " " + meaning
                        + "; if not, save them with decimal points and no grouping")));
        return guess;
    }
}
