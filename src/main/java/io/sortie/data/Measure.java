package io.sortie.data;

import io.sortie.data.dimension.SiEquivalent;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value as a person typed it, such as "5 deg". With no unit it takes that of the channel it is applied to.
 *
 * @param unit null when none was typed
 */
public record Measure(double value, @Nullable Unit unit) {
    private static final Pattern FORM = Pattern.compile("(" + Decimals.NUMBER + ")\\s*([^\\d.,\\s].*)?");

    /**
     * Reads a typed value.
     *
     * @throws BadInputException unless it is a number, with or without a unit after it
     */
    public static Measure parse(String text) {
        Matcher parts = FORM.matcher(text.strip().replace('−', '-'));
        if (!parts.matches()) {
            throw new BadInputException("'" + text + "' is not a value; write it like 2.5 or \"2.5 deg\"");
        }
        String unit = parts.group(2);
        return new Measure(Decimals.parse(parts.group(1)), unit == null ? null : Units.of(unit));
    }

    /** In SI, as a level such as a target. */
    public double toSi(Unit usual) {
        return usual.isTemperatureDifference()
                ? differenceToSi(usual)
                : unitOr(usual).toSi(value);
    }

    /** In SI, as a difference such as a tolerance. */
    public double differenceToSi(Unit usual) {
        return unitOr(usual).differenceToSi(value);
    }

    /**
     * The typed unit, or the usual one when none was typed.
     *
     * @throws BadInputException if they measure different things
     */
    public Unit unitOr(Unit usual) {
        if (unit == null) {
            return usual;
        }
        if (!unit.convertsTo(usual)) {
            OptionalDouble factor = SiEquivalent.between(unit, usual);
            if (factor.isPresent()) {
                return new Unit(unit.symbol(), usual.quantity(), unit.scale() * factor.getAsDouble(), 0);
            }
            String advice = usual.symbol().isEmpty() ? "leave the unit out" : "use a unit such as " + usual;
            throw new BadInputException("'" + this + "' has the wrong kind of unit; " + advice);
        }
        return unit;
    }

    @Override
    public String toString() {
        return Decimals.plain(value) + (unit == null ? "" : " " + unit);
    }
}
