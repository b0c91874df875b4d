package io.sortie.card.rule;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Quantity;
import io.sortie.data.Series;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.data.dimension.Dimension;
import io.sortie.data.dimension.SiEquivalent;
import io.sortie.reduce.Estimated;
import io.sortie.reduce.Regression;
import io.sortie.signal.StraightLine;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The ways to take one number from a stretch of a channel. */
enum Take {
    MEAN,
    SLOPE,
    MINIMUM,
    MAXIMUM,
    CHANGE,
    INTEGRAL;

    /** A standard error needs so many samples. */
    private static final int FEWEST_FOR_A_SIGMA = 10;

    private static final Map<Quantity, Unit> RATES = Map.of(
            Quantity.LENGTH, Units.METRE_PER_SECOND,
            Quantity.SPEED, Units.METRE_PER_SECOND_SQUARED,
            Quantity.ANGLE, Units.DEGREE_PER_SECOND);

    /**
     * @param number as {@link #channel} holds it
     * @param line what it stands for, in seconds from the first sample
     */
    record Taken(Estimated number, StraightLine line) {}

    static List<String> labels() {
        return Stream.of(values()).map(Take::label).toList();
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether one sample is too few. */
    boolean needsTime() {
        return this == SLOPE || this == CHANGE || this == INTEGRAL;
    }

    /** What the number measures. */
    Channel channel(Channel flown) {
        Unit unit = flown.unit();
        return switch (this) {
            case MEAN, MINIMUM, MAXIMUM -> flown;
            case CHANGE -> Channel.of(flown.name() + "_change", unit.forDifferences());
            case SLOPE ->
                unit.quantity() == Quantity.LENGTH && flown.name().matches("(?i).*(alt|height).*")
                        ? Channels.CLIMB_RATE
                        : Channel.of(flown.name() + "_rate", RATES.getOrDefault(unit.quantity(), perSecond(unit)));
            case INTEGRAL -> Channel.of("integral", timesSeconds(unit));
        };
    }

    /** @param values those of the samples, with an angle running on past a full turn */
    Taken of(Series samples, double[] values) {
        double[] times = Arrays.stream(samples.times())
                .map(time -> time - samples.time(0))
                .toArray();
        double lasts = times[times.length - 1];
        Channel flown = samples.channel();
        return switch (this) {
            case MEAN -> {
                double mean = mean(samples, values);
                double sigma = new Regression(List.of(), values).constantSigma();
                yield new Taken(estimated(flown.wrapped(mean), sigma, values), new StraightLine(mean, 0));
            }
            case SLOPE -> {
                Regression fit = new Regression(List.of(times), values);
                double factor = RATES.containsKey(flown.unit().quantity())
                        ? 1
                        : channel(flown).unit().scale() / flown.unit().scale();
                yield new Taken(
                        estimated(factor * fit.coefficient(0), factor * fit.sigma(0), values),
                        new StraightLine(fit.constant(), fit.coefficient(0)));
            }
            case MINIMUM -> level(flown, Arrays.stream(values).min().orElseThrow());
            case MAXIMUM -> level(flown, Arrays.stream(values).max().orElseThrow());
            case CHANGE -> {
                double change = values[values.length - 1] - values[0];
                yield new Taken(Estimated.exact(change), new StraightLine(values[0], change / lasts));
            }
            case INTEGRAL -> {
                double area = 0;
                for (int i = 1; i < values.length; i++) {
                    area += (times[i] - times[i - 1]) * (values[i] + values[i - 1]) / 2;
                }
                double factor =
                        SiEquivalent.of(flown.unit()).factor() / flown.unit().scale();
                yield new Taken(Estimated.exact(factor * area), new StraightLine(area / lasts, 0));
            }
        };
    }

    /** Each sample counts for the time that it stands for, so that a burst of them does not count for more. */
    private static double mean(Series samples, double[] values) {
        double sum = 0;
        double seconds = 0;
        for (int i = 0; i < values.length; i++) {
            double before = i == 0 || samples.gapAfter(i - 1) ? 0 : samples.time(i) - samples.time(i - 1);
            double after = i + 1 == values.length || samples.gapAfter(i) ? 0 : samples.time(i + 1) - samples.time(i);
            double weight = before * after == 0 ? before + after : (before + after) / 2;
            sum += weight * values[i];
            seconds += weight;
        }
        return seconds > 0 ? sum / seconds : Arrays.stream(values).average().orElseThrow();
    }

    private static Estimated estimated(double value, double sigma, double[] values) {
        return new Estimated(value, values.length < FEWEST_FOR_A_SIGMA ? Double.NaN : sigma);
    }

    private static Taken level(Channel flown, double value) {
        return new Taken(Estimated.exact(flown.wrapped(value)), new StraightLine(value, 0));
    }

    private static Unit perSecond(Unit unit) {
        String symbol = unit.symbol().isEmpty() ? "1" : unit.symbol();
        return new Unit(symbol.endsWith("/s") ? symbol + "^2" : symbol + "/s", Quantity.OTHER, 1, 0);
    }

    private static Unit timesSeconds(Unit unit) {
        Dimension dimension = SiEquivalent.of(unit).dimension();
        return dimension.equals(Dimension.NONE) && !unit.symbol().isEmpty()
                ? Units.of("s*" + unit)
                : dimension.perSecond(-1).usualUnit();
    }
}
