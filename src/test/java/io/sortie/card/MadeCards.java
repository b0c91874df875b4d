package io.sortie.card;

import static io.sortie.data.Units.degrees;

import io.sortie.data.Recording;
import io.sortie.data.Series;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Cards in one line, run on series made from formulas. */
public final class MadeCards {
    private MadeCards() {}

    /** A steady swing of 30° that takes a minute. */
    public static double swing(double time) {
        return degrees(30 * Math.sin(2 * Math.PI * time / 60));
    }

    /** A bank that never repeats. */
    public static double wander(double time) {
        return degrees(25 * Math.sin(time / 9 + time * time / 9000) + 6 * Math.sin(time / 1.7));
    }

    /** With the sources "a" and "b". A semicolon and a space end a line, and keys before the first table are the card's. */
    public static Analysis analysis(String toml, List<Series> a, List<Series> b) {
        String text = toml.replace("; ", "\n") + "\n[source.a]\nfile = 'a'\n[source.b]\nfile = 'b'\n";
        return Analysis.of(
                Cards.parse(text, Path.of("card.toml")), Map.of("a", Recording.of("a", a), "b", Recording.of("b", b)));
    }

    /** The first result of one card-wide check. */
    public static CheckResult judged(String check, Series a, Series... b) {
        return analysis("[[check]]; " + check, List.of(a), List.of(b)).results().get(0);
    }
}
