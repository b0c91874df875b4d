/** The estimators, grouped by what they estimate and listed in {@link Estimators}. */
@NullMarked
package io.sortie.estimate;

import org.jspecify.annotations.NullMarked;
