/**
 * Phone apps. Whatever the app or platform, a phone that lies screen up with its top edge forward gives body axes, and
 * reads -9.81 m/s² on z.
 *
 * <p>Get a format from {@link io.sortie.format.Formats#named}.
 */
@NullMarked
package io.sortie.format.phone;

import org.jspecify.annotations.NullMarked;
