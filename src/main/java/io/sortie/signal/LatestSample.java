package io.sortie.signal;

import io.sortie.data.Internal;

/** The newest value of a stream, when it came, and since when it has been that value. Times are in seconds. */
@Internal
public final class LatestSample {
    private double value = Double.NaN;
    private double time = Double.NEGATIVE_INFINITY;
    private double changed = Double.NEGATIVE_INFINITY;

    /** Takes a sample, and says whether there was one: NaN is none. */
    public boolean offer(double now, double sample) {
        if (Double.isNaN(sample)) {
            return false;
        }
        changed = sample == value ? changed : now;
        time = now;
        value = sample;
        return true;
    }

    /** NaN before the first sample. */
    public double value() {
        return value;
    }

    /** Minus infinity before the first sample. */
    public double time() {
        return time;
    }

    /** Earlier than {@link #time} while a logger repeats the value, or it truly stays the same. */
    public double changed() {
        return changed;
    }
}
