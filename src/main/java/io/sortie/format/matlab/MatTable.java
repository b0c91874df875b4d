package io.sortie.format.matlab;

import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.CellText;
import io.sortie.format.EmbeddedTable;
import io.sortie.format.text.Heading;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Columns of one length that share a clock, or that have none. */
final class MatTable implements EmbeddedTable {
    /**
     * A sample rate that the file states, and the variable that states it.
     *
     * @param ofSignal whether it is in a struct that holds one signal, and so leaves nothing to guess
     */
    record Rate(String variable, double hertz, boolean ofSignal) {}

    /** A 3 x 3 matrix, flattened. */
    private static final int MOST_CALIBRATION_VALUES = 9;

    private final String name;
    private final List<Column> columns;
    private final List<Note> remarks;
    private final @Nullable Rate stated;
    private final boolean longest;

    /** @param longest whether no array is longer; a rate that the user gives is for those alone */
    MatTable(String name, List<Column> columns, List<Note> remarks, @Nullable Rate stated, boolean longest) {
        this.name = name;
        this.columns = columns;
        this.remarks = remarks;
        this.stated = stated;
        this.longest = longest;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isAside() {
        // Short arrays beside a recording are calibrations, and no rate makes them samples.
        boolean ownRate = stated != null
                && stated.variable().contains(".")
                && columns.get(0).length() > MOST_CALIBRATION_VALUES;
        return !longest && !ownRate;
    }

    @Override
    public OptionalDouble rate(OptionalDouble asked, SampleSink notes) {
        if ((asked.isPresent() && longest) || stated == null) {
            return asked;
        }
        notes.note(Note.assumed("there is no clock, so rows are timed at " + Decimals.significant(stated.hertz(), 7)
                + " Hz, from '" + stated.variable() + "'" + (longest ? "; give --rate if that is wrong" : "")));
        return OptionalDouble.of(stated.hertz());
    }

    @Override
    public void write(CellText out, SampleSink notes) {
        remarks.forEach(notes::note);
        columns.forEach(column -> out.add(new Heading(column.name(), column.unit()).toString()));
        // A table is known by the numbers in its first rows, and these may have none for a long while.
        boolean numbered = columns.stream().noneMatch(column -> Double.isFinite(column.get(0)));
        if (numbered) {
            out.add("row");
        }
        out.endRow();
        for (int row = 0; row < columns.get(0).length() && !out.isFull(); row++) {
            for (Column column : columns) {
                out.addPlain(column.text(row));
            }
            if (numbered) {
                out.addPlain(CellText.number(row + 1));
            }
            out.endRow();
        }
    }
}
