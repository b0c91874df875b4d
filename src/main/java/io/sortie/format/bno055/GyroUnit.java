package io.sortie.format.bno055;

import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a printed gyro's unit. Adafruit's library gave degrees a second until 2021 and radians since. The chip counts
 * sixteenths of a degree, so only degrees stay on that grid.
 */
final class GyroUnit {
    private static final int COUNTS_PER_DEGREE = 16;
    private static final double HALF_A_PRINTED_DIGIT = 0.00501;
    private static final int DECISIVE_VALUES = 6;
    private static final int MOST_HELD = 30;

    private final SampleSink sink;
    private final List<Timed> held = new ArrayList<>();
    private final Set<Long> stepsSeen = new HashSet<>();
    private @Nullable SensorOutput unit;

    GyroUnit(SampleSink sink) {
        this.sink = sink;
    }

    void add(double time, double[] values) {
        if (unit != null) {
            unit.add(sink, time, values);
            return;
        }
        boolean onGrid = DoubleStream.of(values).allMatch(GyroUnit::isOnGrid);
        DoubleStream.of(values)
                .filter(value -> value != 0)
                .forEach(value -> stepsSeen.add(Math.round(Math.abs(value) * COUNTS_PER_DEGREE)));
        if (stepsSeen.isEmpty()) {
            SensorOutput.GYRO.add(sink, time, values);
            return;
        }
        held.add(new Timed(time, values));
        if (!onGrid || stepsSeen.size() >= DECISIVE_VALUES) {
            decide(onGrid);
        } else if (held.size() == MOST_HELD) {
            finish();
        }
    }

    /** With few different values, a single count is the mark of a gyro at rest in degrees. */
    void finish() {
        if (!held.isEmpty()) {
            decide(stepsSeen.contains(1L));
        }
    }

    private void decide(boolean inDegrees) {
        SensorOutput chosen = inDegrees ? SensorOutput.ROTATION_VECTOR : SensorOutput.GYRO;
        sink.note(Note.assumed(
                inDegrees
                        ? "the gyro is in deg/s, since its values are whole sixteenths"
                        : "the gyro is in rad/s, as Adafruit's library has given it since 2021"));
        held.forEach(one -> chosen.add(sink, one.time, one.values));
        held.clear();
        unit = chosen;
    }

    private static boolean isOnGrid(double value) {
        double off = Math.abs(value - Math.rint(value * COUNTS_PER_DEGREE) / COUNTS_PER_DEGREE);
        boolean twoDecimals = Math.abs(value * 100 - Math.rint(value * 100)) < 1e-6;
        return off <= (twoDecimals ? HALF_A_PRINTED_DIGIT : 0);
    }

    private static final class Timed {
        final double time;
        final double[] values;

        Timed(double time, double[] values) {
            this.time = time;
            this.values = values;
        }
    }
}
