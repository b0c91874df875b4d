/** What the inertial estimators share: a log of IMU samples, an error-state Kalman filter and its smoother. */
@NullMarked
package io.sortie.estimate.fusion;

import org.jspecify.annotations.NullMarked;
