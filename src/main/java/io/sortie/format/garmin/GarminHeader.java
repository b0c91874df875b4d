package io.sortie.format.garmin;

import io.sortie.data.BadInputException;
import io.sortie.format.text.Header;
import io.sortie.format.text.Heading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The three header lines: facts about the unit; units or long names; and short names. */
final class GarminHeader {
    /** The families differ in what their columns mean. */
    enum Family {
        /** With the NXi and the other displays that write a line of units. */
        G1000,
        G3X,
        G5
    }

    /** A column's short and long name, either of which may stand in for the other, and its unit as written. */
    record Column(int index, Heading brief, Heading full, String unit) {
        /** Its unit without the datum, as in "ft msl". */
        String bareUnit() {
            String bare = unit.replaceAll("(?i)\\b(msl|wgs(84)?|baro|true|mag(netic)?|enum|bool|discrete)\\b", "")
                    .strip();
            return switch (bare.toLowerCase(Locale.ROOT)) {
                case "mt" -> "m";
                case "nm" -> "nmi";
                case "inch", "hg" -> "inHg";
                default -> bare;
            };
        }

        boolean unitSays(String word) {
            return unit.toLowerCase(Locale.ROOT).contains(word);
        }
    }

    private static final Pattern FACT = Pattern.compile(
            "(?i)\\s*(airframe_name|product|aircraft_ident|unit|software_version|unit_software_version)=\"?([^\"]+)\"?");
    private static final Set<String> CLOCK_NAMES = Set.of("lcldate", "utcdate");

    private final List<Column> columns = new ArrayList<>();
    private final Map<String, String> facts = new LinkedHashMap<>();
    private final Family family;

    GarminHeader(Header header) {
        List<List<String>> lines = header.above();
        int named = IntStream.range(0, lines.size())
                .filter(at -> lines.get(at).stream()
                        .anyMatch(
                                cell -> CLOCK_NAMES.contains(Heading.parse(cell).key())))
                .max()
                .orElseThrow(
                        () -> new BadInputException(
                                "no line of Garmin column names, with 'Lcl Date' or 'UTC Date', is above its rows; if it is another kind of table, use --format das"));
        List<String> names = lines.get(named);
        List<String> upper = lines.subList(0, named).stream()
                .filter(line -> line.stream()
                        .anyMatch(cell -> cell.toLowerCase(Locale.ROOT).contains("hh:mm")))
                .reduce((first, last) -> last)
                .orElse(List.of());
        boolean longNames =
                upper.stream().anyMatch(cell -> !Heading.parse(cell).unit().isEmpty());
        for (int index = 0; index < names.size(); index++) {
            Heading brief = Heading.parse(names.get(index));
            String above = index < upper.size() ? upper.get(index) : "";
            Heading full = longNames ? Heading.parse(above) : brief;
            columns.add(new Column(
                    index,
                    brief.name().isEmpty() ? full : brief,
                    full,
                    longNames || above.isEmpty() ? full.unit() : above));
        }
        family = find("lcldate").isEmpty()
                ? Family.G5
                : longNames || find("gpsvele").isPresent() ? Family.G3X : Family.G1000;
        lines.subList(0, named).stream()
                .flatMap(List::stream)
                .map(FACT::matcher)
                .filter(Matcher::matches)
                .forEach(fact -> facts.put(
                        fact.group(1)
                                .toLowerCase(Locale.ROOT)
                                .replaceAll("^unit_|_name$", "")
                                .replace('_', ' '),
                        fact.group(2)));
    }

    Family family() {
        return family;
    }

    List<Column> columns() {
        return columns;
    }

    Map<String, String> facts() {
        return facts;
    }

    /** By the {@link Heading#key} of its short or long name. */
    Optional<Column> find(String key) {
        return columns.stream()
                .filter(column ->
                        column.brief().key().equals(key) || column.full().key().equals(key))
                .findFirst();
    }

    /** The index of the first of these columns that there is, or -1. */
    int indexOf(String... keys) {
        return Stream.of(keys)
                .flatMap(key -> find(key).stream())
                .mapToInt(Column::index)
                .findFirst()
                .orElse(-1);
    }
}
