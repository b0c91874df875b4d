/** Test cards: which sources, estimators, points and checks make up a run, and the analysis that running one gives. */
@NullMarked
package io.sortie.card;

import org.jspecify.annotations.NullMarked;
