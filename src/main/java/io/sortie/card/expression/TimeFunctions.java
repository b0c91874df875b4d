package io.sortie.card.expression;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.data.dimension.Dimension;
import io.sortie.signal.Calculus;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** The functions that look at other times than the one asked for. Each works at the samples of the fastest channel inside it. */
final class TimeFunctions {
    static final List<String> NAMES = List.of("derivative", "integral", "delay", "smooth");

    private final boolean causal;
    private final Map<Syntax, Calculus.Integral> integrals = new HashMap<>();

    /** Causal ones look only back. An integral goes on from where it was when the same call was last bound. */
    TimeFunctions(boolean causal) {
        this.causal = causal;
    }

    /** @param read the channels that its first argument names */
    Term apply(Syntax.Call call, List<Term> arguments, List<Series> read) {
        Term of = arguments.get(0);
        if (read.isEmpty() || of.sort() == Term.Sort.CONDITION) {
            throw new BadInputException(
                    call.name() + " takes a channel, or a formula that has one and is no condition");
        }
        Series clock = read.size() == 1
                ? read.get(0)
                : read.stream()
                        .min(Comparator.comparingDouble(Series::medianStep))
                        .orElseThrow();
        Channel.Wrap own = clock.channel().wrap() == Channel.Wrap.NONE
                ? Channel.Wrap.SIGNED
                : clock.channel().wrap();
        Channel held =
                of.sort() == Term.Sort.DIRECTION ? new Channel("", Units.DEGREE, own) : Channel.of("", Units.NONE);
        Samples samples = new Samples(clock, held, of.value());
        return switch (call.name()) {
            case "derivative" -> perSecond(of, 1, new Pages(samples, 0, run -> Calculus.derivative(run, causal)));
            case "smooth" -> {
                double seconds = seconds(call, arguments.get(1));
                yield of.with(new Pages(samples, seconds, run -> Calculus.movingMean(run, seconds, causal)));
            }
            case "delay" -> {
                double seconds = seconds(call, arguments.get(1));
                yield of.with(time -> of.at(time - seconds));
            }
            default ->
                perSecond(
                        of,
                        -1,
                        integral(call, new Samples(clock, held, of.absolute().value()), read));
        };
    }

    private DoubleUnaryOperator integral(Syntax call, Samples samples, List<Series> read) {
        Calculus.Integral integral = integrals.computeIfAbsent(call, key -> new Calculus.Integral());
        // Beyond this a slower channel may yet come.
        double known = read.stream()
                .mapToDouble(one ->
                        one.isEmpty() ? Double.NEGATIVE_INFINITY : one.span().end())
                .min()
                .orElseThrow();
        return time -> {
            if (integral.reached() < Math.min(time, known)) {
                integral.extend(samples.around(new Span(integral.reached(), known)), known);
            }
            return integral.valueAt(time);
        };
    }

    private static Term perSecond(Term of, int times, DoubleUnaryOperator value) {
        Dimension dimension = of.isPhysical() ? of.dimension().perSecond(times) : Dimension.NONE;
        return new Term(of.isPhysical() ? Term.Sort.PHYSICAL : of.sort(), dimension, dimension.usualUnit(), value);
    }

    private static double seconds(Syntax.Call call, Term length) {
        boolean time = length.sort() == Term.Sort.BARE || length.unit().convertsTo(Units.SECOND);
        if (!time || !length.typed() || !(length.at(0) >= 0)) {
            throw new BadInputException(
                    call.name() + " takes a time that is not negative, as in " + call.name() + "(das.roll, 2 s)");
        }
        return length.at(0);
    }

    /** A formula at the times of a channel. */
    private record Samples(Series clock, Channel held, DoubleUnaryOperator value) {
        Series around(Span span) {
            return clock.around(span).map(held, (time, ignored) -> value.applyAsDouble(time));
        }
    }

    /** Works a function out for a stretch at a time, since a live run asks only about the newest of a great many samples. */
    private static final class Pages implements DoubleUnaryOperator {
        private static final int PAGE_SAMPLES = 256;

        private final Samples samples;
        private final double reach;
        private final UnaryOperator<Series> function;
        private Span covered = new Span(Double.MAX_VALUE, Double.MAX_VALUE);
        private Series page;

        /** The function needs so many seconds on either side. */
        Pages(Samples samples, double reach, UnaryOperator<Series> function) {
            this.samples = samples;
            this.reach = reach;
            this.function = function;
            page = Series.empty(samples.held);
        }

        @Override
        public synchronized double applyAsDouble(double time) {
            Series clock = samples.clock;
            if (clock.isEmpty() || !Double.isFinite(time)) {
                return Double.NaN;
            }
            if (!covered.contains(time)) {
                int at = Math.max(0, clock.indexAtOrBefore(time));
                covered = new Span(
                        Math.min(time, clock.time(Math.max(0, at - 1))),
                        Math.max(time + reach, clock.time(Math.min(clock.size() - 1, at + PAGE_SAMPLES))));
                page = function.apply(samples.around(new Span(covered.start() - reach, covered.end() + reach)));
            }
            return page.valueAt(time);
        }
    }
}
