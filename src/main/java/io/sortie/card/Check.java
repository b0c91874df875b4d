package io.sortie.card;

import io.sortie.card.expression.Expression;
import io.sortie.card.rule.ErrorRule;
import io.sortie.card.rule.FitRule;
import io.sortie.card.rule.InclinationRule;
import io.sortie.card.rule.LimitsRule;
import io.sortie.card.rule.ModeRule;
import io.sortie.card.rule.PositionRule;
import io.sortie.card.rule.RefreshRule;
import io.sortie.card.rule.RepeatabilityRule;
import io.sortie.card.rule.Rule;
import io.sortie.card.rule.SettleRule;
import io.sortie.card.rule.SpotRule;
import io.sortie.card.rule.TargetRule;
import io.sortie.card.rule.ValueRule;
import io.sortie.compare.Tolerance;
import io.sortie.data.BadInputException;
import io.sortie.data.Internal;
import io.sortie.data.Measure;
import io.sortie.data.Spelling;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A requirement on a sortie or a test point. Its settings are the keys of its table in the card. */
public record Check(Kind kind, Settings settings) {
    public static final Parameter NAME = text("name", "What tables call it.");
    public static final Parameter TRUTH = text("truth", "The reference, as SOURCE.channel.");
    public static final Parameter ESTIMATE = text("estimate", "What is judged, as SOURCE.channel.");
    public static final Parameter CHANNEL = text("channel", "What is judged, as SOURCE.channel.");
    public static final Parameter TARGET = text("target", "The value to hold.");
    public static final Parameter TOLERANCE = text("tolerance", "The half-width of the band that decides the verdict.");
    public static final Parameter GOAL = text("goal", "An inner band, reported but not judged.");
    public static final Parameter WITHIN = Parameter.number(
                    "within", Tolerance.USUAL_PERCENT, Units.of("%"), "The share that must lie inside the tolerance.")
            .between(0.001, 100);
    public static final Parameter COVERAGE = Parameter.number(
                    "coverage", 50, Units.of("%"), "The share of the time that must have an answer, for a pass.")
            .between(0, 100);
    public static final Parameter BASELINE = Parameter.flag(
            "baseline", false, "Judged and ranked for comparison, but it does not decide the sortie's verdict.");
    public static final Parameter WHEN = text("when", "Counts only the times at which this holds.");
    public static final Parameter OVER =
            Parameter.choice("over", List.of("both", "sortie", "points"), "Where a card-wide check is judged.");
    public static final Parameter PERSIST = Parameter.number(
                    "persist", Units.SECOND, "How long a live error stays out of tolerance before its alarm.")
            .between(0, Double.POSITIVE_INFINITY);
    public static final Parameter MINIMUM = text("minimum", "The lowest value allowed.");
    public static final Parameter MAXIMUM = text("maximum", "The highest value allowed.");
    public static final Parameter TIME = Parameter.number("time", Units.SECOND, "The longest time allowed to settle.")
            .between(0, Double.POSITIVE_INFINITY);
    public static final Parameter SOURCE = text("source", "The source or estimate that gives the position.");
    public static final Parameter LATITUDE =
            Parameter.number("latitude", Units.DEGREE, "Of the spot.").between(-90, 90);
    public static final Parameter LONGITUDE =
            Parameter.number("longitude", Units.DEGREE, "Of the spot.").between(-180, 360);
    public static final Parameter GROUP = text("group", "The group of repeated points.");

    /** What a check measures. */
    public enum Kind {
        /** Estimate minus truth. */
        ERROR(new ErrorRule()),
        /** A channel minus a constant. */
        TARGET(new TargetRule()),
        /** The horizontal distance between two sources' positions. */
        POSITION(new PositionRule()),
        /** The time between a channel's samples. */
        REFRESH(new RefreshRule()),
        /** How far a channel, such as the satellite count, strays beyond a minimum or maximum. */
        LIMITS(new LimitsRule()),
        /** The time until an error enters its band for good. */
        SETTLE(new SettleRule()),
        /** The distance from a spot when a condition, such as touchdown, first holds. */
        SPOT(new SpotRule()),
        /** Each repeated point's mean, minus the mean of them all. */
        REPEATABILITY(new RepeatabilityRule()),
        /** The angle between the verticals that two sources' roll and pitch give. */
        INCLINATION(new InclinationRule()),
        /** The period and damping of a free response. */
        MODE(new ModeRule()),
        /** One number for a stretch of a channel, such as its mean or its slope. */
        VALUE(new ValueRule()),
        /** Least squares of a channel on others. */
        FIT(new FitRule());

        @SuppressWarnings("ImmutableEnumChecker") // A rule holds only its keys.
        private final Rule rule;

        Kind(Rule rule) {
            this.rule = rule;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        @Internal
        public static List<String> labels() {
            return Stream.of(values()).map(Kind::label).toList();
        }

        @Internal
        public static Kind labelled(String label) {
            if (!labels().contains(label)) {
                throw new BadInputException("no kind of check '" + label + "'; " + Spelling.hint(label, labels()));
            }
            return valueOf(label.toUpperCase(Locale.ROOT));
        }

        /** The keys a check of this kind may have. */
        public List<Parameter> parameters() {
            return rule.keys();
        }

        /** Whether it gives one figure for a stretch of flight, rather than an error at each sample. */
        public boolean isSummary() {
            return rule.is(Rule.Trait.SUMMARY);
        }
    }

    /** With no settings yet. */
    public static Check of(Kind kind) {
        return new Check(kind, Settings.defaults(kind.parameters()));
    }

    /** An estimate against truth, both as SOURCE.channel. */
    public static Check of(String truth, String estimate) {
        return of(Kind.ERROR).with(TRUTH, truth).with(ESTIMATE, estimate);
    }

    /**
     * With one key set as it is typed in a card, or cleared by empty text.
     *
     * @throws BadInputException if this kind has no such key, or the value does not suit it
     */
    public Check with(Parameter key, String value) {
        if (!value.isBlank()
                && List.of(TARGET, TOLERANCE, GOAL, MINIMUM, MAXIMUM).contains(key)) {
            Measure.parse(value);
        } else if (!value.isBlank() && key.equals(WHEN)) {
            Expression.parse(value);
        } else if (List.of(WITHIN.name(), COVERAGE.name()).contains(key.name())
                && value.strip().matches("0?\\.\\d*[1-9]\\d*|1(\\.0*)?")) {
            // Taken as typed, a fraction would let nearly anything pass.
            throw new BadInputException("'" + key.name() + "' is a percentage, so write 95 rather than 0.95; for "
                    + value + " % add the % sign");
        }
        return new Check(kind, settings.with(key.name(), value));
    }

    /** What is judged: a channel, or for a position or an inclination a source. */
    public String subject() {
        return settings.find(ESTIMATE).or(() -> settings.find(CHANNEL)).orElse(settings.text(SOURCE));
    }

    /** What it is judged against, in a few words. */
    public String reference() {
        return rule().reference(this);
    }

    /** Its name, or else its subject. */
    public String label() {
        return settings.find(NAME).orElseGet(() -> rule().label(this));
    }

    /** Whether it is there only for comparison, and so decides no verdict but its own and raises no alarm. */
    public boolean isBaseline() {
        return settings.flag(BASELINE);
    }

    public Optional<Expression> when() {
        return settings.find(WHEN).map(Expression::parse);
    }

    /**
     * Its bands in SI, where a value with no unit is in the given one. A refresh check may give a rate instead.
     *
     * @throws BadInputException if a band has the wrong kind of unit, is negative, or the goal is the wider
     */
    public Tolerance tolerance(Unit usual) {
        return rule().tolerance(this, usual);
    }

    @Internal
    public Rule rule() {
        return kind.rule;
    }

    private static Parameter text(String name, String description) {
        return Parameter.text(name, "", description);
    }
}
