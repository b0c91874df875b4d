package io.sortie.format.matlab;

import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.CellText;
import io.sortie.format.EmbeddedTable;
import io.sortie.format.matlab.MatValue.Matrix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Mission Planner's export of an ArduPilot log: a matrix for each kind of message, whose first column is the line
 * that it came from. It is written back as that text log, so that one reader knows ArduPilot's fields.
 */
final class PlannerExport implements EmbeddedTable {
    private record Kind(String name, List<String> labels, Matrix rows) {}

    private record Line(Kind kind, int row) {
        double number() {
            return kind.rows().get(row);
        }
    }

    private final List<Kind> kinds;

    private PlannerExport(List<Kind> kinds) {
        this.kinds = kinds;
    }

    static Optional<EmbeddedTable> of(Map<String, MatValue> variables) {
        List<Kind> kinds = new ArrayList<>();
        variables.forEach((variable, value) -> {
            // Each instance of a sensor may have a matrix of its own.
            String name = variable.replaceFirst("_\\d+$", "");
            List<String> labels = Optional.ofNullable(variables.get(name + "_label"))
                    .map(MatValue::strings)
                    .orElse(List.of());
            // The export writes 0 for text, which is all that MSG and MODE have to say.
            if (value instanceof Matrix rows
                    && rows.size() > 0
                    && labels.size() == rows.columns()
                    && labels.get(0).equals("LineNo")
                    && name.matches("(?!MSG$|MODE$)\\w{1,4}")) {
                kinds.add(new Kind(name, labels.subList(1, labels.size()), rows));
            }
        });
        return kinds.isEmpty() ? Optional.empty() : Optional.of(new PlannerExport(kinds));
    }

    @Override
    public String name() {
        return "Mission Planner's export";
    }

    @Override
    public void write(CellText out, SampleSink notes) {
        notes.note(Note.info("only the export's matrices of messages are read; its remarks and modes are not"));
        Queue<Line> next = new PriorityQueue<>(Comparator.comparingDouble(Line::number));
        for (Kind kind : kinds) {
            List.of("FMT", "0", "0", kind.name(), "d".repeat(kind.labels().size()))
                    .forEach(out::add);
            kind.labels().forEach(out::add);
            out.endRow();
            next.add(new Line(kind, 0));
        }
        while (!next.isEmpty() && !out.isFull()) {
            Line line = next.remove();
            Matrix rows = line.kind().rows();
            out.add(line.kind().name());
            for (int column = 1; column < rows.columns(); column++) {
                out.addPlain(rows.text(column * rows.rows() + line.row()));
            }
            out.endRow();
            if (line.row() + 1 < rows.rows()) {
                next.add(new Line(line.kind(), line.row() + 1));
            }
        }
    }
}
