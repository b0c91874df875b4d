package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Event;
import io.sortie.data.Measure;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.data.settings.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * All that one kind of check means: its keys and defaults, its errors over a span, its verdict, its alarm and how it is
 * drawn. Unless it says otherwise, a rule has an error at each sample and passes when enough of them are in tolerance.
 * A new kind is a subclass and a constant in {@link Check.Kind}.
 */
public abstract class Rule {
    private static final double USUAL_PERSISTENCE_SECONDS = 1;

    private final List<Parameter> keys;

    Rule(Parameter... keys) {
        this.keys = List.of(keys);
    }

    // What a card says.

    public final List<Parameter> keys() {
        return keys;
    }

    /** What a check is judged against, in a few words. */
    public String reference(Check check) {
        return check.settings().find(Check.TRUTH).orElse(check.settings().text(Check.TARGET));
    }

    /** What tables call a check that has no name. */
    public String label(Check check) {
        return check.subject() + " " + check.kind().label();
    }

    /** Whether its keys name sources, whose positions it reads, rather than channels. */
    public boolean namesSources() {
        return false;
    }

    /** The SOURCE.channel at whose samples a check is judged. */
    public final String subjectChannel(Check check) {
        return check.subject() + (namesSources() ? "." + Channels.LATITUDE : "");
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
                check.settings().number(Check.WITHIN));
    }

    double halfWidth(Measure band, Unit usual) {
        return band.differenceToSi(usual);
    }

    /** The unit of a band that is typed without one. */
    Unit bareUnit(Channel measured) {
        return measured.unit();
    }

    // Errors and verdicts.

    /** The errors {@linkplain Series#around around} a span, whether or not the check's condition holds. */
    public abstract Comparison compare(BoundCheck check, Span span);

    /** The result at one point, or over the sortie. */
    CheckResult judge(Evidence evidence) {
        return evidence.withShortfall(evidence.result(evidence.counted(), ""));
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
        return check.settings().is(Check.OVER, "points") || (check.settings().is(Check.OVER, "both") && !isSummary());
    }

    /** A result with no figures. */
    CheckResult nothing(Evidence evidence, String why) {
        return evidence.nothing(evidence.all().channel(), evidence.tolerance(), why);
    }

    /** Whether it gives one figure for a stretch of flight. Such a check has no alarm and no figure in the report. */
    public boolean isSummary() {
        return false;
    }

    // Live alarms.

    /** How many seconds an error stays out of tolerance before its alarm. */
    public final double persistence(Check check) {
        return check.settings().has(Check.PERSIST) ? check.settings().number(Check.PERSIST) : usualPersistence();
    }

    double usualPersistence() {
        return USUAL_PERSISTENCE_SECONDS;
    }

    /** The seconds without a sample that are themselves out of tolerance. */
    public double longestSilence(Tolerance tolerance) {
        return Double.POSITIVE_INFINITY;
    }

    /** The words of the alarm for the error at a time. */
    public String alarm(Check check, Comparison all, Tolerance tolerance, double time) {
        Unit unit = UnitSystem.AVIATION.unitOf(all.channel());
        return check.label() + " out of tolerance: "
                + amount(unit.differenceFromSi(all.errors().valueAt(time)), unit) + " against "
                + amount(unit.differenceFromSi(tolerance.limit()), unit);
    }

    static String amount(double value, Unit unit) {
        return unit.written(value, Math.abs(value) < 1000 ? 3 : 5);
    }

    // Plots and tables.

    /** The name of the curve that the subject is drawn against, above the errors; empty where they alone tell it all. */
    public Optional<String> truthCurve(Check check) {
        return isSigned() && !isSummary() ? Optional.of(reference(check)) : Optional.empty();
    }

    /** Checks with one key share a plot. The window's settings store it. */
    public final String plotKey(Check check) {
        return check.kind().label() + " " + (ranksMethods() ? "" : check.subject() + " ") + reference(check);
    }

    /** Whether checks with one truth are rival methods, to be ranked. */
    public boolean ranksMethods() {
        return false;
    }

    /** False for distances and times, which have no sign to flip. */
    public boolean isSigned() {
        return true;
    }

    /** False where a remark only adds a fact, and casts no doubt on the figures. */
    public boolean remarksAreCautions() {
        return true;
    }
}
