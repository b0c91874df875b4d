/** Errors of an estimate against truth, their statistics, tolerances and verdicts. */
@NullMarked
package io.sortie.compare;

import org.jspecify.annotations.NullMarked;
