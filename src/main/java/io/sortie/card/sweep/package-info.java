/** Error tables of Doppler navigation over the settings of its radar. */
@NullMarked
package io.sortie.card.sweep;

import org.jspecify.annotations.NullMarked;
