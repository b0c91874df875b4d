package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.compare.Comparison;
import io.sortie.compare.ErrorStatistics;
import io.sortie.compare.Tolerance;
import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Event;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One check's errors at one test point or over the sortie, from which its rule makes a result. */
final class Evidence {
    private static final int MOST_COVERAGE_SAMPLES = 20_000;
    private static final double SCANT_COVERAGE_PERCENT = 50;
    private static final double SCANT_DATA_PERCENT = 75;

    private final BoundCheck check;
    private final Span sortie;
    private final @Nullable Event point;
    private final Span span;
    private final DoublePredicate applies;
    private final Comparison all;
    private final Comparison counted;
    private final Tolerance tolerance;

    /** With no point, it is for the whole sortie. */
    Evidence(BoundCheck check, Sortie sortie, @Nullable Event point) {
        this.check = check;
        this.sortie = sortie.span();
        this.point = point;
        span = point == null ? Span.ALL : widened(point.span());
        applies = check.condition();
        all = check.compare(span);
        counted = check.settings().has(Check.WHEN) ? all.within(span).when(applies) : all.within(span);
        tolerance = check.tolerance(all.channel());
    }

    BoundCheck check() {
        return check;
    }

    /** The point, or all time. */
    Span span() {
        return span;
    }

    /** When the point or the sortie starts. */
    double start() {
        return (point == null ? sortie : point.span()).start();
    }

    /** When the point ends, or the sortie if that is sooner. */
    double end() {
        return Math.min(span.end(), sortie.end());
    }

    boolean applies(double time) {
        return applies.test(time);
    }

    /** The errors around the span, whether or not the condition holds. */
    Comparison all() {
        return all;
    }

    Comparison counted() {
        return counted;
    }

    Tolerance tolerance() {
        return tolerance;
    }

    /** Whether there are samples here, and the condition rules out every one. */
    boolean isRuledOut() {
        Series truth = all.truth().within(span);
        return !truth.isEmpty()
                && counted.errors().isEmpty()
                && IntStream.range(0, truth.size()).noneMatch(i -> applies(truth.time(i)));
    }

    /** For an error at each sample. With none, the remark says why. */
    CheckResult result(Comparison errors, String remark) {
        double coverage = check.settings().has(Check.TRUTH) ? coverage() : Double.NaN;
        String caution = coverage < SCANT_COVERAGE_PERCENT
                ? "there is an estimate for only " + Decimals.fixed(coverage, 1) + " % of the time"
                : remark;
        return result(errors, tolerance, coverage, errors.errors().isEmpty() ? whyEmpty() : caution);
    }

    /** For figures that each stand for a stretch of flight. */
    CheckResult summary(Comparison figures, Tolerance bands) {
        return result(figures, bands, Double.NaN, "");
    }

    /** For one figure, found at a time. */
    CheckResult single(Channel channel, double time, double value, Tolerance bands) {
        return summary(Comparison.ofTarget(0, Series.of(channel, new double[] {time}, new double[] {value})), bands);
    }

    CheckResult nothing(Channel channel, Tolerance bands, String why) {
        return CheckResult.noData(check.check(), point, channel, bands, why);
    }

    /** A verdict on a sliver of a point must not read as one on all of it. */
    CheckResult withShortfall(CheckResult result) {
        Series errors = all.errors();
        Span wanted = point == null ? sortie : span;
        // Much of a sortie may lie outside a condition, where no data is wanted.
        boolean conditional = point == null && check.settings().has(Check.WHEN);
        if (conditional || result.statistics().n() == 0 || errors.size() < 2 || !(wanted.duration() > 0)) {
            return result;
        }
        double missing = Math.max(0, errors.time(0) - wanted.start())
                + Math.max(0, wanted.end() - errors.span().end());
        int last = Math.min(errors.indexAtOrBefore(wanted.end()), errors.size() - 2);
        for (int i = Math.max(0, errors.indexAtOrBefore(wanted.start())); i <= last; i++) {
            if (errors.gapAfter(i)) {
                missing += Math.min(errors.time(i + 1), wanted.end()) - Math.max(errors.time(i), wanted.start());
            }
        }
        double share = 100 * (1 - missing / wanted.duration());
        return share >= SCANT_DATA_PERCENT || result.coverage() < SCANT_COVERAGE_PERCENT
                ? result
                : result.remarking("the data cover only " + Decimals.fixed(share, 0) + " % of the "
                        + (point == null ? "sortie" : "point"));
    }

    String whyEmpty() {
        if (sortie.intersection(span).isEmpty()) {
            return "the point lies outside the first source, which runs from 0 to "
                    + Decimals.fixed(sortie.duration(), 1) + " s";
        }
        if (all.estimate().within(span).isEmpty()) {
            return check.check().subject() + " has no samples" + (all.estimate().isEmpty() ? "" : " here");
        }
        return all.errors().within(span).isEmpty()
                ? check.check().reference() + " has no samples at those times; check the clock offset"
                : "its condition never holds";
    }

    private CheckResult result(Comparison errors, Tolerance bands, double coverage, String remark) {
        ErrorStatistics statistics = errors.statistics(bands);
        return new CheckResult(check.check(), point, errors, statistics, statistics.verdict(), coverage, remark);
    }

    private double coverage() {
        Series truth = all.truth().within(span);
        int count = Math.min(truth.size(), MOST_COVERAGE_SAMPLES);
        return IntStream.range(0, count)
                .mapToDouble(i -> truth.time((int) ((long) i * truth.size() / count)))
                .filter(applies)
                .map(time -> Double.isNaN(all.estimate().valueAt(time)) ? 0 : 100)
                .average()
                .orElse(Double.NaN);
    }

    /** Adding a point's seconds to the clock's start rounds, which must not drop a sample that lies on either end. */
    private static Span widened(Span span) {
        double slack = 2 * Math.ulp(Math.max(Math.abs(span.start()), Math.abs(span.end())));
        return new Span(span.start() - slack, span.end() + slack);
    }
}
