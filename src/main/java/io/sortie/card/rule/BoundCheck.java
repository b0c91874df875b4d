package io.sortie.card.rule;

import io.sortie.card.CardLines;
import io.sortie.card.Check;
import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Measure;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A check with the channels that it names. A mistake in one of its keys is a {@link BadInputException} with that key's line.
 *
 * @param channels gives the series of a SOURCE.channel
 */
public record BoundCheck(Check check, CardLines lines, Function<String, Series> channels) {
    /** For a check that was not read from a file. */
    public BoundCheck(Check check, Function<String, Series> channels) {
        this(check, CardLines.NONE, channels);
    }

    /** The times at which its errors count. */
    public DoublePredicate condition() {
        return at(
                Check.WHEN,
                () -> check.when().map(when -> when.condition(channels)).orElse(time -> true));
    }

    /** Its errors around a span, whether or not its condition holds. */
    public Comparison compare(Span span) {
        return lines.at(check, () -> check.rule().compare(this, span));
    }

    /** Its bands in SI, for errors of this channel. */
    public Tolerance tolerance(Channel measured) {
        return at(Check.TOLERANCE, () -> check.tolerance(check.rule().bareUnit(measured)));
    }

    /** The check as it is shown: with its unit after each number that was typed without one. */
    public Check spelledOut(Channel measured) {
        return withUnits(measured, check.rule().bareUnit(measured), Channel::unit);
    }

    /** The check with each number that has no unit taken in the one on display, as a person who reads that display means it. */
    public Check typedIn(UnitSystem shown) {
        Channel measured = measured();
        return withUnits(measured, shown.unitOf(measured), shown::unitIfOther);
    }

    /** The check written so that {@link #typedIn} leaves its meaning as it is. */
    public Check toBeEditedIn(UnitSystem shown) {
        Channel measured = measured();
        return withUnits(measured, check.rule().bareUnit(measured), shown::ownUnitIfOther);
    }

    private Check withUnits(Channel measured, Unit ofKeys, Function<Channel, Unit> inCondition) {
        Settings settings = settings();
        for (Parameter key : bareKeys(measured).keySet()) {
            settings = settings.with(key.name(), settings.text(key) + " " + ofKeys);
        }
        Optional<String> when = check.when().map(condition -> condition.withUnits(channels, inCondition));
        return new Check(check.kind(), when.isPresent() ? settings.with(Check.WHEN.name(), when.get()) : settings);
    }

    /** The keys whose value has no unit, each with the one that it is taken in. */
    public Map<Parameter, Unit> bareKeys(Channel measured) {
        Map<Parameter, Unit> bare = new LinkedHashMap<>();
        for (Parameter key : List.of(Check.TARGET, Check.MINIMUM, Check.MAXIMUM, Check.GOAL, Check.TOLERANCE)) {
            settings()
                    .find(key)
                    .filter(text -> Measure.parse(text).unit() == null)
                    .ifPresent(text -> bare.put(key, check.rule().bareUnit(measured)));
        }
        return bare;
    }

    /** What its targets, limits and bands measure. */
    public Channel measured() {
        return check.rule().judged(check, newest().channel());
    }

    /** Truth and estimate, with only the last few errors worked out. */
    public Comparison newest() {
        return compare(new Span(Double.MAX_VALUE, Double.MAX_VALUE));
    }

    Settings settings() {
        return check.settings();
    }

    Series series(Parameter key) {
        return at(key, () -> channels.apply(required(key)));
    }

    /** For a key that names a source rather than a channel. */
    Series series(Parameter key, Channel channel) {
        return at(key, () -> channels.apply(required(key) + "." + channel.name()));
    }

    /** Likewise, and empty where there is no such channel, or a link has yet to send it. */
    Optional<Series> find(Parameter key, Channel channel) {
        try {
            return Optional.of(series(key, channel));
        } catch (BadInputException | NoSuchElementException absent) {
            return Optional.empty();
        }
    }

    /** In SI, where a value with no unit is in the given one. */
    double level(Parameter key, Unit usual) {
        return at(key, () -> Measure.parse(required(key)).toSi(usual));
    }

    /** Whether it names a truth and an estimate, for the kinds that take those or else a channel. */
    boolean namesTruth() {
        boolean truth = settings().has(Check.TRUTH) || settings().has(Check.ESTIMATE);
        if (truth && (settings().has(Check.CHANNEL) || settings().has(Check.TARGET))) {
            throw new BadInputException("a check takes truth and estimate, or a channel, but not both");
        }
        return truth;
    }

    String required(Parameter key) {
        return settings()
                .find(key)
                .orElseThrow(() -> new BadInputException(
                        "this " + check.kind().label() + " check needs '" + key.name() + "'; add it"));
    }

    private <T> T at(Parameter key, Supplier<T> work) {
        return lines.at(check, key.name(), work);
    }
}
