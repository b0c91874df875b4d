package io.sortie.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale. */
public final class Decimals {
    /** A plain decimal number with an optional exponent. */
    static final String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";

    private static final Pattern WHOLE_NUMBER = Pattern.compile(NUMBER);

    private Decimals() {}

    /** With exactly that many decimals, and never "-0.0". */
    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }

    /** Rounded to that many significant digits, with no exponent and no trailing zeros. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        return new BigDecimal(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** A percentage to one decimal, but never rounded up to 100, or to a mark that it missed. */
    @Internal
    public static String percent(double share, double mark) {
        double rounded = Math.round(share * 10) / 10.0;
        boolean flatters = (share < mark && rounded >= mark) || (share < 100 && rounded == 100);
        return fixed(flatters ? rounded - 0.1 : rounded, 1);
    }

    /** As a person would type it: twelve digits hide the rounding that a unit conversion leaves. */
    public static String plain(double value) {
        return significant(value, 12);
    }

    /**
     * A typed number, with a decimal point. Unlike {@link Double#parseDouble} it refuses "NaN", "Infinity" and "5f".
     *
     * @throws BadInputException if it is no finite number
     */
    public static double parse(String text) {
        String number = text.strip();
        if (WHOLE_NUMBER.matcher(number).matches() && Double.isFinite(Double.parseDouble(number))) {
            return Double.parseDouble(number);
        }
        throw new BadInputException("'" + text + "' is not a number; write it like 2.5");
    }
}
