package io.sortie.format.text;

/** Takes the header and rows of a {@link TableReader}. */
public interface TableHandler {
    /** Comes before the first row, and again whenever the table's columns change. */
    void header(Header header);

    /** A row that has as many cells as it should. */
    void row(Cells row);

    /** There are no more rows. */
    default void finish() {}
}
