package io.sortie.format.matlab;

import io.sortie.format.CellText;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/** What a variable, a field or a cell of a MAT file holds. */
sealed interface MatValue {
    /** A real matrix, stored column by column. */
    record Matrix(int rows, int columns, NumberType type, ByteBuffer data) implements MatValue {
        static Matrix column(double[] values) {
            ByteBuffer data = ByteBuffer.allocate(Double.BYTES * values.length);
            data.asDoubleBuffer().put(values);
            return new Matrix(values.length, 1, NumberType.DOUBLE, data);
        }

        int size() {
            return rows * columns;
        }

        boolean isVector() {
            return rows == 1 || columns == 1;
        }

        double get(int index) {
            return type.get(data, index);
        }

        /** With every digit of a 64-bit count, which a double would round. */
        String text(int index) {
            boolean count =
                    type == NumberType.INT64 || (type == NumberType.UINT64 && data.getLong(Long.BYTES * index) >= 0);
            return count ? Long.toString(data.getLong(Long.BYTES * index)) : CellText.number(get(index));
        }
    }

    /** A character array, one string to a row. */
    record Text(List<String> rows) implements MatValue {}

    /** Stored column by column. */
    record CellArray(int rows, List<MatValue> cells) implements MatValue {}

    /** One element for a plain struct, and more for a struct array. Fields keep their order. */
    record Struct(List<Map<String, MatValue>> elements) implements MatValue {}

    /** What is passed over, and its kind, such as "complex array". */
    record Unread(String kind) implements MatValue {}

    /** The strings of a character array or of a cell array of them; none for anything else. */
    default List<String> strings() {
        if (this instanceof CellArray array
                && array.cells().stream().allMatch(cell -> cell instanceof Text || cell.isEmpty())) {
            return array.cells().stream()
                    .map(cell -> cell instanceof Text text ? String.join(" ", text.rows()) : "")
                    .toList();
        }
        return this instanceof Text text ? text.rows() : List.of();
    }

    default boolean isEmpty() {
        return this instanceof Matrix matrix && matrix.size() == 0;
    }
}
