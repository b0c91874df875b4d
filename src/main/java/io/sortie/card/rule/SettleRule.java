package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.Moment;
import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.compare.Verdict;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.data.settings.Settings;
import java.util.Set;

/** The time until an error enters its band for good. */
public final class SettleRule extends Rule {
    private static final Channel SETTLING_TIME = Channel.of("time_to_settle", Units.SECOND);
    /** It must be seen to stay inside for this share of the time that it took to get there. */
    private static final double LEAST_HOLD = 0.1;

    public SettleRule() {
        super(
                Set.of(Trait.SUMMARY, Trait.UNSIGNED),
                Check.TRUTH,
                Check.ESTIMATE,
                Check.CHANNEL,
                Check.TARGET,
                Check.TOLERANCE,
                Check.TIME,
                Check.WHEN,
                Check.OVER);
    }

    @Override
    public Comparison compare(BoundCheck check, Span span) {
        return check.namesTruth() ? ErrorRule.againstTruth(check, span) : TargetRule.againstTarget(check, span);
    }

    @Override
    CheckResult judge(Evidence evidence) {
        if (!evidence.tolerance().hasLimit()) {
            throw new BadInputException("this settle check needs 'tolerance', the band to settle in; add it");
        }
        Series errors = evidence.counted().errors();
        if (errors.isEmpty()) {
            return nothing(evidence, evidence.whyEmpty());
        }
        int settled = errors.size();
        while (settled > 0 && !evidence.tolerance().isExceededBy(errors.value(settled - 1))) {
            settled--;
        }
        if (settled == errors.size()) {
            return nothing(evidence, "it never settles")
                    .withVerdict(Verdict.FAIL, evidence.coverage().percent());
        }
        Settings settings = evidence.check().settings();
        Tolerance allowed = Tolerance.of(settings.has(Check.TIME) ? settings.number(Check.TIME) : Double.NaN);
        double took =
                Moment.toMicrosecond(errors.time(settled) - evidence.wanted().start());
        CheckResult result = evidence.vouched(
                evidence.single(SETTLING_TIME, errors.time(settled), took, allowed), evidence.coverage(), 100);
        double held = errors.span().end() - errors.time(settled);
        // An error that is only passing through the band when the data end has not settled.
        return result.verdict() == Verdict.PASS
                        && held < LEAST_HOLD * took
                        && evidence.check().settings().number(Check.COVERAGE) > 0
                ? result.withVerdict(Verdict.NO_DATA, result.timeCoverage())
                        .remarking("it is inside for only the last " + Units.SECOND.written(held, 2))
                : result;
    }

    @Override
    CheckResult nothing(Evidence evidence, String why) {
        return evidence.nothing(SETTLING_TIME, Tolerance.NONE, why);
    }
}
