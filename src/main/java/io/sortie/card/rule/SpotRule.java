package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.compare.Comparison;
import io.sortie.data.Channels;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.geometry.Geodetic;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/** The distance from a spot when a condition, such as touchdown, first turns true. */
public final class SpotRule extends Rule {
    private static final int BISECTIONS = 30;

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

    @Override
    CheckResult judge(Evidence evidence) {
        Series fixes = evidence.all().errors().within(evidence.span());
        // It must turn true: an aircraft that starts on the ground has not touched down.
        for (int i = 1; i < fixes.size(); i++) {
            if (!evidence.applies(fixes.time(i - 1)) && evidence.applies(fixes.time(i))) {
                double time = turnsTrue(evidence, fixes.time(i - 1), fixes.time(i));
                return fixes.gapAfter(i - 1)
                        ? nothing(evidence, "there is a gap in the position when its condition turns true")
                        : evidence.single(
                                fixes.channel().named("distance_from_spot"),
                                time,
                                distanceFromSpot(evidence.check()).applyAsDouble(time),
                                evidence.tolerance());
            }
        }
        return nothing(evidence, "its condition never turns true");
    }

    private static double turnsTrue(Evidence evidence, double from, double to) {
        double before = from;
        double after = to;
        for (int halving = 0; halving < BISECTIONS; halving++) {
            double middle = (before + after) / 2;
            boolean holds = evidence.applies(middle);
            before = holds ? before : middle;
            after = holds ? middle : after;
        }
        return after;
    }

    /** In metres, at any time, between fixes too. */
    private static DoubleUnaryOperator distanceFromSpot(BoundCheck check) {
        Geodetic spot =
                new Geodetic(check.level(Check.LATITUDE, Units.DEGREE), check.level(Check.LONGITUDE, Units.DEGREE), 0);
        DoubleFunction<Geodetic> flown = PositionRule.positions(check, Check.SOURCE);
        return time -> PositionRule.distance(spot, flown.apply(time));
    }
}
