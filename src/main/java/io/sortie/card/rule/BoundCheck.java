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
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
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
