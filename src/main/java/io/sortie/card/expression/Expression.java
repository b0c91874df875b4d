package io.sortie.card.expression;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Quantity;
import io.sortie.data.Series;
import io.sortie.data.Unit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A formula over channels, such as {@code truth.ground_speed > 50 kt}. Channels are interpolated to the time asked for. */
public final class Expression {
    private final String text;
    private final Syntax syntax;

    private Expression(String text) {
        this.text = text;
        this.syntax = Parser.parse(text);
    }

    /**
     * Reads a formula. Its channels and units are checked when it is used.
     *
     * @throws BadInputException for a mistake in its syntax, saying where
     */
    public static Expression parse(String text) {
        return new Expression(text);
    }

    /** The channels it names. */
    public List<String> references() {
        return references(syntax).distinct().toList();
    }

    /**
     * Whether it holds at a time in seconds. It does not where a channel that decides it has no value.
     *
     * @throws BadInputException if it is no comparison, or compares unlike quantities
     */
    public DoublePredicate condition(Function<String, Series> channels) {
        Term condition = Operations.condition(bind(syntax, channels));
        return time -> condition.at(time) == 1;
    }

    /**
     * Its value at each sample of the fastest channel it names.
     *
     * @param unit to write it in, or null for its own. A formula over channels that have no known unit gives values
     *     in this unit, as a calibration does.
     * @throws BadInputException if it names no channel, or its units do not agree
     */
    public Series evaluate(String name, @Nullable Unit unit, Function<String, Series> channels) {
        Term term = bind(syntax, channels);
        Series clock = references().stream()
                .map(channels)
                .min(Comparator.comparingDouble(Series::medianStep))
                .orElseThrow(() -> new BadInputException("'" + text + "' names no channel, so it has no samples"));
        Optional<Channel> canonical = Channels.find(name);
        Unit written = unit != null
                ? unit
                : term.isPhysical() ? term.unit() : canonical.map(Channel::unit).orElse(term.unit());
        if (term.isPhysical()
                && !term.fits(written, Dimension.of(written), true)
                && !written.equals(term.unit())
                && !isUnnamed(term, written)) {
            throw new BadInputException("'" + text + "' gives " + Term.described(term.unit())
                    + ", which cannot be written in '" + written + "'");
        }
        Channel channel =
                canonical.filter(known -> known.unit().convertsTo(written)).orElse(Channel.of(name, written));
        double scale = term.isPhysical() ? 1 : written.scale();
        return clock.map(channel, (time, ignored) -> term.at(time) * scale + written.offset());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Expression that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }

    /** An SI value with no known unit may be given any unknown one as a label. */
    private static boolean isUnnamed(Term term, Unit label) {
        return term.unit().quantity() == Quantity.OTHER && label.quantity() == Quantity.OTHER;
    }

    private static Stream<String> references(Syntax part) {
        if (part instanceof Syntax.Call call) {
            return call.arguments().stream().flatMap(Expression::references);
        }
        return part instanceof Syntax.Reference reference ? Stream.of(reference.name()) : Stream.empty();
    }

    private static Term bind(Syntax part, Function<String, Series> channels) {
        if (part instanceof Syntax.Literal literal) {
            return Term.of(literal.measure());
        }
        if (part instanceof Syntax.Reference reference) {
            Series series = channels.apply(reference.name());
            return Term.of(series.channel(), series::valueAt);
        }
        Syntax.Call call = (Syntax.Call) part;
        List<Term> terms = call.arguments().stream()
                .map(argument -> bind(argument, channels))
                .toList();
        return terms.size() == 1
                ? Operations.apply(call.name(), terms.get(0))
                : Operations.apply(call.name(), terms.get(0), terms.get(1));
    }
}
