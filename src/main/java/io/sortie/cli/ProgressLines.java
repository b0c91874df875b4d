package io.sortie.cli;

import io.sortie.data.Progress;
import java.io.PrintWriter;
import java.util.function.LongSupplier;

/** Prints how far a job has come, a line every two seconds, so that a quick job prints nothing. */
final class ProgressLines implements Progress {
    private static final long QUIET_NANOS = 2_000_000_000L;

    private final PrintWriter err;
    private final LongSupplier nanos;
    private String task = "";
    private long lastShown;

    ProgressLines(PrintWriter err, LongSupplier nanos) {
        this.err = err;
        this.nanos = nanos;
    }

    @Override
    public synchronized void report(String current, double fraction) {
        long now = nanos.getAsLong();
        if (!current.equals(task)) {
            task = current;
            lastShown = now;
        } else if (now - lastShown >= QUIET_NANOS && fraction < 1) {
            lastShown = now;
            err.println(Terminal.oneLine(task) + ": " + (int) (100 * fraction) + " %");
            err.flush();
        }
    }
}
