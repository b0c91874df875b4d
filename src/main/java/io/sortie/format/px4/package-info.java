/**
 * PX4's ULog files.
 *
 * <p>Get a format from {@link io.sortie.format.Formats#named}.
 */
@NullMarked
package io.sortie.format.px4;

import org.jspecify.annotations.NullMarked;
