/** Height, attitude, velocity and position from the ranges and Dopplers of three or more radar beams. */
@NullMarked
package io.sortie.estimate.doppler;

import org.jspecify.annotations.NullMarked;
