/**
 * The Bosch BNO055: what Arduino sketches print, and tables of its registers.
 *
 * <p>Get a format from {@link io.sortie.format.Formats#named}.
 */
@NullMarked
package io.sortie.format.bno055;

import org.jspecify.annotations.NullMarked;
