package io.sortie.estimate.head;

import static io.sortie.data.Units.degrees;

/**
 * Every constant of the filter behind {@code head} and {@code ahrs}. Angles are in radians, and a size is one standard
 * deviation on each axis. docs/accuracy.md says which recordings they were chosen on.
 */
final class Tuning {
    // Time

    /** Seconds between corrections: short beside a sway, and long enough to cost little. */
    static final double STEP = 0.1;

    /** Seconds of silence that are bridged. A head can turn anywhere in more. */
    static final double LONGEST_GAP = 1;

    /** Seconds by which a MEMS gyro's own low-pass filter delays it, at the usual 50 to 100 Hz; and the doubt of that. */
    static final double GYRO_LAG = 0.003;

    /** Seconds over which the smoother refines the start: enough for a first manoeuvre. */
    static final double LEAD_IN = 120;

    /** How fast a reading typically changes, per second, which says how much a short gap can hide. In rad/s². */
    static final double HEAD_GYRO_UNREST = 3;

    /** In rad/s²: an aircraft turns far more gently than a head. */
    static final double BODY_GYRO_UNREST = 0.2;

    /** In m/s³, for a head that nods. */
    static final double HEAD_ACCEL_UNREST = 4;

    /** In m/s³, for light turbulence. */
    static final double BODY_ACCEL_UNREST = 2;

    // The start

    /** Per second. A head that turns more slowly is calm enough to align at once, unless its force says otherwise. */
    static final double CALM_RATE = degrees(30);

    /** In m/s², between the sizes of the two forces: more than bias and vibration make it. */
    static final double CALM_FORCE = 1.5;

    /** Seconds over which the force of any other head is averaged: a few swings. */
    static final double ALIGNING_TIME = 2;

    /** That force is taken for the airframe's, though the head may be accelerating at 0.2 g. */
    static final double START_TILT = degrees(10);

    /** How well a pilot faces a given way. */
    static final double START_YAW = degrees(5);

    /** After a gap, a pilot may be in the middle of any glance. */
    static final double LOST_YAW = degrees(50);

    /** In m/s, of a seated head. */
    static final double START_SPEED = 0.1;

    /** In metres, from the airframe's IMU to the pilot: the size of a cabin. */
    static final double SEAT = 2;

    /** In metres, from the neck's pivot to the forehead. */
    static final double NECK = 0.15;

    // The sensors

    /** Per second. Phones' uncalibrated gyros reach 4°/s. */
    static final double HEAD_GYRO_BIAS = degrees(3);

    /** Per second, for a gyro that shows no sign of being one of those. */
    static final double USUAL_GYRO_BIAS = degrees(1);

    /** Per second. A faster steady rate is a turn, even if nothing is yet known of the bias. */
    static final double LARGEST_GYRO_BIAS = degrees(6);

    /** Per second. An airframe's IMU is usually the better one, and only the difference matters at first. */
    static final double BODY_GYRO_BIAS = degrees(0.5);

    /** In m/s²: 8 mg, between a calibrated MEMS accelerometer and a phone's. It sets the sigma of a level sensor. */
    static final double HEAD_ACCEL_BIAS = 0.08;

    /** In m/s². With no airframe IMU, it stands for local gravity and for a chip that sits 0.2° askew. */
    static final double BODY_ACCEL_BIAS = 0.03;

    /** As a share of the rate: a data sheet's tolerance. */
    static final double GYRO_SCALE = 0.01;

    /** The rate below which nothing is learnt of that scale, per second, since a bias could pass for it. */
    static final double SLOWEST_FOR_SCALE = degrees(2);

    /** Per √s: the angle walk of a gyro whose samples show no noise, having been filtered or rounded. */
    static final double GYRO_FLOOR = degrees(0.01);

    /** In √s: angle walk per rad/s of rate, for skewed axes and a scale that is not quite linear. */
    static final double GYRO_PER_RATE = 0.0005;

    /** In m/s per √s: the same floor for the accelerometers, with their own skew. */
    static final double ACCEL_FLOOR = 0.015;

    /** Per second per √s: 0.05°/s in 100 s, as a gyro warms. */
    static final double GYRO_BIAS_WALK = degrees(0.005);

    /** The same for each m/s² of the head's acceleration, to which a MEMS gyro is not quite deaf. */
    static final double BIAS_WALK_PER_ACCEL = degrees(0.005);

    /** In m/s² per √s: 1 mg in 100 s. */
    static final double ACCEL_BIAS_WALK = 0.001;

    /** Seconds over which noise is gauged: twenty epochs. */
    static final double NOISE_MEMORY = 2;

    /** A variance within this factor of the gauged noise is noise, since the gauge is rough. */
    static final double NOISE_MARGIN = 2;

    /** Of the samples' variance in brisk motion, at least this share is taken for noise or aliasing. */
    static final double LEAST_NOISE_SHARE = 0.05;

    /** Seconds over which the airframe's force is smoothed, where it says what a turn of the head would do. */
    static final double FORCE_MEMORY = 1;

    // Sway. The head's measured acceleration a, in m/s², says how freely it is moving.

    /** Seconds over which a is measured: about one footstep. What is slower could be an error of tilt. */
    static final double SWAY_MEMORY = 0.5;

    /** In m/s². A harder shake is a faster one, and goes no further. */
    static final double HARDEST_SWAY = 2;

    /** In m·√s: a quiet head keeps within 3 cm of its seat, for a second at a time. */
    static final double LEAST_SWAY = 0.03;

    /** In m·√s more for each m/s² of a: about what it covers in that time. */
    static final double SWAY_PER_ACCEL = 0.15;

    /** In m/√s for each m/s² of a: the seat itself wanders, when the pilot shifts or the sensor is carried. */
    static final double WANDER_PER_ACCEL = 0.5;

    /** In m/s per √s for each m/s² of a: a lasting change of speed, which must not be learnt as a bias. */
    static final double SURGE_PER_ACCEL = 0.04;

    // When the head does not stay near its seat

    /** Seconds over which its misses are summed: longer than a sway, so that only a drift counts. */
    static final double DRIFT_TIME = 5;

    /** Seconds for which a drift beyond the expected widens the sigmas: about as long as its error lasts. */
    static final double MISFIT_MEMORY = 20;

    /** In sigmas. A walker stays within this drift, so beyond it the tilt must be wrong. */
    static final double RUNAWAY = 10;

    // Rest

    /** Seconds of steady rates that make a rest: longer than the pause at the end of a scan. */
    static final double REST_TIME = 1.5;

    /** Per second: how much a head that is held still trembles. */
    static final double REST_WOBBLE = degrees(0.5);

    /** Per second. Rates that scatter more are no rest, even if slow samples make that look like noise. */
    static final double NOISIEST_REST = degrees(2);

    /** Per second: the least doubt of an epoch at rest, for gyros that round. */
    static final double REST_FLOOR = degrees(0.02);

    /** The share of the airframe's rate by which a resting head gives way. */
    static final double REST_GIVE = 0.01;

    /** Per second: an airframe whose rates scatter less is parked. No air is so smooth. */
    static final double PARKED_WOBBLE = degrees(0.05);

    /** Per second. A steady turn that is slower cannot be told from a change of bias. */
    static final double SLOWEST_TURN = degrees(0.05);

    /** Per second. A greater bias that later vanishes was a turn. */
    static final double SUSPECT_BIAS = degrees(0.5);

    /** In sigmas: what lies further out is not chance. */
    static final double DOUBT = 3;

    // Looking ahead

    /** Glances of this size fall to either side. */
    static final double GLANCE = degrees(40);

    /** Seconds for which a pilot may favour one side, as in a turn. */
    static final double GLANCE_TIME = 60;

    /** A mean look over that time which is further from ahead is plainly aside. */
    static final double ASIDE = degrees(25);

    /** A mean of unit looks that is shorter has no direction: glances of ±110° give this. */
    static final double SCATTERED = 0.5;

    // The output

    /** Beyond this sigma there is no attitude. */
    static final double WORST_TILT = degrees(15);

    /** Beyond this sigma there is no yaw of the head. */
    static final double WORST_YAW = degrees(45);

    /** In hertz. Slower samples can alias vibration into a steady error, which no sigma shows. */
    static final int SLOWEST_RATE = 15;

    private Tuning() {}
}
