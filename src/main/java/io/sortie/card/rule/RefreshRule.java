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
import java.util.stream.IntStream;

/** The time between a channel's samples. */
public final class RefreshRule extends Rule {
    private static final Channel INTERVAL = Channel.of("refresh_interval", Units.MILLISECOND);

    public RefreshRule() {
        super(Set.of(Trait.UNSIGNED), sampledKeys(Check.CHANNEL));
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

    @Override
    CheckResult judge(Evidence evidence) {
        return evidence.withShortfall(evidence.result(withLastSilence(evidence), ""));
    }

    @Override
    double usualPersistence() {
        return 0;
    }

    @Override
    public double longestSilence(Tolerance tolerance) {
        return tolerance.hasLimit() ? tolerance.limit() : Double.POSITIVE_INFINITY;
    }

    /** A channel that falls silent has no next sample to end the interval, so the end of the span does. */
    private static Comparison withLastSilence(Evidence evidence) {
        Comparison counted = evidence.counted();
        Series intervals = evidence.all().errors();
        double end = evidence.end();
        int last = intervals.indexAtOrBefore(end);
        if (last < 0 || end < evidence.span().start() || !evidence.applies(end)) {
            return counted;
        }
        double silence = Moment.toMicrosecond(end - intervals.time(last));
        Series errors = counted.errors();
        if (!evidence.tolerance().isExceededBy(silence) || errors.indexAtOrBefore(end) < errors.size() - 1) {
            return counted;
        }
        SeriesBuilder longer = new SeriesBuilder(errors.channel());
        IntStream.range(0, errors.size()).forEach(i -> longer.add(errors.time(i), errors.value(i)));
        longer.add(end, silence);
        return Comparison.of(counted.truth(), counted.estimate(), longer.build());
    }
}
