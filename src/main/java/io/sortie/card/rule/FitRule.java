package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.ResultValue;
import io.sortie.card.expression.Expression;
import io.sortie.compare.Comparison;
import io.sortie.compare.Verdict;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.data.dimension.SiEquivalent;
import io.sortie.data.settings.Parameter;
import io.sortie.reduce.Estimated;
import io.sortie.reduce.Regression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Least squares of a channel on others, for stability derivatives and calibrations. All is in SI and radians. */
public final class FitRule extends FittedRule {
    public static final Parameter TERMS =
            Parameter.text("terms", "", "What explains it: channels or formulas, with commas between them.");

    private static final Parameter LEAST_R2 = Parameter.number(
                    "minimum_r2", Units.NONE, "The least share of the channel's variance that the fit must explain.")
            .between(0, 1);
    private static final String CONSTANT = "constant";
    private static final String R2 = "r2";
    private static final int MOST_TERMS = 30;
    private static final int SAMPLES_TO_A_TERM = 3;

    /** The other terms then explain 98 % of a term, and its standard error is seven times what it would be without them. */
    private static final double ALIKE_INFLATION = 50;

    public FitRule() {
        super(TERMS, LEAST_R2);
    }

    /** The terms as they are written. A comma inside brackets or backticks belongs to its term. */
    public static List<String> split(String terms) {
        List<String> each = new ArrayList<>(List.of(""));
        int depth = 0;
        boolean quoted = false;
        for (int i = 0; i < terms.length(); i++) {
            char c = terms.charAt(i);
            quoted ^= c == '`';
            depth += quoted ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == ',' && depth == 0 && !quoted) {
                each.add("");
            } else {
                each.set(each.size() - 1, each.get(each.size() - 1) + c);
            }
        }
        return each.stream().map(String::strip).filter(term -> !term.isEmpty()).toList();
    }

    @Override
    public String reference(Check check) {
        int count = terms(check).size();
        return (count == 1 ? terms(check).get(0) : count + " terms")
                + check.settings().find(LEAST_R2).map(", r2 at least "::concat).orElse("");
    }

    @Override
    List<String> keysOfValues(Check check) {
        return Stream.of(List.of(R2), terms(check), List.of(CONSTANT))
                .flatMap(List::stream)
                .toList();
    }

    /** Only a time at which every term has a value has an answer. */
    @Override
    public Comparison compare(BoundCheck check, Span span) {
        Series flown = check.series(Check.CHANNEL);
        List<Expression.InSi> terms = bound(check);
        return Comparison.of(flown, flown, flown.around(span).map(flown.channel(), (time, value) -> {
            boolean known =
                    terms.stream().allMatch(term -> Double.isFinite(term.value().applyAsDouble(time)));
            return known ? value : Double.NaN;
        }));
    }

    @Override
    CheckResult reduce(Evidence evidence, Series samples) {
        List<String> names = terms(evidence.check().check());
        if (samples.size() < SAMPLES_TO_A_TERM * (names.size() + 1)) {
            return nothing(evidence, "there are too few samples for so many terms");
        }
        Channel channel = samples.channel();
        SiEquivalent si = SiEquivalent.of(channel.unit());
        double toSi = si.factor() / channel.unit().scale();
        double[] times = samples.times();
        double[] values = samples.unwrapped();
        List<Expression.InSi> terms = bound(evidence.check());
        Regression fit = new Regression(
                terms.stream().map(term -> term.along(times)).toList(),
                Arrays.stream(values).map(value -> toSi * value).toArray());
        String hopeless = those(names, j -> !fit.isDetermined(j));
        if (!hopeless.isEmpty()) {
            return nothing(
                    evidence, "nothing can be told of " + hopeless + ": it never changes, or is a sum of other terms");
        }
        if (!Double.isFinite(fit.r2())) {
            return nothing(evidence, evidence.check().check().subject() + " never changes here");
        }
        List<ResultValue> found = new ArrayList<>();
        for (int j = 0; j < names.size(); j++) {
            found.add(ResultValue.of(
                    names.get(j),
                    si.dimension().times(terms.get(j).dimension(), -1).siUnit(),
                    new Estimated(fit.coefficient(j), fit.sigma(j))));
        }
        found.add(
                ResultValue.of(CONSTANT, si.dimension().siUnit(), new Estimated(fit.constant(), fit.constantSigma())));
        found.add(ResultValue.of(R2, Units.NONE, Estimated.exact(fit.r2())));
        String alike = those(names, j -> fit.inflation(j) > ALIKE_INFLATION);
        return evidence.fitted(
                        curve(channel, times, i -> values[i] - fit.residual(i) / toSi),
                        verdict(evidence.check(), fit.r2()),
                        found)
                .remarking(alike.isEmpty() ? "" : "the data cannot well tell " + alike + " from the other terms");
    }

    private static Verdict verdict(BoundCheck check, double r2) {
        if (!check.settings().has(LEAST_R2)) {
            return Verdict.NOT_JUDGED;
        }
        return r2 >= check.settings().number(LEAST_R2) ? Verdict.PASS : Verdict.FAIL;
    }

    private static String those(List<String> names, IntPredicate test) {
        return IntStream.range(0, names.size())
                .filter(test)
                .mapToObj(names::get)
                .collect(Collectors.joining(" or "));
    }

    private static List<Expression.InSi> bound(BoundCheck check) {
        return check.lines().at(check.check(), TERMS.name(), () -> {
            List<String> terms = split(check.required(TERMS));
            if (terms.size() > MOST_TERMS || terms.stream().distinct().count() < terms.size()) {
                throw new BadInputException("a fit takes up to " + MOST_TERMS + " terms, and each only once");
            }
            return terms.stream()
                    .map(term -> Expression.parse(term).inSi(check.channels()))
                    .toList();
        });
    }

    private static List<String> terms(Check check) {
        return split(check.settings().text(TERMS));
    }
}
