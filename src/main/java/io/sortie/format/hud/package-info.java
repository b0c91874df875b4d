/**
 * The START_DATA line that a DAS sends to head-up display glasses.
 *
 * <p>Get a format from {@link io.sortie.format.Formats#named}.
 */
@NullMarked
package io.sortie.format.hud;

import org.jspecify.annotations.NullMarked;
