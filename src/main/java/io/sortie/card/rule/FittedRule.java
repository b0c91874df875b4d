package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.ResultValue;
import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.compare.Verdict;
import io.sortie.data.Channel;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.reduce.Estimated;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the kinds share that reduce a stretch of one channel to a few values, by fitting a curve to it. */
abstract class FittedRule extends Rule {
    FittedRule(Parameter... own) {
        super(
                Set.of(Trait.SUMMARY, Trait.FITTED),
                Stream.of(List.of(Check.CHANNEL), List.of(own), List.of(Check.WHEN, Check.OVER))
                        .flatMap(List::stream)
                        .toArray(Parameter[]::new));
    }

    /** The result for the samples that count, of which there is at least one. */
    abstract CheckResult reduce(Evidence evidence, Series samples);

    /** The keys of all its values, those that a reader looks for first at the front. */
    abstract List<String> keysOfValues(Check check);

    /** How many of those stand for the result. */
    int chiefValues(Check check) {
        return 1;
    }

    @Override
    public Tolerance tolerance(Check check, Unit usual) {
        return Tolerance.NONE;
    }

    /** Until a curve is fitted, the channel is held to itself, which gives the times that have a sample. */
    @Override
    public Comparison compare(BoundCheck check, Span span) {
        Series flown = check.series(Check.CHANNEL);
        return Comparison.of(flown, flown, flown.around(span));
    }

    @Override
    final CheckResult judge(Evidence evidence) {
        Series samples = evidence.counted().errors();
        return samples.isEmpty() ? nothing(evidence, evidence.whyEmpty()) : reduce(evidence, samples);
    }

    /** The samples are still there to be looked at, and the keys to be read. */
    @Override
    final CheckResult nothing(Evidence evidence, String why) {
        Series flown = evidence.all().estimate();
        return evidence.summary(Comparison.of(flown, Series.empty(flown.channel())), Tolerance.NONE)
                .withVerdict(Verdict.NO_DATA, 0)
                .withValues(keysOfValues(evidence.check().check()).stream()
                        .map(key -> ResultValue.of(key, Units.NONE, Estimated.UNKNOWN))
                        .toList())
                .remarking(why);
    }

    @Override
    public String found(CheckResult result, UnitSystem units) {
        return keysOfValues(result.check()).stream()
                .limit(chiefValues(result.check()))
                .flatMap(key -> result.value(key).stream())
                .map(value -> nameOf(result.check(), value) + " " + value.written(units))
                .collect(Collectors.joining(", "));
    }

    @Override
    public String readout(CheckResult result, double time, UnitSystem units) {
        return result.value(keysOfValues(result.check()).get(0))
                .map(value -> {
                    Unit unit = units.unitOf(value.channel());
                    return (value.figure(unit) + " " + unit).strip();
                })
                .orElse("");
    }

    @Override
    public String bounds(CheckResult result, UnitSystem units) {
        return reference(result.spelledOut());
    }

    @Override
    public Optional<String> truthCurve(Check check) {
        return Optional.of("as recorded");
    }

    /** A curve through the times of these samples, and in their channel's range. */
    static Series curve(Channel channel, double[] times, IntToDoubleFunction valueOfSample) {
        return Series.of(
                channel,
                times,
                IntStream.range(0, times.length)
                        .mapToDouble(valueOfSample)
                        .map(channel::wrapped)
                        .toArray());
    }

    /**
     * Says so where chance could have put a value on the other side of its limit.
     *
     * @param margin how far inside or outside it is, in SI
     */
    static String closeCall(Estimated value, double margin) {
        return Math.abs(margin) < 2 * value.sigma() ? "it is within two standard errors of its limit" : "";
    }
}
