package io.sortie.data;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of measure: SI = value × scale + offset. {@link Units} has the known ones.
 *
 * @param offset zero except for temperatures, which are kelvin inside
 */
public record Unit(String symbol, Quantity quantity, double scale, double offset) {
    private static final Pattern TELLING_CASE =
            Pattern.compile("(?i)(?:(m)|[kg])?(?:(b)(?:ps)?|v|a|ah|w|wh|n|j|t|g|s|pa|hz|ohm)\\b");

    public double toSi(double value) {
        return value * scale + offset;
    }

    public double fromSi(double si) {
        return (si - offset) / scale;
    }

    /** Converts a difference, such as a tolerance, to which the offset does not apply. */
    public double differenceToSi(double difference) {
        return difference * scale;
    }

    /** Converts a difference, such as an error, to which the offset does not apply. */
    public double differenceFromSi(double si) {
        return si / scale;
    }

    /** A number that is already in this unit, to that many significant digits and with the symbol, as in "5 deg". */
    @Internal
    public String written(double value, int digits) {
        return (Decimals.significant(value, digits) + " " + symbol).strip();
    }

    /** The same unit with no offset, so that a temperature's measures a difference. */
    @Internal
    public Unit forDifferences() {
        return new Unit(symbol, quantity, scale, 0);
    }

    @Internal
    public boolean isTemperatureDifference() {
        return quantity == Quantity.TEMPERATURE && offset == 0 && Units.of(symbol).offset != 0;
    }

    public boolean convertsTo(Unit other) {
        return quantity == other.quantity
                && (quantity != Quantity.OTHER || caseless().equals(other.caseless()));
    }

    @Override
    public String toString() {
        return symbol;
    }

    /** In lower case, but for the letters whose case tells milli from mega, and bits from bytes. */
    private String caseless() {
        Matcher telling = TELLING_CASE.matcher(symbol);
        return symbol.toLowerCase(Locale.ROOT)
                + (telling.lookingAt()
                        ? " " + Objects.toString(telling.group(1), "") + Objects.toString(telling.group(2), "")
                        : "");
    }
}
