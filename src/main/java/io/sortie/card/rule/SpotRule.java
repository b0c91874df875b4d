package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.compare.Comparison;
import io.sortie.data.Channels;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.geometry.Geodetic;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/** The distance from a spot when a condition, such as touchdown, first turns true. */
public final class SpotRule extends Rule {

    public SpotRule() {
        super(
                Set.of(Trait.SUMMARY, Trait.UNSIGNED, Trait.NAMES_SOURCES),
                Check.SOURCE,
                Check.LATITUDE,
                Check.LONGITUDE,
                Check.GOAL,
                Check.TOLERANCE,
                Check.WHEN,
                Check.OVER);
    }

    @Override
    public String reference(Check check) {
        return "spot";
    }

    @Override
    public Comparison compare(BoundCheck check, Span span) {
        check.required(Check.WHEN);
        DoubleUnaryOperator fromSpot = distanceFromSpot(check);
        Series fixes = check.series(Check.SOURCE, Channels.LATITUDE).around(span);
        return Comparison.ofTarget(
                0, fixes.map(PositionRule.DISTANCE, (time, latitude) -> fromSpot.applyAsDouble(time)));
    }

    /** All that it needs is that instant, so it has an answer for all of its time or for none. */
    @Override
    CheckResult judge(Evidence evidence) {
        List<ConditionTimes.Run> runs = evidence.condition().runs();
        // It must turn true: an aircraft that starts on the ground has not touched down.
        boolean wasFalse = false;
        for (int i = 0; i < runs.size(); i++) {
            if (wasFalse && runs.get(i).holds()) {
                return runs.get(i - 1).isUnknown()
                        ? nothing(evidence, "there is a gap in its condition just before that turns true")
                        : distanceAt(evidence, runs.get(i).start());
            }
            wasFalse |= runs.get(i).outcome() == 0;
        }
        return nothing(evidence, "its condition never turns true");
    }

    private CheckResult distanceAt(Evidence evidence, double time) {
        Series fixes = evidence.all().errors();
        int before = fixes.indexAtOrBefore(time);
        double distance = distanceFromSpot(evidence.check()).applyAsDouble(time);
        boolean sparse = before >= 0
                && before + 1 < fixes.size()
                && fixes.time(before + 1) - fixes.time(before) > Coverage.LONG_STEP_SECONDS;
        return Double.isNaN(distance) || sparse
                ? nothing(evidence, "there is a gap in the position when its condition turns true")
                : evidence.single(fixes.channel().named("distance_from_spot"), time, distance, evidence.tolerance());
    }

    /** In metres, at any time, between fixes too. */
    private static DoubleUnaryOperator distanceFromSpot(BoundCheck check) {
        Geodetic spot =
                new Geodetic(check.level(Check.LATITUDE, Units.DEGREE), check.level(Check.LONGITUDE, Units.DEGREE), 0);
        DoubleFunction<Geodetic> flown = PositionRule.positions(check, Check.SOURCE);
        return time -> PositionRule.distance(spot, flown.apply(time));
    }
}
