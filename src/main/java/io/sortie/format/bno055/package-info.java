/** The Bosch BNO055: what Arduino sketches print, and tables of its registers. */
@NullMarked
package io.sortie.format.bno055;

import org.jspecify.annotations.NullMarked;
