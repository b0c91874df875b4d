package io.sortie.estimate.ins;

import io.sortie.data.Units;
import io.sortie.estimate.fusion.ImuLog;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/** Dead reckoning from the gyros and accelerometers, on an earth that does not turn. */
final class Strapdown {
    static final int GYRO = 0;
    static final int ACCEL = 1;
    static final Vector3 GRAVITY = new Vector3(0, 0, Units.GRAVITY);

    private final Vector3 gyroBias;
    private final Vector3 gyroGain;
    private final Vector3 accelBias;
    private final Geodetic origin;
    private double time;
    private Rotation bodyToNed;
    private Vector3 velocity;
    private Vector3 travelled = Vector3.ZERO;

    private Rotation midway = Rotation.IDENTITY;
    private Vector3 reading = Vector3.ZERO;
    private Vector3 force = Vector3.ZERO;

    /** The calibration is indexed by {@link States}. */
    Strapdown(Motion start, double[] calibration) {
        gyroBias = Vector3.of(calibration, States.GYRO_BIAS);
        gyroGain = Vector3.of(calibration, States.GYRO_SCALE).plus(new Vector3(1, 1, 1));
        accelBias = Vector3.of(calibration, States.ACCEL_BIAS);
        origin = start.place();
        time = start.time();
        bodyToNed = start.bodyToNed();
        velocity = start.velocity();
    }

    void advance(ImuLog.Steps step) {
        double dt = step.length();
        reading = step.value(GYRO).minus(gyroBias);
        Rotation half = Rotation.ofVector(reading.scaled(gyroGain).times(dt / 2));
        midway = bodyToNed.times(half);
        bodyToNed = midway.times(half);
        force = midway.apply(step.value(ACCEL).minus(accelBias));
        Vector3 gained = force.plus(GRAVITY).times(dt);
        travelled = travelled.plus(velocity.plus(gained.times(0.5)).times(dt));
        velocity = velocity.plus(gained);
        time = step.end();
    }

    Motion advanceTo(ImuLog imu, double end) {
        for (ImuLog.Steps step = imu.steps(time, end); step.next(); ) {
            advance(step);
        }
        return motion();
    }

    Motion motion() {
        return new Motion(time, bodyToNed, velocity, origin.moved(travelled));
    }

    /** The attitude in the middle of the last step. */
    Rotation midway() {
        return midway;
    }

    /** The last step's gyro reading less its bias. */
    Vector3 reading() {
        return reading;
    }

    Vector3 gyroGain() {
        return gyroGain;
    }

    /** The last step's specific force in north, east, down. */
    Vector3 force() {
        return force;
    }
}
