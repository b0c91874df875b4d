package io.sortie.card.expression;

import io.sortie.data.Quantity;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The powers of the base quantities in a value. */
record Dimension(Map<Quantity, Double> powers) {
    static final Dimension NONE = new Dimension(Map.of());

    private static final List<Unit> USUAL_UNITS = List.of(
            Units.NONE,
            Units.DEGREE,
            Units.DEGREE_PER_SECOND,
            Units.METRE,
            Units.METRE_PER_SECOND,
            Units.METRE_PER_SECOND_SQUARED,
            Units.SECOND,
            Units.HERTZ,
            Units.HECTOPASCAL,
            Units.KELVIN,
            Units.MICROTESLA);

    static Dimension of(Unit unit) {
        return new Dimension(
                switch (unit.quantity()) {
                    case NUMBER, OTHER -> Map.of();
                    case ANGULAR_RATE -> Map.of(Quantity.ANGLE, 1.0, Quantity.TIME, -1.0);
                    case SPEED -> Map.of(Quantity.LENGTH, 1.0, Quantity.TIME, -1.0);
                    case ACCELERATION -> Map.of(Quantity.LENGTH, 1.0, Quantity.TIME, -2.0);
                    case FREQUENCY -> Map.of(Quantity.TIME, -1.0);
                    default -> Map.of(unit.quantity(), 1.0);
                });
    }

    /** This times another raised to a power. */
    Dimension times(Dimension other, double power) {
        Map<Quantity, Double> product = new HashMap<>(powers);
        other.powers.forEach((base, exponent) -> product.merge(base, exponent * power, Double::sum));
        product.values().removeIf(exponent -> exponent == 0);
        return new Dimension(product);
    }

    /** A radian is a ratio, so speed times turn rate is an acceleration. */
    boolean matches(Dimension other) {
        return times(other, -1).powers.keySet().stream().allMatch(base -> base == Quantity.ANGLE);
    }

    /** The unit that canonical CSV would use, or else a nameless SI one. */
    Unit usualUnit() {
        Stream<Unit> exact = USUAL_UNITS.stream().filter(unit -> of(unit).equals(this));
        Stream<Unit> alike = USUAL_UNITS.stream().filter(unit -> unit.scale() == 1 && of(unit).matches(this));
        return Stream.concat(exact, alike).findFirst().orElse(Units.of("SI"));
    }
}
