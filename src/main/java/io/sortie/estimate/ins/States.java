package io.sortie.estimate.ins;

import io.sortie.estimate.fusion.Observation;

/** Where each error sits in the filter's state. Vectors take three places. */
final class States {
    /** A small turn about north, east and down. */
    static final int ATTITUDE = 0;

    static final int HEADING = 2;
    static final int VELOCITY = 3;
    static final int SINK = 5;
    static final int POSITION = 6;
    static final int DOWN = 8;

    /** The errors before this place belong to the {@link NavState}; the rest are plain numbers. */
    static final int MOTION = 9;

    static final int GYRO_BIAS = 9;
    static final int ACCEL_BIAS = 12;

    /** True rate is (1 + scale) (reading - bias). */
    static final int GYRO_SCALE = 15;

    /** How long after the instant it describes a GPS velocity is stamped. */
    static final int LATENCY = 18;

    /** How much later still the horizontal position is. */
    static final int POSITION_LAG = 19;

    /** The time constant with which GPS altitude follows the true one. */
    static final int ALTITUDE_LAG = 20;

    /** The slowly wandering error of the GPS position: north, east, down. */
    static final int GPS_WANDER = 21;

    static final int BARO_OFFSET = 24;

    /** Track minus the direction of the nose. */
    static final int CRAB = 25;

    /** From the IMU to the GPS antenna, in body axes. */
    static final int LEVER_ARM = 26;

    static final int COUNT = 29;

    private States() {}

    static Observation observed(double residual) {
        return new Observation(COUNT, residual);
    }
}
