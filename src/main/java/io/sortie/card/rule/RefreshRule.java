package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.Moment;
import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.data.Channel;
import io.sortie.data.Measure;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;

/** The time between a channel's samples. */
public final class RefreshRule extends Rule {
    private static final Channel INTERVAL = Channel.of("refresh_interval", Units.MILLISECOND);

    public RefreshRule() {
        super(
                Set.of(Trait.UNSIGNED),
                Check.CHANNEL,
                Check.GOAL,
                Check.TOLERANCE,
                Check.WITHIN,
                Check.WHEN,
                Check.OVER,
                PERSIST_AT_ONCE);
    }

    @Override
    public String reference(Check check) {
        return "refresh interval";
    }

    /** A band may be given as a rate. */
    @Override
    double halfWidth(Measure band, Unit usual) {
        return Units.HERTZ.equals(band.unit()) ? 1 / band.value() : band.differenceToSi(usual);
    }

    /** Like every other time in a card. */
    @Override
    Unit bareUnit(Channel measured) {
        return Units.SECOND;
    }

    @Override
    public Comparison compare(BoundCheck check, Span span) {
        Series samples = check.series(Check.CHANNEL).around(span);
        SeriesBuilder intervals = new SeriesBuilder(INTERVAL);
        for (int i = 1; i < samples.size(); i++) {
            intervals.add(samples.time(i), Moment.toMicrosecond(samples.time(i) - samples.time(i - 1)));
        }
        return Comparison.ofTarget(0, intervals.build());
    }

    /** Each interval weighs as much as it lasts. The silence before the first sample and after the last is one too. */
    @Override
    CheckResult judge(Evidence evidence) {
        Series intervals = evidence.all().errors();
        Span wanted = evidence.wanted();
        DoubleBinaryOperator held = (from, to) ->
                evidence.condition().secondsHeld(Math.max(from, wanted.start()), Math.min(to, wanted.end()));
        SeriesBuilder counted = new SeriesBuilder(intervals.channel());
        DoubleStream.Builder seconds = DoubleStream.builder();
        Series samples = evidence.check().series(Check.CHANNEL);
        double first = samples.isEmpty() ? wanted.start() : samples.time(0);
        double waited = Moment.toMicrosecond(held.applyAsDouble(wanted.start(), first));
        boolean late = first <= wanted.end() && evidence.tolerance().isExceededBy(waited);
        if (late) {
            counted.add(first, waited);
            seconds.add(waited);
        }
        Series here = intervals.within(evidence.span());
        for (int i = 0; i < here.size(); i++) {
            double lasted = held.applyAsDouble(here.time(i) - here.value(i), here.time(i));
            if (counts(evidence, here.time(i), lasted)) {
                counted.add(here.time(i), here.value(i));
                seconds.add(evidence.tolerance().isExceededBy(here.value(i)) ? lasted : here.value(i));
            }
        }
        double end = evidence.end();
        int last = intervals.indexAtOrBefore(end);
        double answered = 0;
        if (last >= 0 && end >= wanted.start()) {
            double silence = Moment.toMicrosecond(end - intervals.time(last));
            double lasted = held.applyAsDouble(intervals.time(last), end);
            if (evidence.tolerance().isExceededBy(silence)
                    && end > counted.lastTime()
                    && counts(evidence, end, lasted)) {
                counted.add(end, silence);
                seconds.add(lasted);
            }
            // Silence is an answer too, where there is a tolerance to hold it to.
            double until = evidence.tolerance().hasLimit()
                    ? end
                    : intervals.span().end() + intervals.value(intervals.size() - 1);
            answered = held.applyAsDouble(
                    evidence.tolerance().hasLimit() ? wanted.start() : first - intervals.value(0), until);
        }
        Comparison all = evidence.all();
        return evidence.sampled(
                Comparison.of(all.truth(), all.estimate(), counted.build()),
                seconds.build().toArray(),
                new Coverage(held.applyAsDouble(wanted.start(), wanted.end()), answered, 0),
                "");
    }

    @Override
    public boolean readsValues() {
        return false;
    }

    @Override
    public double longestSilence(Tolerance tolerance) {
        return tolerance.hasLimit() ? tolerance.limit() : Double.POSITIVE_INFINITY;
    }

    /** Whether an interval that ends at a time counts: the condition holds then, or held for too much of it. */
    private static boolean counts(Evidence evidence, double end, double secondsHeld) {
        return evidence.applies(end) || evidence.tolerance().isExceededBy(Moment.toMicrosecond(secondsHeld));
    }
}
