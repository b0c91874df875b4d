package io.sortie.format.matlab;

import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.CellText;
import io.sortie.format.EmbeddedTable;
import io.sortie.format.text.Heading;
import java.util.List;
import java.util.stream.DoubleStream;

/** Channels that each have their own rising times in seconds, as one table with a row for each instant. */
final class ChannelStructs implements EmbeddedTable {
    private final List<Column> times;
    private final List<Column> values;

    ChannelStructs(List<Column> times, List<Column> values) {
        this.times = times;
        this.values = values;
    }

    @Override
    public String name() {
        return "the structs of time, value and unit";
    }

    @Override
    public void write(CellText out, SampleSink notes) {
        String seconds = "in a struct of time, value and unit, the time is in seconds";
        boolean slow = times.stream().allMatch(clock -> clock.length() < 2 || clock.medianStep() >= 2);
        notes.note(
                slow
                        ? Note.warning(seconds + ", though it may be in ms; if so, add a field time_unit = 'ms'")
                        : Note.assumed(seconds));
        out.add("time [s]");
        values.forEach(column -> out.add(new Heading(column.name(), column.unit()).toString()));
        out.endRow();
        int[] rows = new int[times.size()];
        double[] next = times.stream().mapToDouble(column -> column.get(0)).toArray();
        while (!out.isFull()) {
            double now = DoubleStream.of(next).min().orElseThrow();
            if (now == Double.POSITIVE_INFINITY) {
                return;
            }
            out.addPlain(CellText.number(now));
            for (int at = 0; at < next.length; at++) {
                if (next[at] == now) {
                    out.addPlain(values.get(at).text(rows[at]++));
                    next[at] =
                            rows[at] < times.get(at).length() ? times.get(at).get(rows[at]) : Double.POSITIVE_INFINITY;
                } else {
                    out.addPlain("");
                }
            }
            out.endRow();
        }
    }
}
