package io.sortie.ui.model;

import io.sortie.card.Analysis;
import io.sortie.card.Check;
import io.sortie.card.expression.Expression;
import io.sortie.card.rule.BoundCheck;
import io.sortie.data.BadInputException;
import io.sortie.data.UnitSystem;
import java.util.function.Supplier;

/**
 * A number that is typed in the window with no unit is in the unit on display, whereas one in a card is in the channel's own.
 * So each gets its unit on the way into a form and on the way out. Whatever cannot be told yet is left as it is, and the
 * edit then reports the mistake.
 */
public record TypedUnits(Analysis analysis, UnitSystem shown) {
    public Check toEdit(Check stored) {
        return orAsItIs(stored, () -> new BoundCheck(stored, analysis::series).toBeEditedIn(shown));
    }

    public Check toStore(Check typed) {
        return orAsItIs(typed, () -> new BoundCheck(typed, analysis::series).typedIn(shown));
    }

    public String toEdit(String formula) {
        return orAsItIs(formula, () -> Expression.parse(formula).withUnits(analysis::series, shown::ownUnitIfOther));
    }

    public String toStore(String formula) {
        return orAsItIs(formula, () -> Expression.parse(formula).withUnits(analysis::series, shown::unitIfOther));
    }

    private static <T> T orAsItIs(T given, Supplier<T> withUnits) {
        try {
            return withUnits.get();
        } catch (BadInputException unfinished) {
            return given;
        }
    }
}
