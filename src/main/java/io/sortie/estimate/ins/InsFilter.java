package io.sortie.estimate.ins;

import static io.sortie.data.Units.degrees;
import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.Correction;
import io.sortie.estimate.fusion.ImuLog;
import io.sortie.estimate.fusion.Kalman;
import io.sortie.estimate.fusion.Transition;
import io.sortie.geometry.Vector3;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/**
 * One error-state Kalman filter. It runs behind the newest IMU sample, at the instant that the last fix describes, so
 * that a late fix meets the state it belongs to.
 */
final class InsFilter {
    static final double EARLIEST_LATENCY = -1; // s
    static final double LATEST_LATENCY = 3; // s

    /** Without fixes there is an epoch this often. */
    static final double COASTING_STEP = 1; // s

    private static final double TILT_SIGMA = degrees(8);
    private static final double VELOCITY_SIGMA = 5; // m/s
    private static final double FASTEST_UNHEADED = 3; // m/s

    /** Random walks, as variance per second. */
    private static final double GYRO_BIAS_WALK = square(degrees(0.001)); // (rad/s)²/s

    private static final double ACCEL_BIAS_WALK = square(0.002); // (m/s²)²/s
    private static final double LATENCY_WALK = square(0.001); // s²/s

    /** An acceleration below this is never taken for a manoeuvre. */
    private static final double FAINTEST_MANOEUVRE = 0.2; // m/s²

    /** Gyros this noisy, as variance per second, are aliasing vibration into turns that never happened. */
    private static final double ALIASED_GYRO = square(degrees(1)); // rad²/s

    private static final double VIBRATION_TIME = 30; // s

    final ImuLog imu;
    final Kalman kalman;

    /** The values of the {@link States} beyond the motion. */
    final double[] calibration;

    NavState nav;

    final GpsAid gps;
    final SteadinessAid steadiness;
    private final HeightAid height;
    private final double stretchStart;
    final NavState origin;
    private NavState headedAt;
    private boolean headed;
    private Vector3 recentAcceleration = Vector3.ZERO;
    private double accelDensity;
    private double accelVariance;
    private double gyroDensity;

    /** A filter that does not know its heading yet; see {@link #setHeading}. */
    InsFilter(ImuLog imu, Barometer barometer, double stretchStart, NavState start, Prior prior) {
        this.imu = imu;
        this.stretchStart = stretchStart;
        nav = start;
        origin = start;
        headedAt = start;
        calibration = prior.means();
        kalman = prior.kalman();
        kalman.addNoise(States.ATTITUDE, 2, square(TILT_SIGMA));
        kalman.addNoise(States.VELOCITY, 3, square(VELOCITY_SIGMA));
        GpsAid.addWander(kalman);
        gps = new GpsAid();
        height = new HeightAid(barometer);
        steadiness = new SteadinessAid(prior.panning());
    }

    InsFilter(InsFilter other) {
        imu = other.imu;
        stretchStart = other.stretchStart;
        nav = other.nav;
        origin = other.origin;
        headedAt = other.headedAt;
        calibration = other.calibration.clone();
        kalman = other.kalman.copy();
        gps = new GpsAid(other.gps);
        height = new HeightAid(other.height);
        steadiness = new SteadinessAid(other.steadiness);
        headed = other.headed;
        recentAcceleration = other.recentAcceleration;
        accelDensity = other.accelDensity;
        accelVariance = other.accelVariance;
        gyroDensity = other.gyroDensity;
    }

    /** Turns the attitude about the vertical to a guess at the heading, and lets fixes correct it from now on. */
    void setHeading(double turn, double sigma) {
        Transition rotation = new Transition();
        rotation.add(0, 0, new Vector3(Math.cos(turn) - 1, Math.sin(turn), 0));
        rotation.add(0, 1, new Vector3(-Math.sin(turn), Math.cos(turn) - 1, 0));
        rotation.add(States.HEADING, States.HEADING, -1);
        kalman.predict(rotation);
        kalman.addNoise(States.HEADING, sigma * sigma);
        double speed = NavState.level(nav.velocity()).norm();
        kalman.addNoise(States.VELOCITY, 2, 1 + speed * speed);
        if (speed > FASTEST_UNHEADED) {
            gps.forgetPosition();
        }
        nav = nav.turnedAbout(Vector3.of(calibration, States.LEVER_ARM), turn);
        headedAt = nav;
        headed = true;
    }

    void assumeLatency(double latency, double sigma) {
        calibration[States.LATENCY] = latency;
        kalman.addNoise(States.LATENCY, sigma * sigma);
    }

    boolean isHeaded() {
        return headed;
    }

    /** Whether the gyros have lately been too noisy for the heading or its sigma to be trusted. */
    boolean isAliased() {
        return gyroDensity > ALIASED_GYRO;
    }

    /** The motion when it was given its heading. */
    NavState headedAt() {
        return headedAt;
    }

    double latency() {
        return calibration[States.LATENCY];
    }

    double sigma(int state) {
        return Math.sqrt(kalman.covariance(state, state));
    }

    /** From 0 to 1: how surely the last second's level acceleration was more than noise. */
    double manoeuvre() {
        return manoeuvreShare(recentAcceleration, 3);
    }

    /** Whether it must {@link #coast} before it can take a fix with this stamp. */
    boolean isFarBehind(double stamp, double imuEnd) {
        return Math.min(stamp - latency(), imuEnd) - nav.time() > 1.5 * COASTING_STEP;
    }

    /** One epoch without GPS. */
    void coast(double until) {
        Propagation interval = predict(until);
        gps.skip();
        aidWithoutGps(interval, Double.NaN);
    }

    /** One epoch that ends at the instant of a fix, or as near it as the IMU reaches. */
    void take(Fix fix, double imuEnd) {
        Propagation interval = predict(Math.min(fix.time() - latency(), imuEnd));
        Vector3 acceleration = accelerationNow(imuEnd);
        double manoeuvre = headed ? manoeuvreShare(acceleration, 2) : 0;
        Antenna antenna = new Antenna(this, stretchStart, imuEnd);
        gps.apply(this, fix, antenna, acceleration, manoeuvre);
        if (gps.refusal() != GpsAid.Refusal.VELOCITY) {
            height.applyGps(this, fix, antenna, acceleration, manoeuvre);
        }
        aidWithoutGps(interval, fix.levelVelocity().norm());
    }

    /** Moves on by dead reckoning alone. */
    Propagation predict(double until) {
        Propagation interval = new Propagation(imu, nav, calibration, until);
        double duration = interval.duration;
        nav = interval.end;
        if (duration > 0) {
            double weight = Math.min(1, duration);
            recentAcceleration = recentAcceleration
                    .times(1 - weight)
                    .plus(NavState.level(interval.velocityChange()).times(weight / duration));
            // Capped, so that one jolt does not count as lasting vibration.
            gyroDensity += weight
                    / VIBRATION_TIME
                    * (Math.min(4 * ALIASED_GYRO, interval.gyroNoise() / duration) - gyroDensity);
            accelDensity += weight * (interval.accelNoise() / duration - accelDensity);
        }
        accelVariance = varianceAlong(Vector3.X) + varianceAlong(Vector3.Y);
        double manoeuvre = headed ? manoeuvreShare(recentAcceleration, 1) : 0;
        Transition transition = interval.transition(manoeuvre, turningShare(interval));
        GpsAid.decayWander(calibration, transition, duration);
        // A heading error also turns the acceleration that was too faint to learn from.
        double headingVariance = headed ? kalman.covariance(States.HEADING, States.HEADING) : 1;
        double ignored = square((1 - manoeuvre) * recentAcceleration.norm());
        kalman.predict(transition);
        interval.addNoise(kalman);
        kalman.addNoise(States.VELOCITY, 2, headingVariance * ignored * duration);
        kalman.addNoise(States.GYRO_BIAS, 3, GYRO_BIAS_WALK * duration);
        kalman.addNoise(States.ACCEL_BIAS, 3, ACCEL_BIAS_WALK * duration);
        kalman.addNoise(States.LATENCY, sigma(States.LATENCY) > 0 ? LATENCY_WALK * duration : 0);
        GpsAid.addWander(kalman, duration);
        height.follow(this, interval);
        return interval;
    }

    /** The answer at this epoch. */
    Solution solution(Correction correction) {
        double[] errors = correction.errors();
        NavState corrected = nav.corrected(errors);
        Set<Solution.Part> known = EnumSet.noneOf(Solution.Part.class);
        if (headed && !isAliased()) {
            known.add(Solution.Part.HEADING);
        }
        // Moving off with no GPS and no heading, it could be going any way.
        if (headed || NavState.level(corrected.velocity()).norm() < FASTEST_UNHEADED) {
            known.add(Solution.Part.VELOCITY);
            if (gps.knowsPosition()) {
                known.add(Solution.Part.POSITION);
            }
        }
        height.addKnown(known);
        Solution solution = new Solution(corrected, corrected(calibration, errors), correction, known, gps.refusal());
        if (!headed) {
            // The IMU could be on any side of the antenna.
            Vector3 arm = NavState.level(corrected.bodyToNed().apply(Vector3.of(calibration, States.LEVER_ARM)));
            double[] spread = new double[States.MOTION];
            Arrays.fill(spread, States.POSITION, States.DOWN, arm.dot(arm));
            solution.widen(spread);
        }
        return solution;
    }

    private void aidWithoutGps(Propagation interval, double gpsSpeed) {
        height.applyBarometer(this, interval);
        steadiness.apply(this, interval, gpsSpeed);
        double[] errors = kalman.takeErrors();
        nav = nav.corrected(errors);
        System.arraycopy(corrected(calibration, errors), 0, calibration, 0, States.COUNT);
    }

    private static double[] corrected(double[] calibration, double[] errors) {
        double[] sum = calibration.clone();
        for (int state = States.MOTION; state < States.COUNT; state++) {
            sum[state] += errors[state];
        }
        sum[States.LATENCY] = Math.max(EARLIEST_LATENCY, Math.min(LATEST_LATENCY, sum[States.LATENCY]));
        return sum;
    }

    /**
     * How much of each gyro's reading stands out from noise and bias. A filter that took noise for rotation would quieten
     * it by turning the gyro's scale down.
     */
    private Vector3 turningShare(Propagation interval) {
        if (!headed || interval.gyroNoise() > ALIASED_GYRO * interval.duration) {
            return Vector3.ZERO;
        }
        double[] shares = new double[3];
        interval.deltaAngle().copyTo(shares, 0);
        for (int axis = 0; axis < 3; axis++) {
            double noise = interval.gyroNoise() + square(sigma(States.GYRO_BIAS + axis) * interval.duration);
            shares[axis] = signalShare(square(shares[axis]), 16 * noise);
        }
        return Vector3.of(shares, 0);
    }

    /** The share of a signal's power that is not noise. */
    static double signalShare(double power, double noise) {
        return power > noise ? 1 - noise / power : 0;
    }

    /** The variance of a level acceleration that comes of doubt about the tilt and the accelerometers' bias. */
    private double varianceAlong(Vector3 direction) {
        Vector3 inBody = nav.bodyToNed().inverse().apply(direction);
        return kalman.variance(States.observed(0)
                .by(States.ATTITUDE, direction.cross(Strapdown.GRAVITY))
                .by(States.ACCEL_BIAS, inBody.times(-1)));
    }

    /** Over half a second, since one vibrating sample says little. */
    private Vector3 accelerationNow(double imuEnd) {
        Vector3 force = imu.mean(
                Strapdown.ACCEL, Math.max(stretchStart, nav.time() - 0.25), Math.min(imuEnd, nav.time() + 0.25));
        return nav.bodyToNed()
                .apply(force.minus(Vector3.of(calibration, States.ACCEL_BIAS)))
                .plus(Strapdown.GRAVITY);
    }

    /**
     * How much of an acceleration, averaged over 1 / {@code bandwidth} seconds, stands out from noise. Heading and
     * latency show only under acceleration, and a filter that took noise for it would grow sure of both for no reason.
     */
    private double manoeuvreShare(Vector3 acceleration, double bandwidth) {
        double noise = 4 * (accelDensity * bandwidth + accelVariance) + square(FAINTEST_MANOEUVRE);
        return signalShare(acceleration.dot(acceleration), noise);
    }
}
