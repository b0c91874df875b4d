package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.compare.Comparison;
import io.sortie.compare.Verdict;
import io.sortie.data.Channel;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.dimension.SiEquivalent;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;

/** Estimate minus truth. */
public final class ErrorRule extends Rule {
    /** With no tolerance, errors under this share of the truth's own spread need no explaining. */
    private static final double SMALL_SHARE = 0.1;

    public ErrorRule() {
        super(Set.of(Trait.RANKED), sampledKeys(Check.TRUTH, Check.ESTIMATE));
    }

    static Pairing pairing(BoundCheck check) {
        Series truth = check.series(Check.TRUTH);
        Series estimate = check.series(Check.ESTIMATE);
        Unit unit = truth.channel().unit();
        OptionalDouble factor = unit.convertsTo(estimate.channel().unit())
                ? OptionalDouble.empty()
                : SiEquivalent.between(estimate.channel().unit(), unit);
        return new Pairing(
                truth,
                factor.isEmpty()
                        ? estimate
                        : estimate.as(Channel.of(estimate.channel().name(), unit))
                                .through(new Scale(factor.getAsDouble())));
    }

    static Comparison againstTruth(BoundCheck check, Span span) {
        Pairing pair = pairing(check);
        return Pairing.fairest(
                check,
                span,
                List.of(pair),
                Comparison.around(span, pair.truth(), pair.estimate()),
                time -> pair.truth()
                        .channel()
                        .difference(pair.estimate().valueAt(time), pair.truth().valueAt(time)));
    }

    @Override
    public Comparison compare(BoundCheck check, Span span) {
        return againstTruth(check, span);
    }

    @Override
    CheckResult judge(Evidence evidence) {
        Check check = evidence.check().check();
        return evidence.sampled(check.subject().equals(check.reference()) ? "it is compared with itself" : "");
    }

    @Override
    public Optional<String> diagnose(CheckResult whole, Predicate<String> mounted) {
        boolean poor = whole.verdict() == Verdict.FAIL
                || (whole.verdict() == Verdict.NOT_JUDGED
                        && whole.statistics().rms()
                                > SMALL_SHARE
                                        * Diagnosis.spread(whole.comparison().truth()));
        String sensor = mounted.test(whole.check().subject())
                ? "the sensor"
                : mounted.test(whole.check().reference()) ? "the truth's sensor" : "";
        return poor && !whole.isThin() ? Diagnosis.of(whole.comparison(), sensor) : Optional.empty();
    }

    @Override
    public String label(Check check) {
        return check.subject();
    }

    private record Scale(double factor) implements DoubleUnaryOperator {
        @Override
        public double applyAsDouble(double value) {
            return factor * value;
        }
    }
}
