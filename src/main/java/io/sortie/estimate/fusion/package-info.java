/**
 * What the inertial estimators share: a log of IMU samples, an error-state Kalman filter and its smoother.
 *
 * <p>Internal: public only for its sibling packages.
 */
@NullMarked
package io.sortie.estimate.fusion;

import org.jspecify.annotations.NullMarked;
