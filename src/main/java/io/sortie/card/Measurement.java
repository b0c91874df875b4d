package io.sortie.card;

import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Measure;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.geometry.Geodetic;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** A check bound to its channels: its errors over the whole sortie, and when they count. */
public final class Measurement {
    private static final Channel DISTANCE = Channel.of("horizontal_position", Units.METRE);
    private static final Channel INTERVAL = Channel.of("refresh_interval", Units.MILLISECOND);

    private final Check check;
    private final Origin origin;
    private final Function<String, Series> channels;
    private final DoublePredicate applies;
    private final Comparison all;
    private final Tolerance tolerance;

    Measurement(Check check, Origin origin, Function<String, Series> channels) {
        this.check = check;
        this.origin = origin;
        this.channels = channels;
        applies = origin.at(
                check,
                "when",
                () -> check.when().map(when -> when.condition(channels)).orElse(time -> true));
        all = origin.at(check, this::compare);
        // Bands with no unit are in the channel's; a refresh interval's are in seconds like every other time.
        Unit usual = check.kind() == Check.Kind.REFRESH
                ? Units.SECOND
                : all.channel().unit();
        tolerance = origin.at(check, "tolerance", () -> check.tolerance(usual));
    }

    /** {@code channels} gives the series of a SOURCE.channel. */
    public static Measurement of(Check check, Function<String, Series> channels) {
        return new Measurement(check, Origin.NONE, channels);
    }

    Check check() {
        return check;
    }

    public Tolerance tolerance() {
        return tolerance;
    }

    public boolean applies(double time) {
        return applies.test(time);
    }

    /** Every error, whether or not the check's condition holds. */
    public Comparison all() {
        return all;
    }

    /** The errors that count in a span. */
    public Comparison counted(Span span) {
        return check.settings().has(Check.WHEN) ? all.within(span).when(applies) : all.within(span);
    }

    /** The distance from the spot at any time, between fixes too. */
    DoubleUnaryOperator distanceFromSpot() {
        Geodetic spot = new Geodetic(number(Check.LATITUDE), number(Check.LONGITUDE), 0);
        DoubleFunction<Geodetic> flown = positions(Check.SOURCE);
        return time -> distance(spot, flown.apply(time));
    }

    private Comparison compare() {
        return switch (check.kind()) {
            case ERROR -> againstTruth();
            case TARGET -> againstTarget();
            case SETTLE -> usesTruth() ? againstTruth() : againstTarget();
            case REPEATABILITY -> usesTruth() ? againstTruth() : Comparison.ofTarget(0, series(Check.CHANNEL, ""));
            case POSITION -> position();
            case SPOT -> spot();
            case REFRESH -> refresh();
            case LIMITS -> limits();
        };
    }

    private boolean usesTruth() {
        boolean truth = check.settings().has(Check.TRUTH) || check.settings().has(Check.ESTIMATE);
        if (truth && (check.settings().has(Check.CHANNEL) || check.settings().has(Check.TARGET))) {
            throw new BadInputException("a check takes truth and estimate, or a channel, but not both");
        }
        return truth;
    }

    private Comparison againstTruth() {
        return Comparison.of(series(Check.TRUTH, ""), series(Check.ESTIMATE, ""));
    }

    private Comparison againstTarget() {
        Series flown = series(Check.CHANNEL, "");
        return Comparison.ofTarget(level(Check.TARGET, flown), flown);
    }

    private Comparison position() {
        DoubleFunction<Geodetic> truth = positions(Check.TRUTH);
        DoubleFunction<Geodetic> estimate = positions(Check.ESTIMATE);
        Series zero = series(Check.TRUTH, ".latitude").map(DISTANCE, (time, latitude) -> 0);
        return Comparison.of(
                zero,
                series(Check.ESTIMATE, ".latitude")
                        .map(DISTANCE, (time, latitude) -> distance(truth.apply(time), estimate.apply(time))));
    }

    private Comparison spot() {
        required(Check.WHEN);
        DoubleUnaryOperator fromSpot = distanceFromSpot();
        return Comparison.ofTarget(
                0, series(Check.SOURCE, ".latitude").map(DISTANCE, (time, latitude) -> fromSpot.applyAsDouble(time)));
    }

    private Comparison refresh() {
        Series samples = series(Check.CHANNEL, "");
        SeriesBuilder intervals = new SeriesBuilder(INTERVAL);
        for (int i = 1; i < samples.size(); i++) {

            intervals.add(samples.time(i), Moment.toMicrosecond(samples.time(i) - samples.time(i - 1)));
        }
        return Comparison.ofTarget(0, intervals.build());
    }

    private Comparison limits() {
        Series flown = series(Check.CHANNEL, "");
        boolean capped = check.settings().has(Check.MAXIMUM);
        double highest = capped ? level(Check.MAXIMUM, flown) : Double.POSITIVE_INFINITY;
        double lowest =
                check.settings().has(Check.MINIMUM) || !capped ? level(Check.MINIMUM, flown) : Double.NEGATIVE_INFINITY;
        if (flown.channel().wrap() != Channel.Wrap.NONE
                && Double.isFinite(highest - lowest)
                && (lowest <= highest || flown.channel().wrap() == Channel.Wrap.COMPASS)) {
            return sector(flown, lowest, highest);
        }
        if (lowest > highest) {
            throw new BadInputException("the minimum is above the maximum");
        }
        return Comparison.of(
                flown.map(flown.channel(), (time, value) -> Math.max(lowest, Math.min(highest, value))), flown);
    }

    /** Limits on a heading run clockwise from the minimum to the maximum, through north if need be. */
    private static Comparison sector(Series flown, double from, double to) {
        Channel channel = flown.channel();
        double half = (to - from + (to < from ? 2 * Math.PI : 0)) / 2;
        return Comparison.of(
                flown.map(channel, (time, value) -> {
                    double fromMiddle = channel.difference(value, from + half);
                    return Math.abs(fromMiddle) <= half ? value : channel.wrapped(fromMiddle < 0 ? from : to);
                }),
                flown);
    }

    private DoubleFunction<Geodetic> positions(Parameter key) {
        Series latitude = series(key, ".latitude");
        Series longitude = series(key, ".longitude");
        return time -> new Geodetic(latitude.valueAt(time), longitude.valueAt(time), 0);
    }

    /** The chord between two places at sea level: within 0.01 % of the way over the ground up to 300 km. */
    private static double distance(Geodetic a, Geodetic b) {
        return a.toEcef().minus(b.toEcef()).norm();
    }

    private Series series(Parameter key, String suffix) {
        return origin.at(check, key.name(), () -> channels.apply(required(key) + suffix));
    }

    private double level(Parameter key, Series of) {
        return origin.at(
                check,
                key.name(),
                () -> Measure.parse(required(key)).toSi(of.channel().unit()));
    }

    private double number(Parameter key) {
        return Measure.parse(required(key)).toSi(key.unit());
    }

    private String required(Parameter key) {
        return check.settings()
                .find(key)
                .orElseThrow(() -> new BadInputException(
                        "this " + check.kind().label() + " check needs '" + key.name() + "'; add it"));
    }
}
