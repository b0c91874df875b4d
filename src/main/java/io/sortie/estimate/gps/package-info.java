/** Bank, speed, track and climb from GPS alone. */
@NullMarked
package io.sortie.estimate.gps;

import org.jspecify.annotations.NullMarked;
