package io.sortie.card;

import io.sortie.card.expression.Expression;
import io.sortie.data.Unit;
import org.jspecify.annotations.Nullable;

/**
 * A channel computed from others. Cards call it {@code derived.NAME}.
 *
 * @param unit null for the expression's own
 */
public record Derived(
        String name, Expression expression, @Nullable Unit unit) {
    /** The name under which a card's derived channels stand beside its sources and estimates. */
    public static final String GROUP = "derived";
}
