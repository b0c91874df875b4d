/** The data logs of Garmin's G1000, NXi, G3X and G5. */
@NullMarked
package io.sortie.format.garmin;

import org.jspecify.annotations.NullMarked;
