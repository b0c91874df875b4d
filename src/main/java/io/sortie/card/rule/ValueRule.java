package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.ResultValue;
import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.compare.Verdict;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Measure;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One number for a stretch of a channel, such as its mean or its slope, against limits or a target. */
public final class ValueRule extends FittedRule {
    public static final String VALUE = "value";
    public static final Parameter AGAINST = Parameter.text(
            "against", "", "The name of the value to plot it against, over a group's points; else the first.");
    public static final Parameter DEGREE = Parameter.integer(
                    "degree", 1, "Of the curve through that plot: 1 for a line, 2 for a parabola.")
            .between(1, 3);
    private static final Parameter TAKE = Parameter.choice("take", Take.labels(), "Which number.");

    public ValueRule() {
        super(TAKE, Check.MINIMUM, Check.MAXIMUM, Check.TARGET, Check.TOLERANCE, AGAINST, DEGREE);
    }

    @Override
    public String label(Check check) {
        return check.subject() + " " + take(check).label();
    }

    @Override
    public String reference(Check check) {
        Settings settings = check.settings();
        String limits = Stream.of(
                        settings.find(Check.TARGET)
                                .map(target -> target
                                        + settings.find(Check.TOLERANCE)
                                                .map(" ± "::concat)
                                                .orElse("")),
                        settings.find(Check.MINIMUM).map("at least "::concat),
                        settings.find(Check.MAXIMUM).map("at most "::concat))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", "));
        return (take(check).label() + " " + limits).strip();
    }

    @Override
    Channel judged(Check check, Channel errors) {
        return take(check).channel(errors);
    }

    @Override
    List<String> keysOfValues(Check check) {
        return List.of(VALUE);
    }

    @Override
    public String nameOf(Check check, ResultValue value) {
        return take(check).label();
    }

    /** A mistake in a limit is found before there are any samples. */
    @Override
    public Comparison compare(BoundCheck check, Span span) {
        Comparison samples = super.compare(check, span);
        margin(check, judged(check.check(), samples.channel()), 0);
        return samples;
    }

    @Override
    CheckResult reduce(Evidence evidence, Series samples) {
        Take take = take(evidence.check().check());
        if (take.needsTime() && samples.size() < 2) {
            return nothing(evidence, "a " + take.label() + " needs two samples or more");
        }
        if (take == Take.INTEGRAL && samples.unbroken().size() > 1) {
            return nothing(evidence, "there is a gap, across which nothing is integrated");
        }
        Take.Taken taken = take.of(samples, samples.unwrapped());
        Channel measured = take.channel(samples.channel());
        double margin = margin(evidence.check(), measured, taken.number().value());
        boolean outside = margin < 0 && Tolerance.of(0).isExceededBy(margin);
        double[] times = samples.times();
        return evidence.fitted(
                        curve(samples.channel(), times, i -> taken.line().at(times[i] - times[0])),
                        Double.isInfinite(margin) ? Verdict.NOT_JUDGED : outside ? Verdict.FAIL : Verdict.PASS,
                        List.of(new ResultValue(VALUE, measured, taken.number())))
                .remarking(closeCall(taken.number(), margin));
    }

    /** How far inside its nearest limit a value is; negative outside, and infinite with no limit. */
    private static double margin(BoundCheck check, Channel measured, double value) {
        Settings settings = check.settings();
        double margin = Double.POSITIVE_INFINITY;
        if (settings.has(Check.MINIMUM) || settings.has(Check.MAXIMUM)) {
            margin = Limits.of(check, measured).margin(value);
        }
        if (settings.has(Check.TOLERANCE)) {
            double target = check.level(Check.TARGET, measured.unit());
            double band = Tolerance.of(
                            Measure.parse(settings.text(Check.TOLERANCE)).differenceToSi(measured.unit()))
                    .limit();
            double error = measured.wrap() == Channel.Wrap.NONE ? value - target : measured.difference(value, target);
            margin = Math.min(margin, band - Math.abs(error));
        } else if (settings.has(Check.TARGET)) {
            throw new BadInputException("a value's target needs a 'tolerance'; add one, or leave the target out");
        }
        return margin;
    }

    private static Take take(Check check) {
        return Take.valueOf(check.settings().text(TAKE).toUpperCase(Locale.ROOT));
    }
}
