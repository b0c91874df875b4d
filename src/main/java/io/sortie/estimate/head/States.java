package io.sortie.estimate.head;

/** The places of the filter's errors, three each unless said. Vectors are in the airframe's axes unless said. */
final class States {
    /** A small turn of the head, in radians. */
    static final int TURN = 0;

    /** Of the head's IMU less that of the airframe's, in m/s. */
    static final int VELOCITY = 3;

    /** Of the head's IMU from the seat, in metres. */
    static final int PLACE = 6;

    /** From the airframe's IMU to where the neck's pivot usually is, in metres. */
    static final int SEAT = 9;

    /** From that pivot to the head's IMU, in metres along the head's axes. */
    static final int NECK = 12;

    /** Each sensor's bias is along its own axes, in rad/s or m/s². */
    static final int HEAD_GYRO_BIAS = 15;

    static final int BODY_GYRO_BIAS = 18;
    static final int HEAD_ACCEL_BIAS = 21;
    static final int BODY_ACCEL_BIAS = 24;

    /** The share by which each of the head gyro's axes reads low. */
    static final int HEAD_GYRO_SCALE = 27;

    static final int COUNT = 30;

    private States() {}
}
