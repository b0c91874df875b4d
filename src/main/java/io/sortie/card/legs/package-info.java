/** Finds the turns, climbs, descents and steady legs of a flight, to offer as test points. */
@NullMarked
package io.sortie.card.legs;

import org.jspecify.annotations.NullMarked;
