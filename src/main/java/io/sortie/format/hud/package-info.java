/** The START_DATA line that a DAS sends to head-up display glasses. */
@NullMarked
package io.sortie.format.hud;

import org.jspecify.annotations.NullMarked;
