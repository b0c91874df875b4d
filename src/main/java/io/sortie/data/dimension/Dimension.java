package io.sortie.data.dimension;

import io.sortie.data.Decimals;
import io.sortie.data.Quantity;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The powers of the base quantities in a value. */
public record Dimension(Map<Base, Double> powers) {
    public static final Dimension NONE = new Dimension(Map.of());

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

    /** In the order in which a unit spells them. */
    public enum Base {
        MASS("kg"),
        LENGTH("m"),
        ANGLE("rad"),
        MAGNETIC_FIELD("tesla"),
        TIME("s"),
        TEMPERATURE("K");

        private final String symbol;

        Base(String symbol) {
            this.symbol = symbol;
        }
    }

    static Dimension of(Quantity quantity) {
        return switch (quantity) {
            case NUMBER, OTHER -> NONE;
            case ANGLE -> of(Base.ANGLE);
            case ANGULAR_RATE -> of(Base.ANGLE).times(of(Base.TIME), -1);
            case LENGTH -> mechanical(0, 1, 0);
            case SPEED -> mechanical(0, 1, -1);
            case ACCELERATION -> mechanical(0, 1, -2);
            case TIME -> mechanical(0, 0, 1);
            case FREQUENCY -> mechanical(0, 0, -1);
            case PRESSURE -> mechanical(1, -1, -2);
            case TEMPERATURE -> of(Base.TEMPERATURE);
            case MAGNETIC_FIELD -> of(Base.MAGNETIC_FIELD);
        };
    }

    static Dimension mechanical(int mass, int length, int time) {
        return NONE.times(of(Base.MASS), mass).times(of(Base.LENGTH), length).times(of(Base.TIME), time);
    }

    private static Dimension of(Base base) {
        return new Dimension(Map.of(base, 1.0));
    }

    /** This times another raised to a power. */
    public Dimension times(Dimension other, double power) {
        Map<Base, Double> product = new TreeMap<>(powers);
        other.powers.forEach((base, exponent) -> product.merge(base, exponent * power, Double::sum));
        // A cube root, cubed, is whole again.
        product.replaceAll(
                (base, exponent) -> Math.abs(exponent - Math.rint(exponent)) < 1e-9 ? Math.rint(exponent) : exponent);
        product.values().removeIf(exponent -> exponent == 0);
        return new Dimension(product);
    }

    /** That of its derivative by time, for 1, or of its integral, for -1. */
    public Dimension perSecond(int times) {
        return times(of(Base.TIME), -times);
    }

    /** The unit in which a value in SI and radians is the number itself, spelled in base units. */
    public Unit siUnit() {
        String above = spelled(1, "*");
        String below = spelled(-1, "/");
        return powers.isEmpty()
                ? Units.NONE
                : new Unit(
                        (above.isEmpty() ? "1" : above) + (below.isEmpty() ? "" : "/" + below), Quantity.OTHER, 1, 0);
    }

    /** A radian is a ratio, so speed times turn rate is an acceleration. */
    public boolean matches(Dimension other) {
        return times(other, -1).powers.keySet().stream().allMatch(base -> base == Base.ANGLE);
    }

    public boolean hasAngle() {
        return powers.containsKey(Base.ANGLE);
    }

    /** The unit that canonical CSV would use, or else one spelled in base units. */
    public Unit usualUnit() {
        Stream<Unit> exact =
                USUAL_UNITS.stream().filter(unit -> of(unit.quantity()).equals(this));
        Stream<Unit> alike = USUAL_UNITS.stream()
                .filter(unit -> unit.scale() == 1 && of(unit.quantity()).matches(this));
        return Stream.concat(exact, alike).findFirst().orElseGet(() -> Units.of(siUnit().symbol()));
    }

    private String spelled(int sign, String between) {
        return powers.entrySet().stream()
                .filter(power -> sign * power.getValue() > 0)
                .map(power -> power.getKey().symbol
                        + (sign * power.getValue() == 1 ? "" : "^" + Decimals.plain(sign * power.getValue())))
                .collect(Collectors.joining(between));
    }
}
