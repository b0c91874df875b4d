package io.sortie.format.device;

import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.ReadOptions;
import io.sortie.format.RowClock;
import org.jspecify.annotations.Nullable;

/** The clock of a device that has none: the stated rate, else arrival, else the device's usual rate, with a note. */
public final class AssumedRate implements RowClock {
    private final SampleSink sink;
    private final RowClock clock;
    private @Nullable Note unsaid;

    /** @param whose ends the sentence "there is no clock, so rows are timed at 50 Hz, ..." */
    public AssumedRate(SampleSink sink, ReadOptions options, double hertz, String whose) {
        this.sink = sink;
        clock = options.rowClock().orElseGet(() -> RowClock.steady(hertz));
        if (options.rowClock().isEmpty()) {
            unsaid = Note.assumed("there is no clock, so rows are timed at " + Decimals.plain(hertz) + " Hz, " + whose
                    + "; give --rate if that is wrong");
        }
    }

    @Override
    public double next() {
        if (unsaid != null) {
            sink.note(unsaid);
            unsaid = null;
        }
        return clock.next();
    }
}
