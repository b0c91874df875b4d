/** Finds the turns, climbs, descents, steady legs and doublets of a flight, to offer as test points. */
@NullMarked
package io.sortie.card.legs;

import org.jspecify.annotations.NullMarked;
