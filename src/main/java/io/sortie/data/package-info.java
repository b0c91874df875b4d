/** Units, channels, series and recordings: what every other package passes around. Values are SI and radians. */
@NullMarked
package io.sortie.data;

import org.jspecify.annotations.NullMarked;
