package io.sortie.live;

import io.sortie.data.Decimals;
import java.util.Locale;

/**
 * How one source's link is doing.
 *
 * @param detail why it is not live, with the last bytes where those make no samples; empty when it is
 * @param format empty until one has been found
 * @param age seconds since the last sample arrived; NaN before the first
 * @param refusal why a sender was last turned away; empty if none was
 */
public record LinkStatus(
        String name,
        String address,
        State state,
        String detail,
        String format,
        long bytes,
        long rows,
        double rowsPerSecond,
        double age,
        long badFrames,
        String refusal) {
    /** What its light shows. */
    public enum State {
        /** Nothing has connected or been sent yet. */
        WAITING,
        LIVE,
        /** Connected, but silent for too long. */
        STALE,
        /** Bytes arrive and make no samples. */
        GARBLED,
        /** The connection was lost, and is being tried again. */
        DOWN;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Such as "live, nmea, 5.0 Hz, 0.1 s old, 2 bad". */
    public String summary() {
        String figures = Double.isNaN(age)
                ? ""
                : ", " + format + ", " + Decimals.fixed(rowsPerSecond, rowsPerSecond < 100 ? 1 : 0) + " Hz, "
                        + Decimals.fixed(age, 1) + " s old, " + badFrames + " bad";
        return state.label() + figures;
    }
}
