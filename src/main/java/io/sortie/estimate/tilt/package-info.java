/** A phone's attitude by three simple published methods, with their zeroing and health limits. */
@NullMarked
package io.sortie.estimate.tilt;

import org.jspecify.annotations.NullMarked;
