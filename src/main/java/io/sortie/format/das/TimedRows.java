package io.sortie.format.das;

/** Takes a table's rows as numbers. The array is the caller's again once {@link #add} returns. */
interface TimedRows {
    void add(double time, double[] values, long line);

    void finish();
}
