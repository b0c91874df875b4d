package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.compare.Comparison;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.geometry.Geodetic;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The horizontal distance between two sources' positions. */
public final class PositionRule extends Rule {
    static final Channel DISTANCE = Channel.of("horizontal_position", Units.METRE);
    private static final double EARTH_RADIUS_METRES = 6_371_000;

    public PositionRule() {
        super(Set.of(Trait.UNSIGNED, Trait.RANKED, Trait.NAMES_SOURCES), sampledKeys(Check.TRUTH, Check.ESTIMATE));
    }

    /** The position of the source that a key names, at any time. */
    static DoubleFunction<Geodetic> positions(BoundCheck check, Parameter key) {
        Series latitude = check.series(key, Channels.LATITUDE);
        Series longitude = check.series(key, Channels.LONGITUDE);
        return time -> new Geodetic(latitude.valueAt(time), longitude.valueAt(time), 0);
    }

    /** The chord in metres between two places at sea level: within 0.01 % of the way over the ground up to 300 km. */
    static double distance(Geodetic a, Geodetic b) {
        return a.toEcef().minus(b.toEcef()).norm();
    }

    @Override
    public Comparison compare(BoundCheck check, Span span) {
        DoubleFunction<Geodetic> truth = positions(check, Check.TRUTH);
        DoubleFunction<Geodetic> estimate = positions(check, Check.ESTIMATE);
        DoubleUnaryOperator apart = time -> distance(truth.apply(time), estimate.apply(time));
        Comparison usual = Comparison.of(
                check.series(Check.TRUTH, Channels.LATITUDE).as(DISTANCE).holding(0),
                check.series(Check.ESTIMATE, Channels.LATITUDE)
                        .around(span)
                        .map(DISTANCE, (time, latitude) -> apart.applyAsDouble(time)));
        return Pairing.fairest(check, span, pairings(check, span), usual, apart);
    }

    /** Metres north and east of the truth's first fix, on a sphere: they only gauge how the path bends. */
    @Override
    List<Pairing> pairings(BoundCheck check, Span span) {
        return Stream.of(Channels.LATITUDE, Channels.LONGITUDE)
                .map(angle -> {
                    Series truth = check.series(Check.TRUTH, angle);
                    Series latitude = check.series(Check.TRUTH, Channels.LATITUDE);
                    double zero = truth.isEmpty() ? 0 : truth.value(0);
                    double radius = EARTH_RADIUS_METRES
                            * (angle.equals(Channels.LATITUDE) || latitude.isEmpty() ? 1 : Math.cos(latitude.value(0)));
                    DoubleUnaryOperator metres = value -> radius * angle.difference(value, zero);
                    return new Pairing(
                            truth.as(DISTANCE).through(metres),
                            check.series(Check.ESTIMATE, angle).as(DISTANCE).through(metres));
                })
                .toList();
    }
}
