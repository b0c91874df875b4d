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
    static final Vector3 GRAVITY = new Vector3(0, 0, Units.GRAVITY); // m/s²

    private final Vector3 gyroBias;
    final Vector3 gyroGain;
    private final Vector3 accelBias;
    private final Geodetic origin;
    private double time;
    private Rotation bodyToNed;
    private Vector3 velocity;
    private Vector3 travelled = Vector3.ZERO;

    /**
     * One step of the sensors.
     *
     * @param midway the attitude in its middle
     * @param rate the gyros' reading less their bias, in rad/s
     * @param force specific force in north, east, down, in m/s²
     */
    record Step(Rotation midway, Vector3 rate, Vector3 force) {}

    /** The calibration is indexed by {@link States}. */
    Strapdown(NavState start, double[] calibration) {
        gyroBias = Vector3.of(calibration, States.GYRO_BIAS);
        gyroGain = Vector3.of(calibration, States.GYRO_SCALE).plus(new Vector3(1, 1, 1));
        accelBias = Vector3.of(calibration, States.ACCEL_BIAS);
        origin = start.place();
        time = start.time();
        bodyToNed = start.bodyToNed();
        velocity = start.velocity();
    }

    Step advance(ImuLog.Steps step) {
        double dt = step.length();
        Vector3 rate = step.value(GYRO).minus(gyroBias);
        Rotation half = Rotation.ofVector(rate.scaled(gyroGain).times(dt / 2));
        Rotation midway = bodyToNed.times(half);
        bodyToNed = midway.times(half);
        Vector3 force = midway.apply(step.value(ACCEL).minus(accelBias));
        Vector3 gained = force.plus(GRAVITY).times(dt);
        travelled = travelled.plus(velocity.plus(gained.times(0.5)).times(dt));
        velocity = velocity.plus(gained);
        time = step.end();
        return new Step(midway, rate, force);
    }

    NavState advanceTo(ImuLog imu, double end) {
        for (ImuLog.Steps step = imu.steps(time, end); step.next(); ) {
            advance(step);
        }
        return state();
    }

    NavState state() {
        return new NavState(time, bodyToNed, velocity, origin.moved(travelled));
    }
}
