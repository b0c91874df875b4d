package io.sortie.card.rule;

import io.sortie.compare.Comparison;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Series;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Names the one plain fault that accounts for an estimate's errors all through a sortie: a flipped sign, a scale, a lag or a
 * mounting offset. Where none does, or two do about equally well, it says nothing.
 */
final class Diagnosis {
    private static final int FEWEST_SAMPLES = 30;
    private static final int MOST_SAMPLES = 3000;
    /** A fault must leave no more than this share of the RMS error. */
    private static final double UNEXPLAINED = 1.0 / 3;
    /** And the next best must leave this many times as much. */
    private static final double LEAD = 2;
    /** Nor may it leave more in any of this many parts of the sortie than {@link #LEAD} times its allowance. */
    private static final int PARTS = 5;

    /** A fault leaves no more than the estimate's own spread, but for this margin. */
    private static final double FOLLOWS = 1.02;

    private static final double UNIT_MATCH = 0.03;
    private static final double LEAST_SCALE_ERROR = 0.05;
    /** Units that are taken for one another, the likeliest first. */
    private static final List<List<Unit>> MIX_UPS = List.of(
            List.of(Units.FOOT, Units.METRE),
            List.of(Units.DEGREE, Units.RADIAN),
            List.of(Units.DEGREE_PER_SECOND, Units.RADIAN_PER_SECOND),
            List.of(Units.METRE_PER_SECOND_SQUARED, Units.G),
            List.of(Units.FOOT_PER_SECOND_SQUARED, Units.METRE_PER_SECOND_SQUARED),
            List.of(Units.KNOT, Units.METRE_PER_SECOND),
            List.of(Units.KILOMETRE_PER_HOUR, Units.METRE_PER_SECOND),
            List.of(Units.FOOT_PER_SECOND, Units.METRE_PER_SECOND),
            List.of(Units.FOOT_PER_MINUTE, Units.METRE_PER_SECOND),
            List.of(Units.FOOT_PER_MINUTE, Units.FOOT_PER_SECOND),
            List.of(Units.KILOMETRE_PER_HOUR, Units.KNOT),
            List.of(Units.MILE_PER_HOUR, Units.KNOT),
            List.of(Units.PASCAL, Units.HECTOPASCAL),
            List.of(Units.HECTOPASCAL, Units.KILOPASCAL),
            List.of(Units.HECTOPASCAL, Units.INCH_OF_MERCURY));

    /** {@code reading} gives what the estimate would read at each sample, if this were its only fault. */
    private record Fault(Optional<String> words, IntToDoubleFunction reading) {}

    private final Series truth;
    private final Channel channel;
    private final double[] times;
    private final double[] truths;
    private final double[] estimates;

    private Diagnosis(Comparison counted) {
        Series errors = counted.errors();
        int count = Math.min(errors.size(), MOST_SAMPLES);
        truth = counted.truth();
        channel = truth.channel();
        times = IntStream.range(0, count)
                .mapToDouble(i -> errors.time((int) ((long) i * errors.size() / count)))
                .toArray();
        truths = Arrays.stream(times).map(truth::valueAt).toArray();
        estimates = Arrays.stream(times).map(counted.estimate()::valueAt).toArray();
    }

    /**
     * @param lag the seconds by which the estimate seems late, or 0
     * @param sensor names the one that could sit askew; empty if there is none
     */
    static Optional<String> of(Comparison counted, double lag, String sensor) {
        return counted.errors().size() < FEWEST_SAMPLES ? Optional.empty() : new Diagnosis(counted).find(lag, sensor);
    }

    /** The standard deviation in SI, with angles taken the short way from the first. */
    static double spread(Series series) {
        return spread(series.channel(), series.values());
    }

    private Optional<String> find(double seconds, String sensor) {
        double allowed = UNEXPLAINED * left(i -> truths[i]);
        List<Fault> steady = Stream.of(scale(), offset(sensor))
                .sorted(Comparator.comparingDouble(fault -> left(fault.reading())))
                .toList();
        Fault best = steady.get(0);
        Fault lag = lag(seconds);
        // Half a period's lag of a steady swing looks like a flipped sign, so a lag has to do clearly better.
        if (LEAD * left(lag.reading()) + allowed / 10 < left(best.reading())) {
            best = lag;
        } else if (LEAD * left(best.reading()) >= left(steady.get(1).reading())
                && steady.get(1).words().isPresent()) {
            return Optional.empty();
        }
        IntToDoubleFunction reading = best.reading();
        // A lag has nothing to say of the samples at one end, and must not be credited with their errors.
        double toExplain = left(i -> Double.isNaN(reading.applyAsDouble(i)) ? Double.NaN : truths[i]);
        boolean throughout = left(reading) < Math.min(allowed, UNEXPLAINED * toExplain)
                && IntStream.range(0, PARTS)
                        .allMatch(part -> left(reading, part * times.length / PARTS, (part + 1) * times.length / PARTS)
                                < LEAD * allowed);
        // An estimate that does not move with the truth may be dead, whatever its level suggests.
        boolean follows = left(reading) < FOLLOWS * spread(channel, estimates);
        return best.words().filter(words -> throughout && follows);
    }

    private Fault scale() {
        double gain = IntStream.range(0, times.length)
                        .mapToDouble(i -> truths[i] * estimates[i])
                        .sum()
                / Arrays.stream(truths).map(value -> value * value).sum();
        IntToDoubleFunction scaled = i -> gain * truths[i];
        boolean flipped = !(left(i -> -truths[i]) > LEAD * left(scaled));
        IntToDoubleFunction reading = flipped ? i -> -truths[i] : scaled;
        double factor = flipped ? -1 : gain;
        // A truth that holds still cannot tell a scale from an offset, unless the factor is one that gives itself away.
        boolean moves = Math.abs(factor) * spread(channel, truths) > left(reading) + Math.ulp(1f);
        Optional<String> units = mixUp(Math.abs(factor));
        String sign = factor < 0 ? "its sign is flipped" : "";
        String size = Math.abs(Math.abs(factor) - 1) < LEAST_SCALE_ERROR
                ? ""
                : "it reads " + Decimals.significant(Math.abs(factor), 3) + " times the truth"
                        + units.map(", a scale as of "::concat).orElse(", an error of scale");
        String words = sign + (sign.isEmpty() || size.isEmpty() ? "" : ", and ") + size;
        return new Fault(Optional.of(words).filter(text -> !text.isEmpty() && (moves || units.isPresent())), reading);
    }

    private Optional<String> mixUp(double factor) {
        return MIX_UPS.stream()
                .filter(pair -> pair.get(0).convertsTo(channel.unit()))
                .flatMap(pair -> Stream.of(pair, List.of(pair.get(1), pair.get(0))))
                .filter(pair ->
                        Math.abs(factor * pair.get(0).scale() / pair.get(1).scale() - 1) < UNIT_MATCH)
                .findFirst()
                .map(pair -> spoken(pair.get(0)) + " taken for " + spoken(pair.get(1)));
    }

    private Fault offset(String sensor) {
        double first = channel.difference(estimates[0], truths[0]);
        double bias = first
                + IntStream.range(0, times.length)
                        .mapToDouble(i -> channel.difference(estimates[i] - first, truths[i]))
                        .average()
                        .orElse(0);
        IntToDoubleFunction reading = i -> truths[i] + bias;
        // An estimate that reads level in a steady turn is not askew.
        boolean telling = spread(channel, truths) > left(reading)
                || Math.abs(channel.difference(truths[0], 0)) < Math.abs(bias) * UNEXPLAINED;
        String cause = "how " + sensor + " is mounted"
                + (channel.wrap() == Channel.Wrap.COMPASS ? ", and whether both headings are true or magnetic" : "");
        String words =
                "a standing offset of " + Units.DEGREE.written(Units.DEGREE.fromSi(channel.difference(bias, 0)), 3)
                        + " all through; check " + cause;
        return new Fault(
                Optional.of(words)
                        .filter(text -> !sensor.isEmpty() && Channels.ATTITUDE_ANGLES.contains(channel) && telling),
                reading);
    }

    private Fault lag(double seconds) {
        String words = "it " + (seconds > 0 ? "lags" : "leads") + " the truth by "
                + Units.SECOND.written(Math.abs(seconds), 2) + ", from latency or a clock offset";
        return new Fault(Optional.of(words), i -> truth.valueAt(times[i] - seconds));
    }

    /** The RMS error that a fault leaves. */
    private double left(IntToDoubleFunction reading) {
        return left(reading, 0, times.length);
    }

    private double left(IntToDoubleFunction reading, int from, int to) {
        return Math.sqrt(IntStream.range(from, to)
                .mapToDouble(i -> channel.difference(estimates[i], reading.applyAsDouble(i)))
                .filter(Double::isFinite)
                .map(error -> error * error)
                .average()
                .orElse(Double.POSITIVE_INFINITY));
    }

    private static double spread(Channel channel, double[] values) {
        double[] about = Arrays.stream(values)
                .map(value -> channel.difference(value, values[0]))
                .toArray();
        double mean = Arrays.stream(about).average().orElse(0);
        return Math.sqrt(Arrays.stream(about)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0));
    }

    private static String spoken(Unit unit) {
        return switch (unit.symbol()) {
            case "ft" -> "feet";
            case "m" -> "metres";
            case "deg" -> "degrees";
            case "rad" -> "radians";
            case "kt" -> "knots";
            default -> unit.symbol();
        };
    }
}
