package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.ResultValue;
import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Event;
import io.sortie.data.Measure;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.data.settings.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that one kind of check means: its keys and defaults, its errors over a span, its verdict, its alarm and how it is
 * drawn. Unless it says otherwise, a rule has an error at each sample and passes when enough of them are in tolerance.
 * A new kind is a subclass and a constant in {@link Check.Kind}.
 */
public abstract class Rule {
    /** For the kinds in which one sample out of tolerance is already the fault. */
    static final Parameter PERSIST_AT_ONCE = Check.PERSIST.defaultingTo("0");

    /** Of a target or a limit on a readout: enough for 1013.25 hPa. */
    static final int LEVEL_DIGITS = 6;

    private static final double USUAL_PERSISTENCE_SECONDS = 1;

    private final Set<Trait> traits;
    private final List<Parameter> keys;

    /** What sets a kind apart from a signed error at each sample of a channel. */
    public enum Trait {
        /** It gives one figure for a stretch of flight, and so has no alarm. */
        SUMMARY,
        /** It measures a distance or a time, which has no sign to flip and no truth to be drawn against. */
        UNSIGNED,
        /** Checks with one truth are rival methods, which are ranked and share a plot. */
        RANKED,
        /** It fits a curve to a channel, and reads its values from that. Its errors are only what the curve leaves. */
        FITTED,
        /** Its keys name sources, whose positions or attitudes it reads, rather than channels. */
        NAMES_SOURCES
    }

    /** A key that is given here with a default of its own has that default in this kind. */
    Rule(Set<Trait> traits, Parameter... own) {
        this.traits = traits;
        keys = Stream.of(List.of(Check.NAME), List.of(own), List.of(Check.COVERAGE, Check.BASELINE))
                .flatMap(List::stream)
                .toList();
    }

    /** These, and then the keys of every kind that holds each sample to a band. */
    static Parameter[] sampledKeys(Parameter... own) {
        Stream<Parameter> usual =
                Stream.of(Check.GOAL, Check.TOLERANCE, Check.WITHIN, Check.WHEN, Check.OVER, Check.PERSIST);
        return Stream.concat(Stream.of(own), usual).toArray(Parameter[]::new);
    }

    public final boolean is(Trait trait) {
        return traits.contains(trait);
    }

    // What a card says.

    public final List<Parameter> keys() {
        return keys;
    }

    /** A key with the default that it has in this kind. */
    final Parameter own(Parameter key) {
        return keys.stream()
                .filter(one -> one.name().equals(key.name()))
                .findFirst()
                .orElse(key);
    }

    /** What a check is judged against, in a few words. */
    public String reference(Check check) {
        return check.settings().find(Check.TRUTH).orElse(check.settings().text(Check.TARGET));
    }

    /** What tables call a check that has no name. */
    public String label(Check check) {
        return check.subject() + " " + check.kind().label();
    }

    /** The SOURCE.channel at whose samples a check is judged. */
    public String subjectChannel(BoundCheck check) {
        return check.check().subject() + (is(Trait.NAMES_SOURCES) ? "." + Channels.LATITUDE : "");
    }

    /** A check's bands in SI, where a value with no unit is in the given one. */
    public Tolerance tolerance(Check check, Unit usual) {
        Function<Parameter, Double> band = key -> check.settings()
                .find(key)
                .map(text -> halfWidth(Measure.parse(text), usual))
                .orElse(Double.NaN);
        return new Tolerance(
                band.apply(Check.TOLERANCE),
                band.apply(Check.GOAL),
                check.settings().number(own(Check.WITHIN)));
    }

    double halfWidth(Measure band, Unit usual) {
        return band.differenceToSi(usual);
    }

    /** What its targets, limits and bands measure, where its errors measure this. */
    Channel judged(Check check, Channel errors) {
        return errors;
    }

    /** The unit of a band that is typed without one. */
    Unit bareUnit(Channel measured) {
        return measured.unit();
    }

    // Errors and verdicts.

    /** The errors {@linkplain Series#around around} a span, whether or not the check's condition holds. */
    public abstract Comparison compare(BoundCheck check, Span span);

    /** The truth and the estimate behind the errors, at least around a span; none where a channel is held to a constant. */
    List<Pairing> pairings(BoundCheck check, Span span) {
        return check.namesTruth() ? List.of(ErrorRule.pairing(check)) : List.of();
    }

    /** False where only the times of the samples matter. */
    public boolean readsValues() {
        return true;
    }

    /**
     * The one plain fault that accounts for a result over the whole sortie, if there is one.
     *
     * @param mounted whether a SOURCE.channel comes from a sensor that could sit askew
     */
    public Optional<String> diagnose(CheckResult whole, Predicate<String> mounted) {
        return Optional.empty();
    }

    /** The result at one point, or over the sortie. */
    CheckResult judge(Evidence evidence) {
        return evidence.sampled("");
    }

    /** A point's own check. */
    public CheckResult judgeAt(BoundCheck check, Sortie sortie, Event point) {
        return judge(new Evidence(check, sortie, point));
    }

    /** A card-wide check: over the sortie, and at each point where its condition ever holds. */
    public List<CheckResult> judgeThroughout(BoundCheck check, Sortie sortie) {
        List<CheckResult> results = sortie.points().stream()
                .filter(point -> appliesAtPoints(check.check()))
                .map(point -> new Evidence(check, sortie, point))
                .filter(evidence -> !evidence.isRuledOut())
                .map(this::judge)
                .collect(Collectors.toCollection(ArrayList::new));
        if (!check.settings().is(Check.OVER, "points")) {
            results.add(0, judge(new Evidence(check, sortie, null)));
        } else if (results.isEmpty()) {
            // With no point to judge it at, a check must not vanish as if it had passed.
            results.add(nothing(new Evidence(check, sortie, null), "it applies at no test point"));
        }
        return results;
    }

    /** Whether a card-wide check is judged at each test point. */
    public final boolean appliesAtPoints(Check check) {
        return check.settings().is(Check.OVER, "points")
                || (check.settings().is(Check.OVER, "both") && !is(Trait.SUMMARY));
    }

    /** A result with no figures. */
    CheckResult nothing(Evidence evidence, String why) {
        return evidence.nothing(evidence.all().channel(), evidence.tolerance(), why);
    }

    // Live alarms.

    /** How many seconds an error stays out of tolerance before its alarm. */
    public final double persistence(Check check) {
        return check.settings().has(own(Check.PERSIST))
                ? check.settings().number(own(Check.PERSIST))
                : USUAL_PERSISTENCE_SECONDS;
    }

    /** The seconds without a sample that are themselves out of tolerance. */
    public double longestSilence(Tolerance tolerance) {
        return Double.POSITIVE_INFINITY;
    }

    /** The words of the alarm for the error at a time. The check is {@linkplain BoundCheck#spelledOut spelled out}. */
    public String alarm(Check check, Comparison all, Tolerance tolerance, double time) {
        Unit unit = UnitSystem.AVIATION.unitOf(all.channel());
        return check.label() + " out of tolerance: "
                + amount(unit.differenceFromSi(all.errors().valueAt(time)), unit) + " against "
                + amount(unit.differenceFromSi(tolerance.limit()), unit);
    }

    static String amount(double value, Unit unit) {
        return unit.written(value, Math.abs(value) < 1000 ? 3 : 5);
    }

    // Large readouts.

    /** The figure to read for the error at a time: a number, then a space and its unit if it has one. */
    public String readout(CheckResult result, double time, UnitSystem units) {
        Unit unit = units.unitOf(result.channel());
        double error = unit.differenceFromSi(result.comparison().errors().valueAt(time));
        String figure = figure(error, unit, result.tolerance().limit(), result, time);
        return error > 0 && !is(Trait.UNSIGNED) ? "+" + figure : figure;
    }

    /** What a {@link #readout} is held to, in the same unit, as in "error within ±5 deg". */
    public String bounds(CheckResult result, UnitSystem units) {
        return band(result, units)
                .map(band -> (is(Trait.UNSIGNED) ? "at most " : "error within ±") + band)
                .orElse(is(Trait.UNSIGNED) ? "" : "error");
    }

    /** The tolerance with its unit, if there is one. */
    static Optional<String> band(CheckResult result, UnitSystem units) {
        Unit unit = units.unitOf(result.channel());
        return result.tolerance().hasLimit()
                ? Optional.of(
                        unit.written(unit.differenceFromSi(result.tolerance().limit()), 3))
                : Optional.empty();
    }

    /**
     * A value that is already in its unit. Its decimals hold still, but for those that it takes to see that it is out of
     * tolerance.
     *
     * @param scale in SI, a difference that should show to two digits; NaN or 0 where there is none
     */
    static String figure(double value, Unit unit, double scale, CheckResult result, double time) {
        double size = scale > 0 ? unit.differenceFromSi(scale) : Math.max(Math.abs(value) / 10, 0.01);
        double decimals = Math.max(0, 1 - Math.floor(Math.log10(size) + 1e-9));
        double error = result.comparison().errors().valueAt(time);
        if (result.tolerance().isExceededBy(error)) {
            double excess =
                    unit.differenceFromSi(Math.abs(error) - result.tolerance().limit());
            decimals = Math.max(decimals, Math.min(decimals + 3, Math.ceil(-Math.log10(excess) - 1e-9)));
        }
        boolean count = unit.symbol().isEmpty() && value == Math.rint(value);
        return (Decimals.fixed(value, count ? 0 : (int) decimals) + " " + unit).strip();
    }

    // Plots and tables.

    /** The name of the curve that the subject is drawn against, above the errors; empty where they alone tell it all. */
    public Optional<String> truthCurve(Check check) {
        return is(Trait.UNSIGNED) || is(Trait.SUMMARY) ? Optional.empty() : Optional.of(reference(check));
    }

    /** Whether it has anything to draw along the time axis. */
    public final boolean isDrawn() {
        return !is(Trait.SUMMARY) || is(Trait.FITTED);
    }

    /** A result's chief values in words, for the kinds that are there to find them; else empty. */
    public String found(CheckResult result, UnitSystem units) {
        return "";
    }

    /** What a reader calls one of its values. */
    public String nameOf(Check check, ResultValue value) {
        return value.key();
    }

    /** Checks with one key share a plot. The window's settings store it. */
    public final String plotKey(Check check) {
        return check.kind().label() + " " + (is(Trait.RANKED) ? "" : check.subject() + " ") + reference(check);
    }

    /** Whether a remark does more than add a plain fact to the figures. */
    public boolean castsDoubt(String remark) {
        return !remark.isEmpty();
    }
}
