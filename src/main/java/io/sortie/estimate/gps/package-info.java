/**
 * Bank, speed, track and climb from GPS alone.
 *
 * <p>{@link Circle} is internal: public only for {@code force-balance}.
 */
@NullMarked
package io.sortie.estimate.gps;

import org.jspecify.annotations.NullMarked;
