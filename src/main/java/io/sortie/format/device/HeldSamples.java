package io.sortie.format.device;

import io.sortie.data.Channel;
import io.sortie.data.SampleSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Keeps samples back until the offset of their clock is known, and from then on passes them straight on. */
public final class HeldSamples extends ForwardingSink {
    private final List<Channel> channels = new ArrayList<>();
    private double[] timesAndValues = new double[64];
    private double offset = Double.NaN;

    public HeldSamples(SampleSink target) {
        super(target);
    }

    @Override
    public void add(Channel channel, double time, double value) {
        if (isReleased()) {
            target.add(channel, time + offset, value);
        } else if (!Double.isNaN(value)) {
            int at = 2 * channels.size();
            if (at == timesAndValues.length) {
                timesAndValues = Arrays.copyOf(timesAndValues, 2 * at);
            }
            timesAndValues[at] = time;
            timesAndValues[at + 1] = value;
            channels.add(channel);
        }
    }

    public boolean isReleased() {
        return !Double.isNaN(offset);
    }

    /** The seconds added to every time; NaN until {@link #release}. */
    public double offset() {
        return offset;
    }

    /** Delivers what was held, adding these seconds to its times and to all later ones. */
    public void release(double seconds) {
        offset = seconds;
        for (int i = 0; i < channels.size(); i++) {
            target.add(channels.get(i), timesAndValues[2 * i] + seconds, timesAndValues[2 * i + 1]);
        }
        channels.clear();
        timesAndValues = new double[0];
    }
}
