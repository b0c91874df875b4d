package io.sortie.data.dimension;

import io.sortie.data.Quantity;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one of a unit is in SI. A channel in a unit that {@link Units} does not know holds its values as they were
 * recorded, and this is how they are converted where they meet others.
 */
public record SiEquivalent(double factor, Dimension dimension) {
    /** For a count, and for a unit that cannot be told, such as volts. */
    private static final SiEquivalent PLAIN = new SiEquivalent(1, Dimension.NONE);

    private static final double POUND_KG = 0.45359237;
    private static final double POUND_FORCE_NEWTONS = POUND_KG * Units.GRAVITY;
    private static final double FOOT_METRES = Units.FOOT.scale();
    private static final Dimension MASS = Dimension.mechanical(1, 0, 0);
    private static final Dimension FORCE = Dimension.mechanical(1, 1, -2);
    private static final Dimension POWER = Dimension.mechanical(1, 2, -3);

    /** By their spelling in lower case. */
    private static final Map<String, SiEquivalent> MORE_UNITS = Map.ofEntries(
            Map.entry("kg", new SiEquivalent(1, MASS)),
            Map.entry("lb", new SiEquivalent(POUND_KG, MASS)),
            Map.entry("lbs", new SiEquivalent(POUND_KG, MASS)),
            Map.entry("lbm", new SiEquivalent(POUND_KG, MASS)),
            Map.entry("slug", new SiEquivalent(POUND_FORCE_NEWTONS / FOOT_METRES, MASS)),
            Map.entry("slugs", new SiEquivalent(POUND_FORCE_NEWTONS / FOOT_METRES, MASS)),
            Map.entry("n", new SiEquivalent(1, FORCE)),
            Map.entry("lbf", new SiEquivalent(POUND_FORCE_NEWTONS, FORCE)),
            Map.entry(
                    "psf",
                    new SiEquivalent(POUND_FORCE_NEWTONS / FOOT_METRES / FOOT_METRES, Dimension.of(Quantity.PRESSURE))),
            Map.entry("j", new SiEquivalent(1, Dimension.mechanical(1, 2, -2))),
            Map.entry("w", new SiEquivalent(1, POWER)),
            Map.entry("kw", new SiEquivalent(1000, POWER)),
            Map.entry("hp", new SiEquivalent(550 * FOOT_METRES * POUND_FORCE_NEWTONS, POWER)));

    /** A unit and its power, as in m, m^3, m3, m³ or s^-1. */
    private static final Pattern POWERED = Pattern.compile("([\\p{L}°]+)(?:\\^(-?\\d+(?:\\.\\d+)?)|(-?[1-4]))?");

    /** Everything after the first slash divides, so J/kg/K, J/kg*K and J/(kg*K) are one unit. */
    public static SiEquivalent of(Unit unit) {
        if (unit.quantity() != Quantity.OTHER) {
            return new SiEquivalent(unit.scale(), Dimension.of(unit.quantity()));
        }
        String[] sides = unit.symbol()
                .replace("²", "^2")
                .replace("³", "^3")
                .replaceAll("[()]", "")
                .split("/", 2);
        SiEquivalent product = PLAIN;
        for (int side = 0; side < sides.length; side++) {
            for (String part : sides[side].split("[*·/]", -1)) {
                Optional<SiEquivalent> known =
                        side == 0 && part.strip().equals("1") ? Optional.of(PLAIN) : powered(part.strip());
                if (known.isEmpty()) {
                    return PLAIN;
                }
                product = product.times(known.get(), side == 0 ? 1 : -1);
            }
        }
        return product.dimension.equals(Dimension.NONE) ? PLAIN : product;
    }

    /**
     * What to multiply a value in memory by, for it to be held in another unit; empty if they measure different things.
     * Units that {@link Unit#convertsTo} one another need no such factor.
     */
    public static OptionalDouble between(Unit from, Unit to) {
        SiEquivalent a = of(from);
        SiEquivalent b = of(to);
        return a.dimension.equals(b.dimension)
                        && !a.dimension.equals(Dimension.NONE)
                        && from.offset() == 0
                        && to.offset() == 0
                ? OptionalDouble.of(a.factor / from.scale() * to.scale() / b.factor)
                : OptionalDouble.empty();
    }

    private static Optional<SiEquivalent> powered(String text) {
        Matcher parts = POWERED.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String name = parts.group(1);
        double power = Double.parseDouble(
                Objects.requireNonNullElse(parts.group(2), Objects.requireNonNullElse(parts.group(3), "1")));
        // In ms^-2, metres and seconds have run together.
        if (name.equalsIgnoreCase("ms") && power < 0) {
            return Optional.of(of(Units.METRE).times(of(Units.SECOND), power));
        }
        return Units.find(name)
                .map(SiEquivalent::of)
                .or(() -> Optional.ofNullable(MORE_UNITS.get(name.toLowerCase(Locale.ROOT))))
                .map(one -> PLAIN.times(one, power));
    }

    private SiEquivalent times(SiEquivalent other, double power) {
        return new SiEquivalent(factor * Math.pow(other.factor, power), dimension.times(other.dimension, power));
    }
}
