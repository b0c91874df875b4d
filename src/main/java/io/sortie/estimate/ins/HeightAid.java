package io.sortie.estimate.ins;

import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.Observation;
import io.sortie.geometry.Vector3;
import java.util.Set;

/** Corrects a filter's vertical channel with whatever there is: GPS altitude, vertical speed and a barometer. */
final class HeightAid {
    private static final double UNKNOWN_HEIGHT = square(300); // m²
    private static final double UNKNOWN_SINK = square(5); // (m/s)²

    /** A cabin's pressure wanders, and pressure altitude is not true to scale. Variances per second. */
    private static final double BARO_WALK = square(0.3); // m²/s

    private static final double BARO_SCALE_WALK = square(0.2); // m²/s per (m/s)² of climb

    /** With nothing to measure it, the vertical speed is held within about this of zero, too loosely to be given. */
    private static final double UNAIDED_SINK = 30; // m/s

    private final Barometer barometer;
    private final InnovationGate sink;
    private final InnovationGate altitude;
    private final InnovationGate baro;

    /** The vertical speed as a sluggish GPS altitude shows it. */
    private double laggedSink;

    private boolean sinkInDoubt;

    HeightAid(Barometer barometer) {
        this.barometer = barometer;
        sink = new InnovationGate(0.5, 0.1, 5);
        altitude = new InnovationGate(2, 0.5, 15);
        baro = new InnovationGate(1.5, 0.5, 3);
    }

    HeightAid(HeightAid other) {
        barometer = other.barometer;
        sink = other.sink.copy();
        altitude = other.altitude.copy();
        baro = other.baro.copy();
        laggedSink = other.laggedSink;
        sinkInDoubt = other.sinkInDoubt;
    }

    void addKnown(Set<Solution.Part> known) {
        if (altitude.isConfirmed()) {
            known.add(Solution.Part.ALTITUDE);
        }
        if (sink.isConfirmed() || altitude.isConfirmed() || (baro.isConfirmed() && !sinkInDoubt)) {
            known.add(Solution.Part.SINK);
        }
    }

    void follow(InsFilter filter, Propagation interval) {
        double lag = filter.calibration[States.ALTITUDE_LAG];
        double now = interval.end.velocity().z();
        if (lag > 0 && interval.duration > 0) {
            // A first-order lag, exact for a vertical speed that changes evenly over the interval.
            double slope = interval.velocityChange().z() / interval.duration;
            double before = now - interval.velocityChange().z();
            laggedSink = now - slope * lag + (laggedSink - before + slope * lag) * Math.exp(-interval.duration / lag);
        } else if (lag <= 0) {
            laggedSink = now;
        }
        filter.kalman.addNoise(States.BARO_OFFSET, interval.duration * (BARO_WALK + BARO_SCALE_WALK * now * now));
    }

    void applyGps(InsFilter filter, Fix fix, Antenna antenna, Vector3 acceleration, double manoeuvre) {
        double time = filter.nav.time();
        if (fix.sink().isPresent()) {
            double lead = fix.sink().time() - filter.latency() - time;
            double expected = filter.nav.velocity().z() + antenna.swing.z() + acceleration.z() * lead;
            Observation observation = antenna.moving(States.observed(fix.sink().value() - expected), Vector3.Z)
                    .by(States.SINK, 1)
                    .by(States.LATENCY, -manoeuvre * acceleration.z() - antenna.swingChange.z());
            if (sink.needsAnchor(time)) {
                filter.kalman.anchor(States.SINK, observation, UNKNOWN_SINK);
                sink.anchored();
                // Whatever height came of the old vertical speed is in doubt too.
                altitude.anchored();
            }
            sink.offer(
                    filter.kalman,
                    time,
                    GpsAid.carryVariance(Math.abs(lead) + filter.sigma(States.LATENCY)) + antenna.swingVariance,
                    observation);
        }
        // A wild first vertical speed would otherwise be explained away as a lag of the altitude.
        sinkInDoubt = fix.sink().isPresent() && !sink.isConfirmed();
        if (fix.altitude().isPresent() && !sinkInDoubt) {
            applyAltitude(filter, fix.altitude(), antenna);
        }
    }

    private void applyAltitude(InsFilter filter, Fix.Stamped measured, Antenna antenna) {
        double time = filter.nav.time();
        double lead = measured.time() - filter.latency() - time;
        double lag = filter.calibration[States.ALTITUDE_LAG];
        double now = filter.nav.velocity().z();
        double expected = filter.nav.place().height()
                - antenna.offset.z()
                - now * lead
                + lag * laggedSink
                - filter.calibration[States.GPS_WANDER + 2];
        // While the vertical speed is itself in doubt, it cannot reveal the lag.
        double share = InsFilter.signalShare(laggedSink * laggedSink, 4 * square(filter.sigma(States.SINK)));
        Observation observation = antenna.placed(States.observed(measured.value() - expected), Vector3.Z.times(-1))
                .by(States.DOWN, -1)
                .by(States.SINK, lag - lead)
                .by(States.GPS_WANDER + 2, -1)
                .by(States.ALTITUDE_LAG, share * laggedSink)
                .by(States.LATENCY, share * laggedSink);
        if (altitude.needsAnchor(time)) {
            filter.kalman.anchor(States.DOWN, observation, UNKNOWN_HEIGHT);
            filter.kalman.addNoise(States.SINK, UNKNOWN_SINK);
            altitude.anchored();
            baro.anchored();
        }
        // Receivers differ in how they lag, which shows while the vertical speed changes.
        altitude.offer(filter.kalman, time, square(lag * (now - laggedSink) / 2), observation);
    }

    void applyBarometer(InsFilter filter, Propagation interval) {
        double time = filter.nav.time();
        Fix.Stamped measured = barometer.latest(time - interval.duration, time);
        if (measured.isPresent()) {
            double age = time - measured.time();
            double expected = filter.nav.place().height()
                    + filter.nav.velocity().z() * age
                    + filter.calibration[States.BARO_OFFSET];
            Observation observation = States.observed(measured.value() - expected)
                    .by(States.DOWN, -1)
                    .by(States.SINK, age)
                    .by(States.BARO_OFFSET, 1);
            if (baro.needsAnchor(time)) {
                filter.kalman.anchor(States.BARO_OFFSET, observation, UNKNOWN_HEIGHT);
                baro.anchored();
            }
            baro.offer(filter.kalman, time, GpsAid.carryVariance(age), observation);
        }
        if (filter.sigma(States.SINK) > UNAIDED_SINK) {
            filter.kalman.update(
                    States.observed(-filter.nav.velocity().z()).by(States.SINK, 1), square(2 * UNAIDED_SINK));
        }
    }
}
