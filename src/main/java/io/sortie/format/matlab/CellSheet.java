package io.sortie.format.matlab;

import io.sortie.data.SampleSink;
import io.sortie.format.CellText;
import io.sortie.format.EmbeddedTable;
import io.sortie.format.matlab.MatValue.CellArray;
import io.sortie.format.matlab.MatValue.Matrix;
import io.sortie.format.matlab.MatValue.Text;
import java.util.List;
import java.util.stream.IntStream;

/** A cell array of a header above numbers, as readcell and xlsread give a sheet. */
record CellSheet(String name, CellArray array) implements EmbeddedTable {
    /** A list of names beside their values has only one column of numbers, and is none. */
    static boolean isOne(CellArray array) {
        return array.rows() > 2
                && array.cells().stream().allMatch(cell -> cell instanceof Text || cell.isEmpty() || isNumber(cell))
                && row(array, 0).stream().anyMatch(Text.class::isInstance)
                && row(array, array.rows() - 1).stream()
                                .filter(CellSheet::isNumber)
                                .count()
                        > 1;
    }

    @Override
    public void write(CellText out, SampleSink notes) {
        for (int row = 0; row < array.rows() && !out.isFull(); row++) {
            for (MatValue cell : row(array, row)) {
                out.add(isNumber(cell) ? ((Matrix) cell).text(0) : String.join(" ", cell.strings()));
            }
            out.endRow();
        }
    }

    private static boolean isNumber(MatValue cell) {
        return cell instanceof Matrix number && number.size() == 1;
    }

    private static List<MatValue> row(CellArray array, int row) {
        return IntStream.iterate(row, at -> at < array.cells().size(), at -> at + array.rows())
                .mapToObj(array.cells()::get)
                .toList();
    }
}
