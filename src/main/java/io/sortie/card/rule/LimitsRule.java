package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Measure;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** How far a channel strays beyond a minimum or a maximum. Its truth is the nearest value that is allowed. One sample beyond fails it. */
public final class LimitsRule extends Rule {
    public LimitsRule() {
        super(
                Set.of(),
                Check.CHANNEL,
                Check.MINIMUM,
                Check.MAXIMUM,
                Check.WITHIN.defaultingTo("100"),
                Check.WHEN,
                Check.OVER,
                PERSIST_AT_ONCE);
    }

    @Override
    public String reference(Check check) {
        return Stream.of(
                        check.settings().find(Check.MINIMUM).map("at least "::concat),
                        check.settings().find(Check.MAXIMUM).map("at most "::concat))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", "));
    }

    @Override
    public Tolerance tolerance(Check check, Unit usual) {
        return new Tolerance(0, Double.NaN, check.settings().number(own(Check.WITHIN)));
    }

    @Override
    public Comparison compare(BoundCheck check, Span span) {
        Series flown = check.series(Check.CHANNEL);
        return Comparison.around(span, flown.through(Limits.of(check, flown.channel())), flown);
    }

    @Override
    CheckResult judge(Evidence evidence) {
        Comparison counted = evidence.counted();
        Channel channel = counted.channel();
        Settings settings = evidence.check().settings();
        Unit typed = Measure.parse(settings.find(Check.MINIMUM).orElse(settings.text(Check.MAXIMUM)))
                .unitOr(channel.unit());
        Unit unit = channel.unit().isTemperatureDifference() ? typed.forDifferences() : typed;
        double[] values = Arrays.stream(counted.errors().times())
                .map(counted.estimate()::valueAt)
                .toArray();
        DoubleSummaryStatistics seen = Arrays.stream(values).summaryStatistics();
        if (channel.wrap() == Channel.Wrap.COMPASS) {
            DoubleSummaryStatistics aboutNorth = Arrays.stream(values)
                    .map(value -> channel.difference(value, 0))
                    .summaryStatistics();
            seen = aboutNorth.getMax() - aboutNorth.getMin() < Math.min(Math.PI, seen.getMax() - seen.getMin())
                    ? aboutNorth
                    : seen;
        }
        return evidence.sampled("it ran from " + Decimals.significant(unit.fromSi(channel.wrapped(seen.getMin())), 5)
                + " to " + unit.written(unit.fromSi(channel.wrapped(seen.getMax())), 5));
    }

    @Override
    public String alarm(Check check, Comparison all, Tolerance tolerance, double time) {
        Unit unit = UnitSystem.AVIATION.unitOf(all.channel());
        return check.label() + ": " + amount(unit.fromSi(all.estimate().valueAt(time)), unit) + ", where it should be "
                + reference(check);
    }

    /** The value itself, to three digits of its limits, or two of the room between them. */
    @Override
    public String readout(CheckResult result, double time, UnitSystem units) {
        Unit unit = units.unitOf(result.channel());
        double lowest = limit(result, Check.MINIMUM, unit);
        double highest = limit(result, Check.MAXIMUM, unit);
        double scale = DoubleStream.of(lowest / 10, highest / 10, (highest - lowest) / 2)
                .map(Math::abs)
                .filter(size -> size > 1e-9)
                .min()
                .orElse(Double.NaN);
        double value = unit.fromSi(result.comparison().estimate().valueAt(time));
        return figure(value, unit, unit.differenceToSi(scale), result, time);
    }

    /** A channel that has never come has no unit to convert to, so its limits are as they were typed. */
    @Override
    public String bounds(CheckResult result, UnitSystem units) {
        if (!result.tolerance().hasLimit()) {
            return reference(result.check());
        }
        Unit unit = units.unitOf(result.channel());
        double lowest = limit(result, Check.MINIMUM, unit);
        double highest = limit(result, Check.MAXIMUM, unit);
        if (Double.isNaN(highest)) {
            return "at least " + unit.written(lowest, LEVEL_DIGITS);
        }
        return (Double.isNaN(lowest) ? "at most " : unit.written(lowest, LEVEL_DIGITS) + " to ")
                + unit.written(highest, LEVEL_DIGITS);
    }

    /** In the unit that is shown; NaN if the check has none on that side. */
    private static double limit(CheckResult result, Parameter side, Unit shown) {
        return result.check()
                .settings()
                .find(side)
                .map(text ->
                        shown.fromSi(Measure.parse(text).toSi(result.channel().unit())))
                .orElse(Double.NaN);
    }

    /** Its first remark only gives the range that it saw. */
    @Override
    public boolean castsDoubt(String remark) {
        return remark.contains(";");
    }
}
