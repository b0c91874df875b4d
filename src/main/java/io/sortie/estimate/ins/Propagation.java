package io.sortie.estimate.ins;

import static io.sortie.data.Units.degrees;
import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.ImuLog;
import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Transition;
import io.sortie.geometry.Vector3;

/** Dead reckoning from one epoch to the next, and how errors and noise grow along it. */
final class Propagation {
    /** Densities below which no MEMS sensor is trusted, however quiet it looks. */
    private static final double GYRO_FLOOR = square(degrees(0.02)); // rad²/s

    private static final double ACCEL_FLOOR = square(0.02); // (m/s)²/s

    /** Errors with no state of their own, such as axes out of square, as a share of the motion in each second. */
    private static final double UNMODELLED = square(0.01);

    private final NavState start;
    final NavState end;
    final double duration;
    private final Vector3 gyroGain;

    /** For each gyro bias and then each scale: the turn, velocity and position that a unit of it causes. */
    private final double[][] effects = new double[6][States.MOTION];

    private Vector3 forceSum = Vector3.ZERO;
    private Vector3 forceMoment = Vector3.ZERO;
    private Vector3 deltaAngle = Vector3.ZERO;
    private double gyroNoise;
    private double accelNoise;

    Propagation(ImuLog imu, NavState start, double[] calibration, double until) {
        Strapdown strapdown = new Strapdown(start, calibration);
        for (ImuLog.Steps step = imu.steps(start.time(), until); step.next(); ) {
            accumulate(strapdown.advance(step), step);
        }
        this.start = start;
        end = strapdown.state();
        duration = end.time() - start.time();
        gyroGain = strapdown.gyroGain;
    }

    Vector3 velocityChange() {
        return end.velocity().minus(start.velocity());
    }

    /** The integral of the gyro reading less its bias. */
    Vector3 deltaAngle() {
        return deltaAngle;
    }

    /** The variance that noise has added to each axis of the attitude. */
    double gyroNoise() {
        return gyroNoise;
    }

    /** The variance that noise has added to each axis of the velocity. */
    double accelNoise() {
        return accelNoise;
    }

    /**
     * The growth of the errors. Only the share {@code manoeuvre} of the level acceleration may reveal the heading,
     * and only the share {@code turning} of each gyro's reading its scale.
     */
    Transition transition(double manoeuvre, Vector3 turning) {
        Transition transition = new Transition();
        for (int axis = 0; axis < 3; axis++) {
            Vector3 unit = Vector3.AXES.get(axis);
            double share = axis == States.HEADING ? manoeuvre : 1;
            transition.add(States.VELOCITY, axis, unit.cross(forceSum).times(share));
            transition.add(States.POSITION, axis, unit.cross(forceMoment).times(share));
            transition.add(States.POSITION + axis, States.VELOCITY + axis, duration);
            for (int row = 0; row < States.MOTION; row++) {
                transition.add(row, States.GYRO_BIAS + axis, -gyroGain.dot(unit) * effects[axis][row]);
                transition.add(row, States.GYRO_SCALE + axis, turning.dot(unit) * effects[3 + axis][row]);
            }
            // An accelerometer's bias adds to velocity just as a gyro's adds to attitude.
            Vector3 swept = Vector3.of(effects[axis], States.ATTITUDE);
            transition.add(States.VELOCITY, States.ACCEL_BIAS + axis, swept.times(-1));
            transition.add(States.POSITION, States.ACCEL_BIAS + axis, swept.times(-duration / 2));
        }
        return transition;
    }

    /** Adds the sensors' noise, as if it all came halfway along. */
    void addNoise(Kalman kalman) {
        for (int axis = 0; axis < 3; axis++) {
            Vector3 unit = Vector3.AXES.get(axis);
            double[] turn = new double[States.COUNT];
            turn[States.ATTITUDE + axis] = 1;
            unit.cross(forceSum).times(0.5).copyTo(turn, States.VELOCITY);
            unit.cross(forceSum).times(duration / 8).copyTo(turn, States.POSITION);
            kalman.addNoise(turn, gyroNoise);
            double[] deltaV = new double[States.COUNT];
            deltaV[States.VELOCITY + axis] = 1;
            deltaV[States.POSITION + axis] = duration / 2;
            kalman.addNoise(deltaV, accelNoise);
        }
    }

    private void accumulate(Strapdown.Step sensed, ImuLog.Steps step) {
        double dt = step.length();
        Vector3 deltaV = sensed.force().times(dt);
        Vector3 reading = sensed.rate();
        for (int axis = 0; axis < 3; axis++) {
            Vector3 direction = sensed.midway().apply(Vector3.AXES.get(axis));
            grow(effects[axis], direction, dt, deltaV, dt);
            grow(effects[3 + axis], direction, dt * reading.dot(Vector3.AXES.get(axis)), deltaV, dt);
        }
        forceMoment = forceMoment.plus(forceSum.plus(deltaV.times(0.5)).times(dt));
        forceSum = forceSum.plus(deltaV);
        deltaAngle = deltaAngle.plus(reading.times(dt));
        Vector3 acceleration = sensed.force().plus(Strapdown.GRAVITY);
        gyroNoise += step.noise(Strapdown.GYRO) + dt * (GYRO_FLOOR + UNMODELLED * reading.dot(reading));
        accelNoise += step.noise(Strapdown.ACCEL) + dt * (ACCEL_FLOOR + UNMODELLED * acceleration.dot(acceleration));
    }

    private static void grow(double[] effect, Vector3 direction, double angle, Vector3 deltaV, double dt) {
        double x = effect[0] + direction.x() * angle / 2;
        double y = effect[1] + direction.y() * angle / 2;
        double z = effect[2] + direction.z() * angle / 2;
        effect[0] += direction.x() * angle;
        effect[1] += direction.y() * angle;
        effect[2] += direction.z() * angle;
        effect[3] += y * deltaV.z() - z * deltaV.y();
        effect[4] += z * deltaV.x() - x * deltaV.z();
        effect[5] += x * deltaV.y() - y * deltaV.x();
        effect[6] += effect[3] * dt;
        effect[7] += effect[4] * dt;
        effect[8] += effect[5] * dt;
    }
}
