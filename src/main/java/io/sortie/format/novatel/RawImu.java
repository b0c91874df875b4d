package io.sortie.format.novatel;

import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.format.device.ZUp;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scales raw increments. The first few are held back to find the IMU's rate, its model and which way up it is. */
final class RawImu {
    /** The IMU type of a log that has no such field. */
    static final int UNSTATED = -1;

    static final int FIRST_SAMPLES = 8;

    /** Half the gap between the two closest scales. */
    private static final double TOLERANCE_G = 0.1;

    private final SampleSink sink;
    private final List<Counts> held = new ArrayList<>();
    private @Nullable ImuModel model;
    private double rate = Double.NaN;
    private boolean zDown;
    private double lastTime = Double.NaN;
    private Vector3 lastRates = Vector3.ZERO;

    RawImu(SampleSink sink) {
        this.sink = sink;
    }

    void add(double time, int type, Vector3 gyro, Vector3 accel) {
        Counts counts = new Counts(time, type, gyro, accel);
        if (model != null) {
            deliver(model, counts);
        } else {
            held.add(counts);
            if (held.size() == FIRST_SAMPLES) {
                finish();
            }
        }
    }

    /** Delivers or gives up the samples held. */
    void finish() {
        if (held.isEmpty()) {
            return;
        }
        double[] times = held.stream().mapToDouble(Counts::time).toArray();
        Vector3 force = held.stream()
                .map(Counts::accel)
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1.0 / held.size());
        int type = held.get(0).type();
        ImuModel found = (type == UNSTATED ? guess(force.norm(), times) : ImuModel.ofType(type)).orElse(null);
        if (found == null) {
            String why = type == UNSTATED
                    ? "raw IMU sample that reads 1 g on no known IMU's scale; log RAWIMUSX, which names the IMU"
                    : "raw IMU sample of a type whose scale is not known";
            sink.note(new Note(
                    Note.Kind.SKIPPED, why, held.size(), type == UNSTATED ? List.of() : List.of("type " + type)));
        } else {
            adopt(found, type, times, force);
        }
        held.clear();
    }

    /** Samples a second; NaN until known. */
    double rate() {
        return rate;
    }

    /** The body rates of the latest sample, if that is close to a time. */
    Optional<Vector3> ratesNear(double time) {
        return Math.abs(time - lastTime) < 0.1 ? Optional.of(lastRates) : Optional.empty();
    }

    private void adopt(ImuModel found, int type, double[] times, Vector3 force) {
        model = found;
        rate = found.rate(times);
        zDown = force.unit().z() < -Math.sqrt(0.5);
        if (type == UNSTATED) {
            sink.note(Note.assumed("RAWIMU does not name the IMU; it reads 1 g on the scale of the " + found));
        }
        sink.describe("imu", found + " at " + Decimals.plain(rate) + " Hz");
        sink.note(Note.assumed(
                zDown
                        ? "the raw IMU reads gravity along its z, so it is taken to sit z down, x forward"
                        : "the raw IMU is taken to sit z up, y forward"));
        held.forEach(counts -> deliver(found, counts));
    }

    private static Optional<ImuModel> guess(double counts, double[] times) {
        return Stream.of(ImuModel.values())
                .filter(one ->
                        Math.abs(counts * one.metresPerSecond * one.rate(times) / Units.GRAVITY - 1) < TOLERANCE_G)
                .min(Comparator.comparingDouble(one -> Math.abs(one.rate(times) - one.usualRate)));
    }

    private void deliver(ImuModel imu, Counts counts) {
        lastTime = counts.time();
        lastRates = toBody(counts.gyro()).times(imu.radians * rate);
        Vector3 force = toBody(counts.accel()).times(imu.metresPerSecond * rate);
        sink.add(Channels.GYRO, lastTime, lastRates.x(), lastRates.y(), lastRates.z());
        sink.add(Channels.ACCEL, lastTime, force.x(), force.y(), force.z());
    }

    private Vector3 toBody(Vector3 imu) {
        return zDown ? imu : ZUp.swap(imu);
    }

    private record Counts(double time, int type, Vector3 gyro, Vector3 accel) {}
}
