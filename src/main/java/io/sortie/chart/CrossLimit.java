package io.sortie.chart;

import io.sortie.card.Analysis;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.rule.Limits;
import io.sortie.data.Event;
import io.sortie.data.Measure;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.settings.Parameter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@code limits} check on one channel of a cross-plot: its two limits, and the samples that it found beyond them. */
final class CrossLimit {
    /**
     * Where a check counts. Those with one scope make one box.
     *
     * @param point null for a check of the card
     * @param when its condition; empty for none
     */
    record Scope(@Nullable Event point, String when) {}

    final Scope scope;

    /** In SI, and infinite for none. A sector through north runs on past a turn, so that it rises. */
    final double lowest;

    final double highest;

    private final Limits limits;
    private final Series samples;
    private final BitSet exceeding = new BitSet();

    private CrossLimit(List<CheckResult> results, Scope scope, Series samples) {
        this.scope = scope;
        this.samples = samples;
        Check check = results.get(0).check();
        lowest = level(check, Check.MINIMUM, Double.NEGATIVE_INFINITY);
        double maximum = level(check, Check.MAXIMUM, Double.POSITIVE_INFINITY);
        highest = maximum < lowest ? maximum + ValueRange.TURN : maximum;
        limits = new Limits(samples.channel(), lowest, highest);
        for (CheckResult result : results) {
            // The rule's own errors decide, so that red means here what it does in the charts and the verdict.
            Series errors = result.comparison().errors().within(samples.span());
            for (int i = 0; i < errors.size(); i++) {
                if (result.tolerance().isExceededBy(errors.value(i))) {
                    exceeding.set(samples.indexAtOrBefore(errors.time(i)));
                }
            }
        }
    }

    /**
     * Those of the card and of its points that count somewhere in a span.
     *
     * @param samples those of SOURCE.channel around the span; not empty
     */
    static List<CrossLimit> on(Analysis analysis, String reference, Series samples, Span span) {
        Map<Map.Entry<Check, Scope>, List<CheckResult>> found = new LinkedHashMap<>();
        for (CheckResult result : analysis.results()) {
            Check check = result.check();
            Event point = result.point();
            if (check.kind() == Check.Kind.LIMITS
                    && check.subject().equals(reference)
                    && result.tolerance().hasLimit()
                    && !result.isNotFlown()
                    && (point == null || point.span().intersection(span).isPresent())) {
                Scope scope = new Scope(analysis.card().checks().contains(check) ? null : point, result.condition());
                found.computeIfAbsent(Map.entry(check, scope), key -> new ArrayList<>())
                        .add(result);
            }
        }
        List<CrossLimit> limits = new ArrayList<>();
        found.forEach((key, results) -> limits.add(new CrossLimit(results, key.getValue(), samples)));
        return limits;
    }

    boolean isSector() {
        return limits.isSector();
    }

    /** Between two samples, a value is out of tolerance when it is beyond the limits and one of the two was judged so. */
    boolean isExceededBy(double value, double time) {
        if (exceeding.isEmpty() || !isBeyond(value)) {
            return false;
        }
        int before = samples.indexAtOrBefore(time);
        return (before >= 0 && exceeding.get(before)) || exceeding.get(samples.indexAtOrAfter(time));
    }

    private boolean isBeyond(double value) {
        return limits.margin(value) < 0;
    }

    private double level(Check check, Parameter side, double otherwise) {
        return check.settings()
                .find(side)
                .map(text -> Measure.parse(text).toSi(samples.channel().unit()))
                .orElse(otherwise);
    }
}
