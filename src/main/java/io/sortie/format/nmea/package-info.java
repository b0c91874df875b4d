/** NMEA 0183 sentences from a GPS receiver or a compass. */
@NullMarked
package io.sortie.format.nmea;

import org.jspecify.annotations.NullMarked;
