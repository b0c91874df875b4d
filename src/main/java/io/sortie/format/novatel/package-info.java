/** NovAtel OEM4 to OEM7 and SPAN logs: binary, ASCII and abbreviated ASCII, in any mixture. */
@NullMarked
package io.sortie.format.novatel;

import org.jspecify.annotations.NullMarked;
