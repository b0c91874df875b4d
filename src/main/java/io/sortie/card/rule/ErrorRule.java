package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.compare.Comparison;
import io.sortie.data.Channels;
import io.sortie.data.Span;
import io.sortie.data.Units;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Estimate minus truth. */
public final class ErrorRule extends Rule {
    private static final double STANDING_OFFSET = Units.degrees(10);

    public ErrorRule() {
        super(Set.of(Trait.RANKED), sampledKeys(Check.TRUTH, Check.ESTIMATE));
    }

    static Comparison againstTruth(BoundCheck check, Span span) {
        return Comparison.around(span, check.series(Check.TRUTH), check.series(Check.ESTIMATE));
    }

    @Override
    public Comparison compare(BoundCheck check, Span span) {
        return againstTruth(check, span);
    }

    @Override
    CheckResult judge(Evidence evidence) {
        String advice =
                hasStandingOffset(evidence.counted()) ? "a standing offset; check how the sensor is mounted" : "";
        return evidence.withShortfall(evidence.result(evidence.counted(), advice));
    }

    @Override
    public String label(Check check) {
        return check.subject();
    }

    private static boolean hasStandingOffset(Comparison counted) {
        if (!List.of(Channels.ROLL, Channels.PITCH, Channels.HEADING).contains(counted.channel())) {
            return false;
        }
        double[] errors = counted.errors().values();
        double bias = Arrays.stream(errors).average().orElse(0);
        return Math.abs(bias) > STANDING_OFFSET
                && Arrays.stream(errors)
                                .filter(error -> Math.abs(error - bias) < Math.abs(bias) / 3)
                                .count()
                        > 0.8 * errors.length;
    }
}
