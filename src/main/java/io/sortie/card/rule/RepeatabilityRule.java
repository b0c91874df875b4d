package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.compare.Verdict;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Event;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import io.sortie.data.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;

/** Each repeated point's mean, minus the mean of them all. */
public final class RepeatabilityRule extends Rule {
    public RepeatabilityRule() {
        super(
                Set.of(Trait.SUMMARY),
                Check.TRUTH,
                Check.ESTIMATE,
                Check.CHANNEL,
                Check.GROUP,
                Check.GOAL,
                Check.TOLERANCE,
                Check.WITHIN,
                Check.WHEN);
    }

    @Override
    public String reference(Check check) {
        return "mean of " + check.settings().find(Check.GROUP).orElse("points");
    }

    @Override
    public Comparison compare(BoundCheck check, Span span) {
        if (check.namesTruth()) {
            return ErrorRule.againstTruth(check, span);
        }
        Series flown = check.series(Check.CHANNEL);
        return Comparison.around(span, flown.holding(0), flown);
    }

    @Override
    CheckResult judge(Evidence evidence) {
        throw new BadInputException("repeatability is judged across points; make it a [[check]] of the card");
    }

    @Override
    public List<CheckResult> judgeThroughout(BoundCheck check, Sortie sortie) {
        Evidence whole = new Evidence(check, sortie, null);
        Channel channel = whole.all().channel();
        TreeMap<Double, Double> means = new TreeMap<>();
        List<CheckResult> repeats = new ArrayList<>();
        for (Event point : check.settings().find(Check.GROUP).map(sortie::group).orElse(sortie.points())) {
            Evidence repeat = new Evidence(check, sortie, point);
            Series values = repeat.counted().errors();
            if (values.isEmpty()) {
                return List.of(nothing(whole, "no data at point '" + point.text() + "'"));
            }
            double middle = (point.span().start() + point.span().end()) / 2;
            while (means.containsKey(middle)) {
                middle = Math.nextUp(middle);
            }
            means.put(middle, mean(channel, values.values()));
            // Each repeat is vouched for as if it were a passing check of its own.
            repeats.add(repeat.vouched(repeat.single(channel, middle, 0, Tolerance.of(0)), repeat.coverage(), 100));
        }
        if (means.size() < 2) {
            return List.of(nothing(whole, "repeatability needs two points or more in the group"));
        }
        SeriesBuilder each = new SeriesBuilder(channel);
        means.forEach(each::add);
        double overall =
                mean(channel, means.values().stream().mapToDouble(mean -> mean).toArray());
        CheckResult result = whole.summary(Comparison.ofTarget(overall, each.build()), whole.tolerance());
        for (CheckResult repeat : repeats) {
            boolean thin = result.verdict() == Verdict.PASS && repeat.verdict() == Verdict.NO_DATA;
            result = result.withVerdict(
                            thin ? Verdict.NO_DATA : result.verdict(),
                            Math.min(result.timeCoverage(), repeat.timeCoverage()))
                    .remarking(repeat.remark().isEmpty() ? "" : "at '" + repeat.pointName() + "' " + repeat.remark());
        }
        return List.of(result);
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
