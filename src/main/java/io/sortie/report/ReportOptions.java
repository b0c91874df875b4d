package io.sortie.report;

import io.sortie.card.CheckResult;
import io.sortie.card.rule.Rule;
import io.sortie.compare.ErrorStatistics;
import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Internal;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** How figures are written. Immutable. */
public final class ReportOptions {
    private static final int MOST_DECIMALS = 9;
    private static final int USUAL_DECIMALS = 2;
    /** In the unit shown: under this a figure gets more decimals. */
    private static final double SMALL = 0.02;
    /** As a share of the tolerance. */
    private static final double NEGLIGIBLE = 1e-4;

    private final UnitSystem units;
    private final OptionalInt decimals;
    private final boolean flipped;

    private ReportOptions(UnitSystem units, OptionalInt decimals, boolean flipped) {
        this.units = units;
        this.decimals = decimals;
        this.flipped = flipped;
    }

    /** Aviation units, estimate minus truth, and decimals to suit the size of each error. */
    public static ReportOptions defaults() {
        return new ReportOptions(UnitSystem.AVIATION, OptionalInt.empty(), false);
    }

    public ReportOptions withUnits(UnitSystem system) {
        return new ReportOptions(system, decimals, flipped);
    }

    /**
     * With a fixed number of decimals.
     *
     * @throws BadInputException unless it is from 0 to 9
     */
    public ReportOptions withDecimals(int places) {
        if (places < 0 || places > MOST_DECIMALS) {
            throw new BadInputException("decimals must be from 0 to " + MOST_DECIMALS + ", not " + places);
        }
        return new ReportOptions(units, OptionalInt.of(places), flipped);
    }

    /** True gives truth minus estimate. */
    public ReportOptions withFlippedSign(boolean flip) {
        return new ReportOptions(units, decimals, flip);
    }

    @Internal
    public UnitSystem units() {
        return units;
    }

    /** "estimate minus truth", or the reverse. */
    public String sign() {
        return flipped ? "truth minus estimate" : "estimate minus truth";
    }

    boolean isFlipped() {
        return flipped;
    }

    ErrorStatistics statistics(CheckResult result) {
        return flipped && !result.check().rule().is(Rule.Trait.UNSIGNED)
                ? result.statistics().flipped()
                : result.statistics();
    }

    /** Writes a result's SI figures in its unit, all to the same decimals; NaN is empty. */
    DoubleFunction<String> figures(CheckResult result) {
        Unit unit = units.unitOf(result.channel());
        // An error that is nothing beside its tolerance needs no digits of its own.
        double rms = result.statistics().rms();
        double smallest = DoubleStream.of(
                        rms < NEGLIGIBLE * result.tolerance().limit() ? 0 : rms,
                        result.tolerance().limit(),
                        result.tolerance().goal())
                .filter(size -> size > 0)
                .map(unit::differenceFromSi)
                .min()
                .orElse(1);
        int twoDigits = 1 - (int) Math.floor(Math.log10(smallest) + 1e-9);
        int suited = smallest < SMALL ? twoDigits : Math.max(0, Math.min(USUAL_DECIMALS, twoDigits + 1));
        // An error below the last decimal allowed is rounding, and is shown as plain zero.
        int places = decimals.orElse(twoDigits > MOST_DECIMALS ? USUAL_DECIMALS : suited);
        return si -> Double.isNaN(si) ? "" : Decimals.fixed(unit.differenceFromSi(si), places);
    }
}
