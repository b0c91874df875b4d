package io.sortie.card.expression;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Internal;
import io.sortie.data.Quantity;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.data.dimension.Dimension;
import io.sortie.data.dimension.SiEquivalent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A formula over channels, such as {@code truth.ground_speed > 50 kt}. Channels are interpolated to the time asked for. */
public final class Expression {
    private static final double SAME_FACTOR = 0.01;
    private static final int DEEPEST_PRODUCT = 4;

    private final String text;
    private final Syntax syntax;
    /** A constant such as 120 ft/degC goes with temperatures as they are on that scale, not from absolute zero. */
    private final boolean perDegree;

    /**
     * A number with no unit of its own.
     *
     * @param like has the unit that it is taken in
     * @param beside the channels that it is added to or compared with
     * @param end where it ends in the text
     */
    @Internal
    public record BareNumber(double value, Channel like, List<String> beside, int end) {}

    private Expression(String text) {
        this.text = text;
        this.syntax = Parser.parse(text);
        perDegree = literals(syntax)
                .anyMatch(literal -> String.valueOf(literal.measure().unit()).matches("(?i).*/(deg|°)[CF].*"));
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
        DoubleUnaryOperator outcome = outcome(channels);
        return time -> outcome.applyAsDouble(time) == 1;
    }

    /** As a condition: 1 where it holds, 0 where it does not, and NaN where that cannot be told. */
    @Internal
    public DoubleUnaryOperator outcome(Function<String, Series> channels) {
        // A live run asks at every look, and would add it all up again each time.
        if (parts(syntax)
                .anyMatch(
                        part -> part instanceof Syntax.Call call && call.name().equals("integral"))) {
            throw new BadInputException("a condition cannot hold an integral; make that a derived channel");
        }
        return Operations.condition(bind(syntax, channels, new TimeFunctions(true)))
                .value();
    }

    /**
     * Its value at each sample of the fastest channel it names.
     *
     * @param unit to write it in, or null for its own. A result that has a dimension is converted to it. A plain number,
     *     as from channels that have no known unit, is taken to be in it, as a calibration is.
     * @throws BadInputException if it names no channel, or its units do not agree
     */
    public Series evaluate(String name, @Nullable Unit unit, Function<String, Series> channels) {
        return evaluate(name, unit, channels, new TimeFunctions(false), Span.ALL);
    }

    /** For channels that grow. It looks only back, and gives the samples around a span that is later each time. */
    @Internal
    public BiFunction<Function<String, Series>, Span, Series> following(String name, @Nullable Unit unit) {
        TimeFunctions overTime = new TimeFunctions(true);
        return (channels, span) -> evaluate(name, unit, channels, overTime, span);
    }

    private Series evaluate(
            String name, @Nullable Unit unit, Function<String, Series> channels, TimeFunctions overTime, Span span) {
        Term term = bind(syntax, channels, overTime);
        Series clock = references().stream()
                .map(channels)
                .map(series -> series.around(span))
                .min(Comparator.comparingDouble(Series::medianStep))
                .orElseThrow(() -> new BadInputException("'" + text + "' names no channel, so it has no samples"));
        Optional<Channel> canonical = Channels.find(name);
        Unit asked = unit != null
                ? unit
                : term.isPhysical() ? term.unit() : canonical.map(Channel::unit).orElse(term.unit());
        // A difference of temperatures has no zero of its own, unless it is to stand for a canonical temperature.
        boolean difference = term.unit().offset() != 0 && term.readings() == 0 && canonical.isEmpty();
        Unit written = difference ? asked.forDifferences() : asked;
        Channel channel =
                canonical.filter(known -> known.unit().convertsTo(written)).orElse(Channel.of(name, written));
        DoubleUnaryOperator held = term.isPhysical() ? converted(term, written) : time -> written.toSi(term.at(time));
        return clock.map(channel, (time, ignored) -> held.applyAsDouble(time));
    }

    /**
     * A formula with its channels bound.
     *
     * @param value at a time, in SI and radians; NaN where a channel has none
     */
    @Internal
    public record InSi(DoubleUnaryOperator value, Dimension dimension, boolean wraps) {
        /** Its values at these times, with an angle running on past a full turn. */
        public double[] along(double[] times) {
            double[] values = DoubleStream.of(times).map(value).toArray();
            return wraps ? Series.of(Channels.HEADING, times, values).unwrapped() : values;
        }
    }

    /** A temperature counts from absolute zero. */
    @Internal
    public InSi inSi(Function<String, Series> channels) {
        Term term = bind(syntax, channels, new TimeFunctions(false)).absolute();
        return new InSi(term.value(), term.dimension(), term.sort() == Term.Sort.DIRECTION);
    }

    /** The numbers that were typed with no unit and took a neighbour's. */
    @Internal
    public List<BareNumber> bareNumbers(Function<String, Series> channels) {
        List<BareNumber> found = new ArrayList<>();
        parts(syntax).forEach(part -> {
            if (part instanceof Syntax.Call call
                    && call.arguments().size() == 2
                    && Operations.takesAlike(call.name())) {
                for (int side = 0; side < 2; side++) {
                    Syntax number = call.arguments().get(side);
                    Syntax neighbour = call.arguments().get(1 - side);
                    Term value = bind(number, channels, new TimeFunctions(true));
                    Unit unit = value.sort() == Term.Sort.BARE
                            ? bind(neighbour, channels, new TimeFunctions(true)).unit()
                            : Units.NONE;
                    if (!unit.symbol().isEmpty()) {
                        Channel like = references(neighbour)
                                .map(channels)
                                .map(Series::channel)
                                .filter(channel -> channel.unit().equals(unit))
                                .findFirst()
                                .orElse(Channel.of("", unit));
                        found.add(new BareNumber(
                                value.at(0),
                                like,
                                references(neighbour).toList(),
                                literals(number).findFirst().orElseThrow().end()));
                    }
                }
            }
        });
        return found;
    }

    /** Its text with a unit after each of those numbers: the one chosen for the channel that it stands beside. */
    @Internal
    public String withUnits(Function<String, Series> channels, Function<Channel, Unit> unitOf) {
        TreeMap<Integer, Unit> units = new TreeMap<>();
        bareNumbers(channels).forEach(number -> units.put(number.end(), unitOf.apply(number.like())));
        units.values().removeIf(Units.NONE::equals);
        StringBuilder shown = new StringBuilder(text.strip());
        units.descendingMap().forEach((end, unit) -> shown.insert(end, " " + unit));
        return shown.toString();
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

    /** A term's values as a channel in a unit holds them. What has a dimension is converted or refused. */
    private DoubleUnaryOperator converted(Term term, Unit written) {
        if (term.unit().quantity() == Quantity.TEMPERATURE && written.quantity() == Quantity.TEMPERATURE) {
            return written.offset() == term.unit().offset()
                    ? time -> term.at(time) + written.offset()
                    : term.absolute().value();
        }
        SiEquivalent si = SiEquivalent.of(written);
        boolean cyclesForRadians =
                written.equals(Units.HERTZ) && term.dimension().hasAngle();
        if (!term.fits(written, si.dimension(), true) || cyclesForRadians) {
            throw new BadInputException(
                    "'" + text + "' gives " + Term.described(term.unit()) + ", which cannot be written in '" + written
                            + "'; give each constant its unit, as in 1.225 kg/m^3, or leave the unit out");
        }
        double factor = written.scale() / si.factor() / convertedByHand(term.unit(), written);
        return time -> term.at(time) * factor + written.offset();
    }

    /**
     * The factor by which the formula itself converts to or from a compound unit, as in 57.3 for deg/s², or else 1. Cards
     * from 0.1.0 had to, and must not be converted twice.
     */
    private double convertedByHand(Unit from, Unit to) {
        if (from.equals(to) || (from.quantity() != Quantity.OTHER && to.quantity() != Quantity.OTHER)) {
            return 1;
        }
        double toFactor = SiEquivalent.of(to).factor();
        return DoubleStream.of(SiEquivalent.of(from).factor() / toFactor, 1 / toFactor)
                .filter(factor -> Math.abs(Math.log(factor)) > 2 * SAME_FACTOR
                        && parts(syntax)
                                .flatMap(part -> plainFactors(part, 1).stream())
                                .anyMatch(plain -> Math.abs(Math.abs(plain) / factor - 1) < SAME_FACTOR))
                .findFirst()
                .orElse(1);
    }

    /** What the plain numbers of a product come to, in every combination: 180 and 1/3.14 give 57.3 too. */
    private static Set<Double> plainFactors(Syntax part, int depth) {
        if (part instanceof Syntax.Literal number && number.measure().unit() == null && depth > 1) {
            return Set.of(number.measure().value());
        }
        Set<Double> factors = new HashSet<>();
        if (part instanceof Syntax.Call call && List.of("*", "/").contains(call.name()) && depth <= DEEPEST_PRODUCT) {
            Set<Double> left = plainFactors(call.arguments().get(0), depth + 1);
            factors.addAll(left);
            for (double right : plainFactors(call.arguments().get(1), depth + 1)) {
                double factor = call.name().equals("*") ? right : 1 / right;
                factors.add(factor);
                left.forEach(other -> factors.add(other * factor));
            }
        }
        return factors;
    }

    /** It and all that is inside it, as they are written. */
    private static Stream<Syntax> parts(Syntax whole) {
        List<Syntax> parts = new ArrayList<>();
        Deque<Syntax> waiting = new ArrayDeque<>(List.of(whole));
        while (!waiting.isEmpty()) {
            Syntax part = waiting.pop();
            parts.add(part);
            if (part instanceof Syntax.Call call) {
                for (int i = call.arguments().size() - 1; i >= 0; i--) {
                    waiting.push(call.arguments().get(i));
                }
            }
        }
        return parts.stream();
    }

    private static Stream<String> references(Syntax whole) {
        return parts(whole).filter(Syntax.Reference.class::isInstance).map(part -> ((Syntax.Reference) part).name());
    }

    private static Stream<Syntax.Literal> literals(Syntax whole) {
        return parts(whole).filter(Syntax.Literal.class::isInstance).map(Syntax.Literal.class::cast);
    }

    private Term bind(Syntax part, Function<String, Series> channels, TimeFunctions overTime) {
        if (part instanceof Syntax.Literal literal) {
            return Term.of(literal.measure());
        }
        if (part instanceof Syntax.Reference reference) {
            Series series = channels.apply(reference.name());
            return Term.of(series.channel(), series::valueAt);
        }
        Syntax.Call call = (Syntax.Call) part;
        List<Term> terms = call.arguments().stream()
                .map(argument -> bind(argument, channels, overTime))
                .toList();
        if (TimeFunctions.NAMES.contains(call.name())) {
            return overTime.apply(
                    call,
                    terms,
                    references(call.arguments().get(0)).distinct().map(channels).toList());
        }
        if (perDegree
                && List.of("*", "/").contains(call.name())
                && terms.stream().noneMatch(term -> term.sort() == Term.Sort.BARE)) {
            terms = terms.stream().map(term -> term.counting(0)).toList();
        }
        return terms.size() == 1
                ? Operations.apply(call.name(), terms.get(0))
                : Operations.apply(call.name(), terms.get(0), terms.get(1));
    }
}
