package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.compare.Comparison;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The angle between two sources' verticals. Unlike the errors of roll and pitch, it means the same in every attitude. */
public final class InclinationRule extends Rule {
    public static final Parameter OF = Parameter.choice(
            "of",
            List.of("auto", "airframe", "head"),
            "Whose roll and pitch; auto takes those that both sources have, the airframe's first.");

    /** What is tilted. */
    public enum Body {
        AIRFRAME("inclination", Channels.ROLL, Channels.PITCH),
        HEAD("head_inclination", Channels.HEAD_ROLL, Channels.HEAD_PITCH);

        private final String measure;

        @SuppressWarnings("ImmutableEnumChecker") // Channels are records of values.
        private final List<Channel> angles;

        Body(String measure, Channel roll, Channel pitch) {
            this.measure = measure;
            angles = List.of(roll, pitch);
        }

        /** The one whose errors go by this name. */
        public static Optional<Body> measuredAs(String name) {
            return Stream.of(values()).filter(body -> body.measure.equals(name)).findFirst();
        }

        /** Roll, then pitch. */
        public List<Channel> angles() {
            return angles;
        }

        /** As {@link #OF} spells it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        private Channel measured() {
            return Channel.of(measure, Units.DEGREE);
        }
    }

    public InclinationRule() {
        super(Set.of(Trait.UNSIGNED, Trait.RANKED, Trait.NAMES_SOURCES), sampledKeys(Check.TRUTH, Check.ESTIMATE, OF));
    }

    @Override
    public String label(Check check) {
        return check.subject() + " " + (check.settings().is(OF, Body.HEAD.label()) ? Body.HEAD : Body.AIRFRAME).measure;
    }

    @Override
    public String subjectChannel(BoundCheck check) {
        return check.check().subject() + "." + body(check).angles.get(0);
    }

    @Override
    public Comparison compare(BoundCheck check, Span span) {
        List<Pairing> parts = pairings(check, span);
        DoubleUnaryOperator apart = time -> {
            Vector3 truth = vertical(parts, Pairing::truth, time);
            Vector3 estimate = vertical(parts, Pairing::estimate, time);
            return truth.isFinite() && estimate.isFinite() ? truth.angleTo(estimate) : Double.NaN;
        };
        Body body = body(check);
        Comparison usual = Comparison.of(
                check.series(Check.TRUTH, body.angles.get(0))
                        .as(body.measured())
                        .holding(0),
                check.series(Check.ESTIMATE, body.angles.get(0))
                        .around(span)
                        .map(body.measured(), (time, roll) -> apart.applyAsDouble(time)));
        return Pairing.fairest(check, span, parts, usual, apart);
    }

    /**
     * The x, y and z of "down" in body axes. These are what is interpolated, since roll leaps by half a turn as the nose
     * passes the vertical.
     */
    @Override
    List<Pairing> pairings(BoundCheck check, Span span) {
        Body body = body(check);
        // An estimate's samples just outside the span need the truth at their times too.
        Series near = check.series(Check.ESTIMATE, body.angles.get(0)).around(span);
        Span reach = near.isEmpty() ? span : span.union(near.span());
        return Vector3.AXES.stream()
                .map(axis -> new Pairing(
                        down(check, Check.TRUTH, body, axis, reach), down(check, Check.ESTIMATE, body, axis, reach)))
                .toList();
    }

    @Override
    CheckResult judge(Evidence evidence) {
        BoundCheck check = evidence.check();
        if (check.check().subject().equals(check.check().reference())) {
            return evidence.sampled("it is compared with itself");
        }
        boolean either = check.settings().is(OF, "auto")
                && Stream.of(Body.values()).allMatch(body -> bothHave(check, body, InclinationRule::hasSamples));
        return evidence.sampled(either ? "this is the airframe's; for the head's, set of = \"head\"" : "");
    }

    private static Series down(BoundCheck check, Parameter side, Body body, Vector3 axis, Span span) {
        Series pitches = check.series(side, body.angles.get(1));
        return check.series(side, body.angles.get(0)).around(span).map(body.measured(), (time, roll) -> {
            double pitch = pitches.valueAt(time);
            return axis.dot(
                    new Vector3(-Math.sin(pitch), Math.sin(roll) * Math.cos(pitch), Math.cos(roll) * Math.cos(pitch)));
        });
    }

    private static Vector3 vertical(List<Pairing> parts, Function<Pairing, Series> side, double time) {
        return new Vector3(
                side.apply(parts.get(0)).valueAt(time),
                side.apply(parts.get(1)).valueAt(time),
                side.apply(parts.get(2)).valueAt(time));
    }

    /** Before a link has sent anything, it is the one that both could yet have. */
    private static Body body(BoundCheck check) {
        List<Body> allowed = Stream.of(Body.values())
                .filter(body ->
                        check.settings().is(OF, "auto") || check.settings().is(OF, body.label()))
                .toList();
        return Stream.<Predicate<Body>>of(
                        body -> bothHave(check, body, InclinationRule::hasSamples),
                        body -> bothHave(check, body, series -> true),
                        body -> check.find(Check.ESTIMATE, body.angles.get(0)).isPresent())
                .flatMap(test -> allowed.stream().filter(test))
                .findFirst()
                .orElse(allowed.get(0));
    }

    private static boolean bothHave(BoundCheck check, Body body, Predicate<Series> test) {
        return Stream.of(Check.TRUTH, Check.ESTIMATE)
                .allMatch(side ->
                        check.find(side, body.angles.get(0)).filter(test).isPresent());
    }

    private static boolean hasSamples(Series series) {
        return !series.isEmpty();
    }
}
