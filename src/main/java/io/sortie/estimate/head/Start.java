package io.sortie.estimate.head;

/**
 * What is known of the yaw where a stretch of samples starts, in radians.
 *
 * @param looksAhead whether the IMU is on a pilot, who looks ahead on average
 */
record Start(double yaw, double yawSigma, boolean looksAhead) {}
