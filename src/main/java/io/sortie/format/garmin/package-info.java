/**
 * The data logs of Garmin's G1000, NXi, G3X and G5.
 *
 * <p>Get a format from {@link io.sortie.format.Formats#named}.
 */
@NullMarked
package io.sortie.format.garmin;

import org.jspecify.annotations.NullMarked;
