package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.compare.Comparison;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Event;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import io.sortie.data.Span;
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
        for (Event point : check.settings().find(Check.GROUP).map(sortie::group).orElse(sortie.points())) {
            Series values = new Evidence(check, sortie, point).counted().errors();
            if (values.isEmpty()) {
                return List.of(nothing(whole, "no data at point '" + point.text() + "'"));
            }
            double middle = (point.span().start() + point.span().end()) / 2;
            while (means.containsKey(middle)) {
                middle = Math.nextUp(middle);
            }
            means.put(middle, mean(channel, values.values()));
        }
        if (means.size() < 2) {
            return List.of(nothing(whole, "repeatability needs two points or more in the group"));
        }
        SeriesBuilder each = new SeriesBuilder(channel);
        means.forEach(each::add);
        double overall =
                mean(channel, means.values().stream().mapToDouble(mean -> mean).toArray());
        return List.of(whole.summary(Comparison.ofTarget(overall, each.build()), whole.tolerance()));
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
