package io.sortie.format.xlsx;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.format.CellText;
import io.sortie.format.EmbeddedTable;
import io.sortie.format.text.TableReader;
import io.sortie.format.xml.Xml;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** One sheet. Its rows keep their numbers, so "line 12" in a note is row 12. */
final class Sheet implements EmbeddedTable {
    private static final int LAST_ROW = 1 << 20;
    private static final int LONGEST_CELL_CHARACTERS = 1000;

    /** The columns are those that so many first rows use. */
    private static final int MEASURED_ROWS = 300;

    private final Workbook book;
    private final String name;
    private final String part;

    Sheet(Workbook book, String name, String part) {
        this.book = book;
        this.name = name;
        this.part = part;
    }

    /** Takes a row that holds anything, and answers whether it wants more. */
    @FunctionalInterface
    private interface RowHandler {
        boolean row(int number, NavigableMap<Integer, String> cells);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void write(CellText out, SampleSink notes) {
        int width = width();
        int[] written = {0};
        book.read(part, new RowReader(notes, (number, cells) -> {
            while (++written[0] < number) {
                // Two empty cells make it a row, which keeps its turn under a rate.
                out.addPlain("");
                out.addPlain("");
                out.endRow();
            }
            for (int column = 0; column < width; column++) {
                out.add(cells.getOrDefault(column, ""));
            }
            out.endRow();
            if (cells.lastKey() >= width) {
                notes.note(Note.skipped("cells to the right of the table", name + ", row " + number));
            }
            return !out.isFull();
        }));
    }

    private int width() {
        List<Integer> widths = new ArrayList<>();
        book.read(
                part,
                new RowReader(
                        new RecordingBuilder(""),
                        (number, cells) -> widths.add(cells.lastKey() + 1) && widths.size() < MEASURED_ROWS));
        return widths.stream().max(Integer::compare).orElse(0);
    }

    /** Adds a run of a cell's text. No name or number is as long as what is cut off. */
    static void append(StringBuilder cell, String run) {
        String plain = run.replace("_x000D_", "");
        cell.append(plain, 0, Math.min(plain.length(), LONGEST_CELL_CHARACTERS - cell.length()));
    }

    /** A whole number that is not negative, or else -1. */
    static int index(String text) {
        boolean digits = !text.isEmpty() && text.length() < 10 && text.chars().allMatch(c -> c >= '0' && c <= '9');
        return digits ? Integer.parseInt(text) : -1;
    }

    /** Gathers cells into rows. Both may leave out their place, and then follow the one before. */
    private final class RowReader implements Predicate<Xml> {
        private final SampleSink notes;
        private final RowHandler handler;
        private final TreeMap<Integer, String> cells = new TreeMap<>();
        private final StringBuilder value = new StringBuilder();
        private int row;
        private int column;
        private String type = "";
        private int style;
        private boolean formula;

        RowReader(SampleSink notes, RowHandler handler) {
            this.notes = notes;
            this.handler = handler;
        }

        @Override
        public boolean test(Xml xml) {
            if (xml.isStart()) {
                start(xml);
                return true;
            }
            switch (xml.name()) {
                case "v", "t" -> append(value, xml.parent().equals("rPh") ? "" : xml.text());
                case "c" -> {
                    String text = text();
                    if (!text.isBlank()) {
                        put(text);
                    }
                }
                case "row" -> {
                    return cells.isEmpty() || handler.row(row, cells);
                }
                default -> {}
            }
            return true;
        }

        private void start(Xml xml) {
            switch (xml.name()) {
                case "row" -> {
                    int stated = index(xml.attribute("r"));
                    row = stated > 0 && stated <= LAST_ROW ? stated : row + 1;
                    column = -1;
                    cells.clear();
                }
                case "c" -> {
                    column = columnOf(xml.attribute("r"));
                    type = xml.attribute("t");
                    style = Math.max(0, index(xml.attribute("s")));
                    value.setLength(0);
                    formula = false;
                }
                case "f" -> formula = true;
                default -> {}
            }
        }

        /** From 0, of a reference such as AB12. */
        private int columnOf(String reference) {
            int number = 0;
            for (int at = 0;
                    at < Math.min(4, reference.length()) && reference.charAt(at) >= 'A' && reference.charAt(at) <= 'Z';
                    at++) {
                number = 26 * number + reference.charAt(at) - 'A' + 1;
            }
            return number == 0 ? column + 1 : number - 1;
        }

        private void put(String text) {
            if (column >= TableReader.MOST_COLUMNS) {
                throw new BadInputException(name + " has more than the limit of " + TableReader.MOST_COLUMNS
                        + " columns; keep one sample time to a row");
            }
            cells.put(column, text);
        }

        private String text() {
            String stored = value.toString().strip();
            if (stored.isEmpty()) {
                return formula && !type.equals("str")
                        ? skip("formula that was saved without its result; open the workbook and save it")
                        : "";
            }
            return switch (type) {
                case "s" -> book.string(index(stored)).orElseGet(() -> skip("damaged cell"));
                case "e" -> skip("cell that holds an error, such as #N/A");
                case "", "n" -> number(stored);
                default -> stored;
            };
        }

        private String number(String stored) {
            try {
                return book.show(Double.parseDouble(stored), style);
            } catch (NumberFormatException e) {
                return skip("damaged cell");
            }
        }

        private String skip(String what) {
            notes.note(Note.skipped(what, name + ", row " + row));
            return "NaN";
        }
    }
}
