package io.sortie.card;

import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Internal;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.reduce.Estimated;

/**
 * One number that a check works out beside its errors, such as a damping or a lag.
 *
 * @param key its name for programs
 * @param channel gives its unit
 * @param number in SI; its value is NaN where there is none
 */
@Internal
public record ResultValue(String key, Channel channel, Estimated number) {
    private static final int DIGITS = 5;

    /** A standard error below this share of its value is only rounding. */
    private static final double FINEST = 1e-7;

    private static final int MOST_DECIMALS = 15;

    public static ResultValue of(String key, Unit unit, Estimated number) {
        return new ResultValue(key, Channel.of(key, unit), number);
    }

    public double valueIn(Unit unit) {
        return unit.fromSi(number.value());
    }

    public double sigmaIn(Unit unit) {
        return unit.differenceFromSi(number.sigma());
    }

    /** To the second digit of its standard error, or with none to five digits. Empty for no value. */
    public String figure(Unit unit) {
        double value = valueIn(unit);
        if (!Double.isFinite(value)) {
            return "";
        }
        return hasSigma() ? Decimals.fixed(value, decimals(unit)) : Decimals.significant(value, DIGITS);
    }

    /** Empty for none. */
    public String sigmaFigure(Unit unit) {
        return hasSigma() ? Decimals.fixed(sigmaIn(unit), decimals(unit)) : "";
    }

    /** Such as "3.075 ± 0.013 s". */
    public String written(UnitSystem units) {
        Unit unit = units.unitOf(channel);
        return (figure(unit) + (sigmaFigure(unit).isEmpty() ? "" : " ± " + sigmaFigure(unit)) + " " + unit).strip();
    }

    private boolean hasSigma() {
        return Double.isFinite(number.sigma()) && number.sigma() > FINEST * Math.abs(number.value());
    }

    private int decimals(Unit unit) {
        return (int) Math.max(0, Math.min(MOST_DECIMALS, 1 - Math.floor(Math.log10(sigmaIn(unit)))));
    }
}
