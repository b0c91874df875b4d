package io.sortie.card;

import io.sortie.compare.Comparison;
import io.sortie.compare.ErrorStatistics;
import io.sortie.compare.Tolerance;
import io.sortie.compare.Verdict;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Event;
import io.sortie.data.Measure;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a measurement into results. */
final class Judge {
    private static final Channel SETTLING_TIME = Channel.of("time_to_settle", Units.SECOND);
    private static final int MOST_COVERAGE_SAMPLES = 20_000;
    private static final int BISECTIONS = 30;
    private static final double SCANT_COVERAGE = 50;
    private static final double SCANT_DATA = 75;
    private static final double STANDING_OFFSET = Units.degrees(10);

    private final Measurement measurement;
    private final Check check;
    private final Span sortie;

    Judge(Measurement measurement, Span sortie) {
        this.measurement = measurement;
        this.check = measurement.check();
        this.sortie = sortie;
    }

    /** A card-wide check over the sortie, and at each point where its condition ever holds. */
    List<CheckResult> everywhere(List<Event> points) {
        String over = check.settings().text(Check.OVER);
        boolean usuallyAtPoints = !over.equals("both") || !check.kind().isSummary();
        List<CheckResult> results = new ArrayList<>();
        if (!over.equals("sortie") && usuallyAtPoints) {
            points.stream().filter(point -> !isExcluded(spanOf(point))).forEach(point -> results.add(at(point)));
        }
        // With no point to judge it at, a check must not vanish as if it had passed.
        if (!over.equals("points") || results.isEmpty()) {
            results.add(0, over.equals("points") ? nothing(null, "it applies at no test point") : at(null));
        }
        return results;
    }

    CheckResult at(@Nullable Event point) {
        Span span = point == null ? Span.ALL : spanOf(point);
        Span wanted = point == null ? sortie : span;
        return switch (check.kind()) {
            case SETTLE -> withShortfall(settle(point, measurement.counted(span)), wanted);
            case SPOT -> spot(point, span);
            case REPEATABILITY ->
                throw new BadInputException("repeatability is judged across points; make it a [[check]] of the card");
            default -> withShortfall(sampled(point, span), wanted);
        };
    }

    CheckResult repeatability(List<Event> repeats) {
        Channel channel = measurement.all().channel();
        TreeMap<Double, Double> means = new TreeMap<>();
        for (Event point : repeats) {
            Series values = measurement.counted(spanOf(point)).errors();
            if (values.isEmpty()) {
                return nothing(null, "no data at point '" + point.text() + "'");
            }
            double middle = (point.span().start() + point.span().end()) / 2;
            while (means.containsKey(middle)) {
                middle = Math.nextUp(middle);
            }
            means.put(middle, mean(channel, values.values()));
        }
        if (means.size() < 2) {
            return nothing(null, "repeatability needs two points or more in the group");
        }
        double[] values = means.values().stream().mapToDouble(mean -> mean).toArray();
        Series each = Series.of(
                channel, means.keySet().stream().mapToDouble(time -> time).toArray(), values);
        return result(null, Comparison.ofTarget(mean(channel, values), each), measurement.tolerance(), Double.NaN, "");
    }

    private CheckResult sampled(@Nullable Event point, Span span) {
        Comparison counted = measurement.counted(span);
        if (check.kind() == Check.Kind.REFRESH) {
            counted = withLastSilence(counted, span);
        }
        boolean hasTruth = check.settings().has(Check.TRUTH);
        double coverage = hasTruth ? coverage(span) : Double.NaN;
        String remark = "";
        if (counted.errors().isEmpty()) {
            remark = whyEmpty(span);
        } else if (check.kind() == Check.Kind.LIMITS) {
            Measure bound = Measure.parse(
                    check.settings().find(Check.MINIMUM).orElse(check.settings().text(Check.MAXIMUM)));
            Unit unit = bound.unitOr(counted.channel().unit());
            DoubleSummaryStatistics seen = Arrays.stream(counted.errors().times())
                    .map(counted.estimate()::valueAt)
                    .map(unit::fromSi)
                    .summaryStatistics();
            remark = ("it ran from " + Decimals.significant(seen.getMin(), 5) + " to "
                            + Decimals.significant(seen.getMax(), 5) + " " + unit)
                    .strip();
        } else if (hasTruth) {
            remark = caution(counted, coverage);
        }
        return result(point, counted, measurement.tolerance(), coverage, remark);
    }

    /** A channel that falls silent has no next sample to end the interval, so the end of the span does. */
    private Comparison withLastSilence(Comparison counted, Span span) {
        Series intervals = measurement.all().errors();
        double end = Math.min(span.end(), sortie.end());
        int last = intervals.indexAtOrBefore(end);
        if (last < 0 || end < span.start() || !measurement.applies(end)) {
            return counted;
        }
        double silence = Moment.toMicrosecond(end - intervals.time(last));
        if (!measurement.tolerance().isExceededBy(silence)
                || counted.errors().indexAtOrBefore(end) < counted.errors().size() - 1) {
            return counted;
        }
        Series errors = counted.errors();
        SeriesBuilder longer = new SeriesBuilder(errors.channel());
        IntStream.range(0, errors.size()).forEach(i -> longer.add(errors.time(i), errors.value(i)));
        longer.add(end, silence);
        return Comparison.of(counted.truth(), counted.estimate(), longer.build());
    }

    /** A verdict on a sliver of a point must not read as one on all of it. */
    private CheckResult withShortfall(CheckResult result, Span span) {
        Series errors = measurement.all().errors();
        // Much of a sortie may lie outside a condition, where no data is wanted.
        boolean conditional = result.isWholeSortie() && check.settings().has(Check.WHEN);
        if (conditional || result.statistics().n() == 0 || errors.size() < 2 || !(span.duration() > 0)) {
            return result;
        }
        double missing = Math.max(0, errors.time(0) - span.start())
                + Math.max(0, span.end() - errors.span().end());
        int last = Math.min(errors.indexAtOrBefore(span.end()), errors.size() - 2);
        for (int i = Math.max(0, errors.indexAtOrBefore(span.start())); i <= last; i++) {
            if (errors.gapAfter(i)) {
                missing += Math.min(errors.time(i + 1), span.end()) - Math.max(errors.time(i), span.start());
            }
        }
        double share = 100 * (1 - missing / span.duration());
        if (share >= SCANT_DATA || result.coverage() < SCANT_COVERAGE) {
            return result;
        }
        String remark = "the data cover only " + Decimals.fixed(share, 0) + " % of the "
                + (result.isWholeSortie() ? "sortie" : "point");
        return new CheckResult(
                check,
                result.point(),
                result.comparison(),
                result.statistics(),
                result.verdict(),
                result.coverage(),
                result.remark().isEmpty() ? remark : result.remark() + "; " + remark);
    }

    private CheckResult settle(@Nullable Event point, Comparison counted) {
        Tolerance band = measurement.tolerance();
        if (!band.hasLimit()) {
            throw new BadInputException("this settle check needs 'tolerance', the band to settle in; add it");
        }
        Series errors = counted.errors();
        if (errors.isEmpty()) {
            return nothing(point, whyEmpty(point == null ? Span.ALL : point.span()));
        }
        int settled = errors.size();
        while (settled > 0 && !band.isExceededBy(errors.value(settled - 1))) {
            settled--;
        }
        if (settled == errors.size()) {
            CheckResult none = nothing(point, "it never settles");
            return new CheckResult(
                    check, point, none.comparison(), none.statistics(), Verdict.FAIL, Double.NaN, none.remark());
        }
        double start = point == null ? sortie.start() : point.span().start();
        double limit = check.settings().has(Check.TIME) ? check.settings().number(Check.TIME) : Double.NaN;
        double took = Moment.toMicrosecond(errors.time(settled) - start);
        return single(point, SETTLING_TIME, errors.time(settled), took, Tolerance.of(limit));
    }

    private CheckResult spot(@Nullable Event point, Span span) {
        Series fixes = measurement.all().errors().within(span);
        // It must turn true: an aircraft that starts on the ground has not touched down.
        for (int i = 1; i < fixes.size(); i++) {
            double before = fixes.time(i - 1);
            double after = fixes.time(i);
            if (!measurement.applies(before) && measurement.applies(after)) {
                for (int halving = 0; halving < BISECTIONS; halving++) {
                    double middle = (before + after) / 2;
                    boolean holds = measurement.applies(middle);
                    before = holds ? before : middle;
                    after = holds ? middle : after;
                }
                return fixes.gapAfter(i - 1)
                        ? nothing(point, "there is a gap in the position when its condition turns true")
                        : single(
                                point,
                                fixes.channel().named("distance_from_spot"),
                                after,
                                measurement.distanceFromSpot().applyAsDouble(after),
                                measurement.tolerance());
            }
        }
        return nothing(point, "its condition never turns true");
    }

    private CheckResult single(@Nullable Event point, Channel channel, double time, double value, Tolerance tolerance) {
        return result(
                point,
                Comparison.ofTarget(0, Series.of(channel, new double[] {time}, new double[] {value})),
                tolerance,
                Double.NaN,
                "");
    }

    private CheckResult nothing(@Nullable Event point, String why) {
        boolean timed = check.kind() == Check.Kind.SETTLE;
        Series empty = Series.empty(timed ? SETTLING_TIME : measurement.all().channel());
        return result(
                point, Comparison.of(empty, empty), timed ? Tolerance.NONE : measurement.tolerance(), Double.NaN, why);
    }

    private CheckResult result(
            @Nullable Event point, Comparison comparison, Tolerance tolerance, double coverage, String remark) {
        ErrorStatistics statistics = comparison.statistics(tolerance);
        return new CheckResult(check, point, comparison, statistics, statistics.verdict(), coverage, remark);
    }

    /** Adding a point's seconds to the clock's start rounds, which must not drop a sample that lies on either end. */
    private static Span spanOf(Event point) {
        Span span = point.span();
        double slack = 2 * Math.ulp(Math.max(Math.abs(span.start()), Math.abs(span.end())));
        return new Span(span.start() - slack, span.end() + slack);
    }

    /** What a reader of the figures alone could miss. */
    private static String caution(Comparison counted, double coverage) {
        if (coverage < SCANT_COVERAGE) {
            return "there is an estimate for only " + Decimals.fixed(coverage, 1) + " % of the time";
        }
        if (!List.of(Channels.ROLL, Channels.PITCH, Channels.HEADING).contains(counted.channel())) {
            return "";
        }
        double[] errors = counted.errors().values();
        double bias = Arrays.stream(errors).average().orElse(0);
        boolean standing = Math.abs(bias) > STANDING_OFFSET
                && Arrays.stream(errors)
                                .filter(error -> Math.abs(error - bias) < Math.abs(bias) / 3)
                                .count()
                        > 0.8 * errors.length;
        return standing ? "a standing offset; check how the sensor is mounted" : "";
    }

    private String whyEmpty(Span span) {
        if (sortie.intersection(span).isEmpty()) {
            return "the point lies outside the first source, which runs from 0 to "
                    + Decimals.fixed(sortie.duration(), 1) + " s";
        }
        Comparison all = measurement.all();
        if (all.estimate().within(span).isEmpty()) {
            return check.subject() + " has no samples" + (all.estimate().isEmpty() ? "" : " here");
        }
        return all.errors().within(span).isEmpty()
                ? check.reference() + " has no samples at those times; check the clock offset"
                : "its condition never holds";
    }

    /** Whether there are samples here, and the condition rules out every one. */
    private boolean isExcluded(Span span) {
        Series truth = measurement.all().truth().within(span);
        return !truth.isEmpty()
                && IntStream.range(0, truth.size()).noneMatch(i -> measurement.applies(truth.time(i)))
                && measurement.counted(span).errors().isEmpty();
    }

    private double coverage(Span span) {
        Series truth = measurement.all().truth().within(span);
        int count = Math.min(truth.size(), MOST_COVERAGE_SAMPLES);
        return IntStream.range(0, count)
                .mapToDouble(i -> truth.time((int) ((long) i * truth.size() / count)))
                .filter(measurement::applies)
                .map(time -> Double.isNaN(measurement.all().estimate().valueAt(time)) ? 0 : 100)
                .average()
                .orElse(Double.NaN);
    }

    /** Taken about the first value, so that headings either side of north average to north. */
    private static double mean(Channel channel, double[] values) {
        return values[0]
                + Arrays.stream(values)
                        .map(value -> channel.difference(value, values[0]))
                        .average()
                        .orElse(0);
    }
}
