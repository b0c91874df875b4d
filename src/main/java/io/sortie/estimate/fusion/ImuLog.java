package io.sortie.estimate.fusion;

import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Internal;
import io.sortie.data.Note;
import io.sortie.data.Row;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Three-axis sensors brought onto one time base as their samples arrive, with the noise each shows.
 *
 * <p>There is a tick wherever any axis has a sample. An axis that has none there holds its last value until its next
 * sample arrives, and is then interpolated. A long silence of any axis ends a stretch; nothing may be read across that.
 */
public final class ImuLog {
    private static final int CHUNK_BITS = 10;
    private static final int CHUNK = 1 << CHUNK_BITS;
    private static final double[] RELEASED = {};

    // A tick is its time, whether the first axis was sampled there, then x, y, z, noise and its unseen part for each
    // sensor.
    private static final int PACED = 1;
    private static final int SENSORS = 2;
    private static final int NOISE = 3;
    private static final int UNSEEN = 4;
    private static final int PER_SENSOR = 5;

    private final List<SensorAxis> axes = new ArrayList<>();
    private final double longestGap;
    private final Consumer<Note> notes;
    private final int width;
    private final List<double[]> chunks = new ArrayList<>();
    private int first;
    private int size;
    private boolean broken = true;
    private double stretchStart = Double.NaN;

    /**
     * A gyro or an accelerometer.
     *
     * @param unrest how fast its reading typically changes, per second, which says how much a gap can hide
     */
    public record Sensor(List<Channel> axes, double unrest) {}

    /**
     * Sensors are known by their place in the list. Gaps up to {@code longestGap} seconds are bridged. Times are in
     * seconds, and values in SI along each sensor's own axes.
     */
    public ImuLog(List<Sensor> sensors, double longestGap, Consumer<Note> notes) {
        for (Sensor sensor : sensors) {
            sensor.axes().forEach(channel -> axes.add(new SensorAxis(channel, sensor.unrest())));
        }
        this.longestGap = longestGap;
        this.notes = notes;
        this.width = SENSORS + PER_SENSOR * sensors.size();
    }

    /** Takes the next instant; true when it made a tick. */
    public boolean add(Row row) {
        double time = row.time();
        boolean sampled = false;
        boolean complete = true;
        for (int a = 0; a < axes.size(); a++) {
            SensorAxis axis = axes.get(a);
            double value = row.get(axis.channel);
            if (Math.abs(value) > axis.range) {
                notes.accept(Note.skipped(
                        "sample beyond the range of any " + axis.channel + " sensor", Decimals.fixed(time, 2) + " s"));
                value = Double.NaN;
            }
            boolean silent = time - axis.time() > longestGap;
            broken |= silent;
            if (Double.isNaN(value)) {
                complete &= !silent;
                continue;
            }
            sampled = true;
            if (silent) {
                axis.restart(time, value);
            } else {
                interpolateHeld(a, time, value);
                axis.add(time, value);
            }
        }
        if (sampled && complete) {
            append(time);
        }
        return sampled && complete;
    }

    /** The time of the first tick since the last long silence. */
    public double stretchStart() {
        return stretchStart;
    }

    /** The time of the last tick. There must be one. */
    public double end() {
        return cell(size - 1, 0);
    }

    /** Frees the ticks before a time, which will not be read again. */
    public void release(double time) {
        while (first + CHUNK < size && cell(first + CHUNK, 0) < time) {
            chunks.set(first >> CHUNK_BITS, RELEASED);
            first += CHUNK;
        }
    }

    /** The steps from tick to tick between two times of one stretch, the first and last cut to fit. */
    public Steps steps(double from, double to) {
        int low = first;
        int high = size;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (cell(middle, 0) <= from) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return new Steps(low, from, Math.min(to, end()));
    }

    /** A sensor's mean between two times; NaN when no time passes. */
    public Vector3 mean(int sensor, double from, double to) {
        Vector3 sum = Vector3.ZERO;
        double time = 0;
        for (Steps step = steps(from, to); step.next(); ) {
            sum = sum.plus(step.value(sensor).times(step.length()));
            time += step.length();
        }
        return sum.times(1 / time);
    }

    private void interpolateHeld(int a, double time, double value) {
        SensorAxis axis = axes.get(a);
        double slope = (value - axis.value()) / (time - axis.time());
        for (int tick = size - 1; tick >= first && cell(tick, 0) > axis.time(); tick--) {
            chunks.get(tick >> CHUNK_BITS)[offset(tick) + column(a / 3) + a % 3] =
                    axis.value() + slope * (cell(tick, 0) - axis.time());
        }
    }

    private void append(double time) {
        if (size % CHUNK == 0) {
            chunks.add(new double[CHUNK * width]);
        }
        double[] chunk = chunks.get(size >> CHUNK_BITS);
        int at = offset(size++);
        chunk[at] = time;
        chunk[at + PACED] = axes.get(0).time() == time ? 1 : 0;
        for (int a = 0; a < axes.size(); a++) {
            chunk[at + column(a / 3) + a % 3] = axes.get(a).value();
            chunk[at + column(a / 3) + NOISE] += axes.get(a).noiseDensity(time) / 3;
            chunk[at + column(a / 3) + UNSEEN] += axes.get(a).unseenDensity(time) / 3;
        }
        if (broken) {
            stretchStart = time;
            broken = false;
        }
    }

    private static int column(int sensor) {
        return SENSORS + PER_SENSOR * sensor;
    }

    private int offset(int tick) {
        return (tick & (CHUNK - 1)) * width;
    }

    private double cell(int tick, int column) {
        return chunks.get(tick >> CHUNK_BITS)[offset(tick) + column];
    }

    /** A cursor: {@code for (Steps step = log.steps(from, to); step.next(); )}. */
    public final class Steps {
        private final double to;
        private int tick;
        private double start;
        private double end;
        private double[] before = RELEASED;
        private double[] after;
        private int beforeAt;
        private int afterAt;
        private double fraction;

        private Steps(int tick, double from, double to) {
            this.tick = tick;
            this.end = from;
            this.to = to;
            after = chunks.get(tick >> CHUNK_BITS);
            afterAt = offset(tick);
        }

        /** Moves to the next step; false when there is none. */
        public boolean next() {
            if (!(end < to)) {
                return false;
            }
            before = after;
            beforeAt = afterAt;
            after = chunks.get(++tick >> CHUNK_BITS);
            afterAt = offset(tick);
            start = end;
            end = Math.min(to, after[afterAt]);
            fraction = (start - before[beforeAt] + length() / 2) / (after[afterAt] - before[beforeAt]);
            return true;
        }

        public double end() {
            return end;
        }

        /** In seconds. */
        public double length() {
            return end - start;
        }

        /** Whether the step ends on a sample of the first sensor, which sets the pace of the output. */
        public boolean endsOnSample() {
            return end == after[afterAt] && after[afterAt + PACED] != 0;
        }

        /** The sensor's mean over the step. */
        public Vector3 value(int sensor) {
            int x = column(sensor);
            return new Vector3(between(x), between(x + 1), between(x + 2));
        }

        /** The variance that the step adds to each axis of the sensor's integral. */
        public double noise(int sensor) {
            return after[afterAt + column(sensor) + NOISE] * length();
        }

        /** The part of {@link #noise} that is what a gap may hide. */
        @Internal
        public double unseen(int sensor) {
            return after[afterAt + column(sensor) + UNSEEN] * length();
        }

        private double between(int column) {
            return before[beforeAt + column] + fraction * (after[afterAt + column] - before[beforeAt + column]);
        }
    }
}
