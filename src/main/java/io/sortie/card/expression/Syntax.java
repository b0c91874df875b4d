package io.sortie.card.expression;

import io.sortie.data.Measure;
import java.util.List;

/** An expression as written. */
sealed interface Syntax {
    record Literal(Measure measure) implements Syntax {}

    record Reference(String name) implements Syntax {}

    /** An operator or a function. */
    record Call(String name, List<Syntax> arguments) implements Syntax {}
}
