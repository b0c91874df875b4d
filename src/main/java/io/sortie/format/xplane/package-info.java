/**
 * X-Plane's Data.txt and its DATA packets.
 *
 * <p>Get a format from {@link io.sortie.format.Formats#named}.
 */
@NullMarked
package io.sortie.format.xplane;

import org.jspecify.annotations.NullMarked;
