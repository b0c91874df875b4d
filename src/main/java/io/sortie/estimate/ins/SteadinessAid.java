package io.sortie.estimate.ins;

import static io.sortie.data.Units.degrees;
import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Observation;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the heading from drifting while no acceleration reveals it. Standing still, the gyros read their own bias.
 * Moving straight, the angle between nose and track changes only slowly, whatever it is.
 */
final class SteadinessAid {
    private static final double PERIOD = 0.9; // s

    private static final double STANDING_SPEED = 0.4; // m/s
    private static final double STANDING_RATE = square(degrees(0.1)); // (rad/s)²
    private static final int STANDING_PERIODS = 3;

    static final double SLOWEST_TRACK = 8; // m/s
    private static final double SIDESLIP = square(degrees(3)); // rad²

    /** Variance per second, from changes of wind. */
    private static final double CRAB_WALK = square(degrees(0.25)); // rad²/s

    /** Each radian of a turn meets a wind of about this speed from a new side. */
    private static final double WIND = 15; // m/s

    private static final double STRAIGHT_RATE = degrees(1.5);
    private static final double GATE = 9; // sigmas squared

    private double elapsed;
    private Vector3 turned = Vector3.ZERO;
    private double turnNoise;
    private double seenStanding = Double.NEGATIVE_INFINITY;
    private Vector3 lastReading = Vector3.ZERO;
    private int standing;

    private @Nullable Vector3 nose;
    private double lastTrack;
    private double lastAzimuth;

    private Panning panning;
    private boolean tookTurnForBias;
    private double secondsPanning;

    /** What to make of a turn that the gyros show on a straight track. */
    enum Panning {
        /** It is their bias, as far as that is unknown. */
        DOUBTED,
        /** It is real, unless it is very slow. */
        BELIEVED,
        /** It is real however slow, so the track says nothing of the heading. */
        EXPECTED
    }

    SteadinessAid(Panning panning) {
        this.panning = panning;
    }

    SteadinessAid(SteadinessAid other) {
        elapsed = other.elapsed;
        turned = other.turned;
        turnNoise = other.turnNoise;
        seenStanding = other.seenStanding;
        lastReading = other.lastReading;
        standing = other.standing;
        nose = other.nose;
        lastTrack = other.lastTrack;
        lastAzimuth = other.lastAzimuth;
        panning = other.panning;
        secondsPanning = other.secondsPanning;
        tookTurnForBias = other.tookTurnForBias;
    }

    /** Whether it has put down to bias a turn of the nose that the track did not follow. */
    boolean tookTurnForBias() {
        return tookTurnForBias;
    }

    /** From now on, a turn that the track does not follow is the craft panning. */
    void believeGyros() {
        panning = Panning.BELIEVED;
        tookTurnForBias = false;
        nose = null;
    }

    /** For how long in all it has taken the nose to turn while the track did not. */
    double secondsPanning() {
        return secondsPanning;
    }

    /** {@code gpsSpeed} is NaN at an epoch without one. */
    void apply(InsFilter filter, Propagation interval, double gpsSpeed) {
        Vector3 bias = Vector3.of(filter.calibration, States.GYRO_BIAS);
        elapsed += interval.duration;
        turned = turned.plus(interval.deltaAngle()).plus(bias.times(interval.duration));
        turnNoise += interval.gyroNoise();
        if (gpsSpeed < STANDING_SPEED) {
            seenStanding = filter.nav.time();
        } else if (!Double.isNaN(gpsSpeed)) {
            seenStanding = Double.NEGATIVE_INFINITY;
            standing = 0;
        }
        if (elapsed < PERIOD) {
            return;
        }
        applyStanding(filter, turned.times(1 / elapsed), bias);
        if (panning != Panning.EXPECTED) {
            applyStraight(filter);
        }
        elapsed = 0;
        turned = Vector3.ZERO;
        turnNoise = 0;
    }

    private void applyStanding(InsFilter filter, Vector3 reading, Vector3 bias) {
        Kalman kalman = filter.kalman;
        double noise = turnNoise / (elapsed * elapsed) + STANDING_RATE;
        boolean steady = square(reading.minus(lastReading).norm()) < GATE * noise;
        standing = steady && filter.nav.time() - seenStanding < STANDING_PERIODS * PERIOD ? standing + 1 : 0;
        lastReading = reading;
        if (standing < STANDING_PERIODS) {
            return;
        }
        Vector3 residual = reading.minus(bias);
        List<Observation> axes = List.of(
                States.observed(residual.x()).by(States.GYRO_BIAS, 1),
                States.observed(residual.y()).by(States.GYRO_BIAS + 1, 1),
                States.observed(residual.z()).by(States.GYRO_BIAS + 2, 1));
        if (axes.stream().allMatch(axis -> fits(kalman, axis, noise))) {
            axes.forEach(axis -> kalman.update(axis, noise));
        }
    }

    private void applyStraight(InsFilter filter) {
        Vector3 velocity = NavState.level(filter.nav.velocity());
        double speed = velocity.norm();
        if (!filter.isHeaded() || speed < SLOWEST_TRACK || filter.sigma(States.VELOCITY) > speed / 4) {
            nose = null;
            return;
        }
        Rotation bodyToNed = filter.nav.bodyToNed();
        boolean starting = nose == null || Math.abs(bodyToNed.apply(nose).z()) > 0.5;
        if (nose == null || starting) {
            // Taken from the motion, so that it holds however the sensor is mounted.
            nose = bodyToNed.inverse().apply(velocity.unit());
        }
        double track = NavState.azimuth(velocity);
        double azimuth = NavState.azimuth(bodyToNed.apply(nose));
        double trackTurn = Math.abs(Angles.difference(track, lastTrack));
        double noseTurn = Math.abs(Angles.difference(azimuth, lastAzimuth));
        // What the gyros' bias could explain is no turn. Else a large bias would switch off the aid that finds it.
        double turn = Math.max(trackTurn, noseTurn - (panning == Panning.DOUBTED ? unknownBias(filter) * elapsed : 0));
        double straight = STRAIGHT_RATE * elapsed;
        tookTurnForBias |= !starting && turn < straight && noseTurn > straight;
        secondsPanning += !starting && trackTurn < straight && turn > straight ? elapsed : 0;
        lastTrack = track;
        lastAzimuth = azimuth;
        Observation crab = States.observed(Angles.signed(track - azimuth - filter.calibration[States.CRAB]))
                .by(States.CRAB, 1)
                .by(States.HEADING, 1)
                .by(States.VELOCITY, velocity.cross(Vector3.Z).times(1 / (speed * speed)));
        filter.kalman.addNoise(States.CRAB, CRAB_WALK * elapsed + square(WIND / speed) * Math.max(0, turn - straight));
        if (starting || !fits(filter.kalman, crab, SIDESLIP)) {
            filter.kalman.anchor(States.CRAB, crab, 1);
        }
        filter.kalman.update(crab, SIDESLIP);
    }

    /** Whether a filter could still mistake its gyros' bias for a turn. */
    static boolean couldMistakeBias(InsFilter filter) {
        return unknownBias(filter) > STRAIGHT_RATE;
    }

    /** The most that the gyros may still be off about the vertical, in rad/s. */
    private static double unknownBias(InsFilter filter) {
        Vector3 down = filter.nav.bodyToNed().inverse().apply(Vector3.Z);
        return Math.sqrt(GATE * filter.kalman.variance(States.observed(0).by(States.GYRO_BIAS, down)));
    }

    private static boolean fits(Kalman kalman, Observation observation, double noise) {
        return square(kalman.innovation(observation)) < GATE * (kalman.variance(observation) + noise);
    }
}
