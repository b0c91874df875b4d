package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.ResultValue;
import io.sortie.compare.Comparison;
import io.sortie.compare.Verdict;
import io.sortie.data.Channel;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.data.dimension.SiEquivalent;
import io.sortie.reduce.Estimated;
import io.sortie.reduce.Lag;
import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Estimate minus truth. */
public final class ErrorRule extends Rule {
    public static final String LAG = "lag";
    public static final String GAIN = "gain";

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

        return evidence.sampled(check.subject().equals(check.reference()) ? "it is compared with itself" : "")
                .withValues(new LagAndGain(evidence.counted()));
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
        return poor && !whole.isThin()
                ? Diagnosis.of(
                        whole.comparison(),
                        whole.value(LAG).map(lag -> lag.number().value()).orElse(0.0),
                        sensor)
                : Optional.empty();
    }

    @Override
    public String label(Check check) {
        return check.subject();
    }

    /** Worked out when first read: no verdict needs them, and they take longer than all the statistics. */
    private static final class LagAndGain extends AbstractList<ResultValue> {
        private final Comparison counted;
        private @Nullable Lag lag;

        LagAndGain(Comparison counted) {
            this.counted = counted;
        }

        @Override
        public synchronized ResultValue get(int index) {
            if (lag == null) {
                lag = Lag.of(counted.truth(), counted.errors());
            }
            return List.of(
                            ResultValue.of(LAG, Units.SECOND, Estimated.exact(lag.seconds())),
                            ResultValue.of(GAIN, Units.NONE, Estimated.exact(lag.gain())))
                    .get(index);
        }

        @Override
        public int size() {
            return 2;
        }
    }

    private record Scale(double factor) implements DoubleUnaryOperator {
        @Override
        public double applyAsDouble(double value) {
            return factor * value;
        }
    }
}
