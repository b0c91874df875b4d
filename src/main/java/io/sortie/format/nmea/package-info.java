/**
 * NMEA 0183 sentences from a GPS receiver or a compass.
 *
 * <p>Get a format from {@link io.sortie.format.Formats#named}.
 */
@NullMarked
package io.sortie.format.nmea;

import org.jspecify.annotations.NullMarked;
