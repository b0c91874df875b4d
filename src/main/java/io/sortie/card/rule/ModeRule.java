package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.ResultValue;
import io.sortie.compare.Verdict;
import io.sortie.data.Quantity;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.reduce.Estimated;
import io.sortie.reduce.Mode;
import io.sortie.reduce.Oscillation;
import java.util.List;

/** The period and damping of a channel's free response, against a least damping. */
public final class ModeRule extends FittedRule {
    private static final Parameter LEAST_DAMPING = Parameter.number(
                    "minimum_damping", Units.NONE, "The least damping ratio that passes; 0 forbids only growth.")
            .between(-1, 1);

    /** Not an angular rate, which would be shown in degrees. */
    private static final Unit NATURAL_FREQUENCY = new Unit("rad/s", Quantity.OTHER, 1, 0);

    public ModeRule() {
        super(LEAST_DAMPING);
    }

    @Override
    public String reference(Check check) {
        return check.settings()
                .find(LEAST_DAMPING)
                .map("damping at least "::concat)
                .orElse("its free response");
    }

    @Override
    List<String> keysOfValues(Check check) {
        return List.of("damping", "period", "frequency", "time_to_half", "r2");
    }

    @Override
    int chiefValues(Check check) {
        return 2;
    }

    @Override
    CheckResult reduce(Evidence evidence, Series samples) {
        Series unbroken = samples.longestUnbroken();
        if (unbroken.size() < Mode.FEWEST_SAMPLES) {
            return nothing(evidence, "a mode needs " + Mode.FEWEST_SAMPLES + " samples in a row");
        }
        return Mode.find(unbroken.times(), unbroken.unwrapped())
                .map(mode -> result(evidence, unbroken, mode))
                .orElseGet(() -> nothing(evidence, "there is no clear mode here"));
    }

    private static CheckResult result(Evidence evidence, Series samples, Mode mode) {
        Oscillation fit = mode.curve();
        double[] times = samples.within(new Span(fit.start(), fit.end())).times();
        boolean judged = evidence.check().settings().has(LEAST_DAMPING);
        double margin =
                judged ? mode.damping().value() - evidence.check().settings().number(LEAST_DAMPING) : Double.NaN;
        return evidence.fitted(
                        curve(samples.channel(), times, i -> fit.valueAt(times[i])),
                        !judged ? Verdict.NOT_JUDGED : margin >= 0 ? Verdict.PASS : Verdict.FAIL,
                        List.of(
                                ResultValue.of("period", Units.SECOND, mode.period()),
                                ResultValue.of("frequency", NATURAL_FREQUENCY, mode.frequency()),
                                ResultValue.of("damping", Units.NONE, mode.damping()),
                                ResultValue.of("time_to_half", Units.SECOND, mode.timeToHalf()),
                                ResultValue.of("r2", Units.NONE, Estimated.exact(mode.r2()))))
                .remarking(closeCall(mode.damping(), margin))
                .remarking(
                        mode.isClean() ? "" : "the mode is only " + Math.round(100 * mode.r2()) + " % of the motion");
    }

    @Override
    public String found(CheckResult result, UnitSystem units) {
        Series fitted = result.comparison().errors();
        CheckResult.Scope scope = result.scope();
        return fitted.isEmpty() || scope == null
                ? ""
                : super.found(result, units) + ", from " + scope.clock().written(fitted.span());
    }
}
