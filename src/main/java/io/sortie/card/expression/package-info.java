/** The arithmetic of {@code when} conditions and derived channels. It is parsed and checked for units, never executed as code. */
@NullMarked
package io.sortie.card.expression;

import org.jspecify.annotations.NullMarked;
