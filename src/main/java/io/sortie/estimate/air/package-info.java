/** Flow angles, airspeeds and pressure altitude, with the calibration of the probe. */
@NullMarked
package io.sortie.estimate.air;

import org.jspecify.annotations.NullMarked;
