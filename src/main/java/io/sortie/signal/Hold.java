package io.sortie.signal;

import io.sortie.data.Channel;
import io.sortie.data.Row;
import java.util.List;
import java.util.stream.Stream;

/** Brings a channel to another channel's instants, causally: its latest sample stands until the next is overdue. */
public final class Hold {
    private final List<Channel> channels;
    private final Pace[] paces;
    private final double[] values;
    private final double[] times;
    private double now;
    private int best = -1;

    /** With several channels, the first that is not overdue gives the value. */
    public Hold(Channel... channels) {
        this.channels = List.of(channels);
        paces = Stream.generate(Pace::new).limit(channels.length).toArray(Pace[]::new);
        values = new double[channels.length];
        times = new double[channels.length];
    }

    /** Takes every row in turn, and gives the SI value that stands at its time, or NaN. */
    public double step(Row row) {
        now = row.time();
        best = -1;
        for (int i = channels.size() - 1; i >= 0; i--) {
            double value = row.get(channels.get(i));
            if (!Double.isNaN(value)) {
                paces[i].continues(now);
                values[i] = value;
                times[i] = now;
            }
            if (!paces[i].isOverdue(now)) {
                best = i;
            }
        }
        return value();
    }

    /** What the last step gave. */
    public double value() {
        return best < 0 ? Double.NaN : values[best];
    }

    /** Whether the value came in the last row. */
    public boolean isNew() {
        return best >= 0 && times[best] == now;
    }

    /** How many seconds before the last row the value came; NaN when there is none. */
    public double age() {
        return best < 0 ? Double.NaN : now - times[best];
    }

    /** Which of the channels gives the value, counted from 0; -1 when none does. */
    public int source() {
        return best;
    }
}
