package io.sortie.card.expression;

import io.sortie.data.Measure;
import java.util.List;

/** An expression as written. */
sealed interface Syntax {
    /** A number, which ends at a place in the text. */
    record Literal(Measure measure, int end) implements Syntax {}

    record Reference(String name) implements Syntax {}

    /** An operator or a function. */
    record Call(String name, List<Syntax> arguments) implements Syntax {}
}
