/**
 * MAVLink 1 and 2, as a ground station's tlog or as bare frames from a link.
 *
 * <p>Get a format from {@link io.sortie.format.Formats#named}.
 */
@NullMarked
package io.sortie.format.mavlink;

import org.jspecify.annotations.NullMarked;
