package io.sortie.format.text;

import io.sortie.data.Note;
import io.sortie.data.Units;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a table's header and rows are among its first lines, and how many cells a row has. */
final class TableLayout {
    private static final Set<String> OTHER_UNITS = Set.of(
            "%",
            "v", "volts", "a", "amps", "n", "kg", "lb", "lbs", "rpm", "c", "f", "counts", "bool", "enum", "unit",
            "units");

    /** A shorter row is an ordinary one when this many of the first rows are like it. */
    private static final int RAGGED_ROWS = 4;

    private final List<Cells> lines;
    private final int width;
    private final int firstRow;
    private final int nameLine;
    private final int unitLine;
    private final boolean numeric;
    private final BitSet widths = new BitSet();

    /** The lines must not be blank, and there must be one at least. */
    TableLayout(List<Cells> lines) {
        this(lines, StatedHeader.NONE);
    }

    TableLayout(List<Cells> lines, StatedHeader stated) {
        this.lines = lines;
        int known = stated.find(lines);
        List<Cells> below = lines.subList(known + 1, lines.size());
        List<Cells> valued =
                below.stream().filter(line -> line.hasValue() && !line.isTorn()).toList();
        numeric = below.stream().anyMatch(Cells::hasValue);
        List<Cells> typical = !valued.isEmpty()
                ? valued
                : numeric ? below.stream().filter(Cells::hasValue).toList() : below;
        List<Cells> later = typical.subList(typical.size() / 3, typical.size());
        Map<Integer, Long> counts =
                later.stream().collect(Collectors.groupingBy(Cells::size, TreeMap::new, Collectors.counting()));
        width = counts.keySet().stream()
                .max(Comparator.<Integer, Long>comparing(size -> counts.getOrDefault(size, 0L))
                        .thenComparing(size -> size))
                .orElseThrow();
        firstRow = numeric
                ? findFirstRow(
                        known >= 0 ? known + 1 : belowSummary(),
                        later.stream().filter(line -> line.size() == width).toList())
                : known >= 0 ? known + 1 : findFirstTextRow();
        int last = known >= 0 ? known : findNames();
        int units = lastLineAbove(firstRow, line -> fits(line) && isUnits(line));
        int aboveUnits = known >= 0 ? known : lastLineAbove(units, this::couldName);
        boolean hasUnits = units >= last && units != known && aboveUnits >= 0;
        nameLine = hasUnits ? aboveUnits : last;
        unitLine = hasUnits ? units : -1;
        allowWidths(counts);
    }

    /** The counts say how many of the later rows have each number of cells. */
    private void allowWidths(Map<Integer, Long> counts) {
        widths.set(width);
        List<String> names = names();
        if (nameLine >= 0) {
            widths.set(names.size());
            widths.set(Math.max(filledWidth(names), Math.min(width, names.size()) - 1));
            counts.forEach((size, count) ->
                    widths.set(size, widths.get(size) || (size < names.size() && count >= RAGGED_ROWS)));
        }
    }

    boolean hasNames() {
        return nameLine >= 0;
    }

    /** False for a table of text alone, in which a row cannot be told from a remark. */
    boolean isNumeric() {
        return numeric;
    }

    int nameLine() {
        return nameLine;
    }

    int width() {
        return width;
    }

    /** Whether a row has the right number of cells. One that has not is damaged, and its values may have shifted. */
    boolean accepts(Cells row) {
        return row.isTorn() ? row.size() >= width && widths.get(row.size()) : widths.get(row.size());
    }

    Header header() {
        List<String> names = names();
        List<String> units = unitLine < 0 ? List.of() : cellsOf(lines.get(unitLine));
        List<Heading> headings = new ArrayList<>();
        for (int column = 0; column < Math.max(names.size(), width); column++) {
            Heading heading = Heading.parse(column < names.size() ? names.get(column) : "");
            String unit = heading.unit().isEmpty() && column < units.size()
                    ? units.get(column).replaceAll("^[\\[(]|[\\])]$|^-$", "")
                    : heading.unit();
            headings.add(new Heading(heading.name().isEmpty() ? "column_" + (column + 1) : heading.name(), unit));
        }
        List<List<String>> above =
                lines.subList(0, firstRow).stream().map(Cells::texts).toList();
        return new Header(
                names,
                headings,
                above,
                rows().stream()
                        .filter(row -> accepts(row) && !row.isTorn() && (!numeric || row.hasValue()))
                        .toList(),
                firstLine());
    }

    List<Cells> rows() {
        return lines.subList(firstRow, lines.size());
    }

    /** The rows between the header and the first that has a value. */
    List<Cells> rowsOfNothing() {
        long first = firstLine();
        return lines.subList(0, firstRow).stream()
                .filter(line ->
                        line.line() >= first && IntStream.range(0, line.size()).allMatch(line::isMissing))
                .toList();
    }

    /** What the reader leaves out or assumes at the top of the table. Titles are no loss. */
    List<Note> notes() {
        List<Note> notes = new ArrayList<>();
        for (int line = Math.max(nameLine, unitLine) + 1; line < firstRow; line++) {
            if (lines.get(line).hasValue()) {
                notes.add(Note.skipped(TableReader.NOT_A_ROW, lines.get(line).place()));
            }
        }
        if (filledWidth(names()) > width) {
            notes.add(Note.assumed("rows have " + width + " cells under " + filledWidth(names())
                    + " names, and fill the first columns"));
        }
        return notes;
    }

    private long firstLine() {
        int last = lastLineAbove(firstRow, line -> !line.isMissing(0));
        return last < 0 ? 1 : lines.get(last).line() + 1;
    }

    /** Where the table begins if a summary stands above it, with names and a row of its own; else 0. */
    private int belowSummary() {
        int first = IntStream.range(0, lines.size())
                .filter(at -> lines.get(at).size() == width && lines.get(at).hasValue())
                .findFirst()
                .orElse(0);
        int names = lastLineAbove(first, line -> line.size() == width && couldName(line));
        List<Cells> above = lines.subList(0, Math.max(0, names));
        boolean summary = names >= 0
                && above.stream().filter(Cells::hasValue).count() < RAGGED_ROWS
                && above.stream()
                        .flatMap(line -> line.texts().stream())
                        .noneMatch(cell ->
                                !cell.isEmpty() && cell.equals(lines.get(names).text(0)));
        return summary && mentionsTime(names) ? names : 0;
    }

    private List<String> names() {
        return nameLine < 0 ? List.of() : cellsOf(lines.get(nameLine));
    }

    /** The first line whose cells are mostly values in the columns where the later rows have values. */
    private int findFirstRow(int from, List<Cells> typical) {
        int[] columns = IntStream.range(0, width)
                .filter(column -> 4
                                * typical.stream()
                                        .filter(row -> !row.isValue(column) && !row.isMissing(column))
                                        .count()
                        < typical.size())
                .toArray();
        for (int at = from; at < lines.size(); at++) {
            Cells line = lines.get(at);
            long values = IntStream.of(columns).filter(line::isValue).count();
            long words = IntStream.of(columns)
                            .filter(column -> !line.isMissing(column))
                            .count()
                    - values;
            // "Samples,6,6" and the header "time,1,2" are mostly numbers too.
            boolean labelled = columns.length > 0 && columns[0] == 0 && !line.isValue(0) && !line.isMissing(0);
            boolean sized = line.size() == width
                    || (line.size() > width && lastLineAbove(at, above -> above.size() == line.size()) >= 0);
            if (sized && line.hasValue() && (columns.length == 0 || values > words) && !labelled) {
                return at;
            }
        }
        return lines.indexOf(typical.get(0));
    }

    /** The nearest line that could name the columns, unless it is a comment, description or bad row under a better one. */
    private int findNames() {
        int nearest = lastLineAbove(firstRow, this::couldName);
        int upper = lastLineAbove(nearest, this::couldName);
        if (upper < 0 || isUnits(lines.get(nearest))) {
            return nearest;
        }
        boolean comment = lines.get(nearest).isComment()
                && !lines.get(upper).isComment()
                && statedUnits(nearest) <= statedUnits(upper);
        boolean description = statedUnits(nearest) == 0 && 2 * statedUnits(upper) > width;
        boolean damagedRow = IntStream.range(0, width)
                .anyMatch(column -> !Double.isNaN(lines.get(nearest).number(column)));
        return (comment || description || damagedRow) && !mentionsTime(nearest) ? upper : nearest;
    }

    private long statedUnits(int line) {
        return cellsOf(lines.get(line)).stream()
                .filter(cell -> !Heading.parse(cell).unit().isEmpty())
                .count();
    }

    private boolean mentionsTime(int line) {
        return cellsOf(lines.get(line)).stream()
                .anyMatch(cell -> Heading.parse(cell).key().matches("t|time|timestamp"));
    }

    private int findFirstTextRow() {
        return IntStream.range(0, lines.size())
                        .filter(at -> couldName(lines.get(at)))
                        .findFirst()
                        .orElse(lines.size() - 1)
                + 1;
    }

    private int lastLineAbove(int row, Predicate<Cells> test) {
        for (int at = row - 1; at >= 0; at--) {
            if (test.test(lines.get(at))) {
                return at;
            }
        }
        return -1;
    }

    private boolean couldName(Cells line) {
        List<String> cells = cellsOf(line);
        long words = cells.stream()
                .filter(cell -> cell.codePoints().anyMatch(Character::isLetter))
                .count();
        long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
        boolean damagedRow = line.isValue(0) && words < filled;
        return fits(line) && words > 0 && 3 * filled > Math.min(cells.size(), width + 1) && !damagedRow;
    }

    /** Whether the line has a cell for each column that holds anything. */
    private boolean fits(Cells line) {
        int size = cellsOf(line).size();
        return size >= width
                || (size == width - 1
                        && lines.subList(lines.size() / 2, lines.size()).stream()
                                .allMatch(row -> row.text(size).isEmpty()));
    }

    private static boolean isUnits(Cells line) {
        List<String> filled =
                cellsOf(line).stream().filter(cell -> !cell.isEmpty()).toList();
        long units = filled.stream()
                .filter(cell -> cell.matches("(?i)[\\[(](?!n/a).*[\\])]")
                        || Units.find(cell.toLowerCase(Locale.ROOT)).isPresent()
                        || OTHER_UNITS.contains(cell.toLowerCase(Locale.ROOT)))
                .count();
        return units > 0 && 2 * units >= filled.size();
    }

    /** A header's cells, without a comment sign, and with each unit that a space split off put back. */
    private static List<String> cellsOf(Cells line) {
        List<String> cells = new ArrayList<>();
        List<String> texts = line.texts();
        for (int column = 0; column < texts.size(); column++) {
            String text = texts.get(column).replace('\n', ' ');
            String cell = column == 0 ? text.replaceFirst("^(#+|%+ |//)\\s*", "") : text;
            if (line.isSpaced()
                    && cell.matches("[\\[(].*")
                    && !cells.isEmpty()
                    && !cells.get(0).matches("[\\[(].*")) {
                cells.set(cells.size() - 1, cells.get(cells.size() - 1) + " " + cell);
            } else if (!line.isSpaced() || !cell.isEmpty()) {
                cells.add(cell);
            }
        }
        return cells;
    }

    private static int filledWidth(List<String> cells) {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return size;
    }
}
