/**
 * NovAtel OEM4 to OEM7 and SPAN logs: binary, ASCII and abbreviated ASCII, in any mixture.
 *
 * <p>Get a format from {@link io.sortie.format.Formats#named}.
 */
@NullMarked
package io.sortie.format.novatel;

import org.jspecify.annotations.NullMarked;
