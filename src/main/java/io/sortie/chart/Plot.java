package io.sortie.chart;

import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.data.Channel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Curves of one kind of quantity against one axis.
 *
 * @param label the axis's name, to which the figure adds the unit
 * @param tolerance drawn around the truth curve, or around zero in an error strip
 * @param low the foot of the axis in SI, or NaN to fit what is shown; likewise {@code high}
 */
public record Plot(String label, List<Curve> curves, Tolerance tolerance, boolean errorStrip, double low, double high) {
    public Plot {
        curves = List.copyOf(curves);
        if (curves.isEmpty()) {
            throw new IllegalArgumentException("a plot needs a curve");
        }
    }

    public static Plot of(String label, List<Curve> curves) {
        return new Plot(label, curves, Tolerance.NONE, false, Double.NaN, Double.NaN);
    }

    /** Curves of errors about zero, with the tolerance as lines and whatever exceeds it in red. */
    public static Plot ofErrors(String label, List<Curve> errors, Tolerance tolerance) {
        return new Plot(label, errors, tolerance, true, Double.NaN, Double.NaN);
    }

    /**
     * Truth in its bands under each estimate, and then the strip of their errors.
     *
     * @param estimates by name and in order, all against the same truth
     */
    public static List<Plot> comparing(String truthName, Map<String, Comparison> estimates, Tolerance tolerance) {
        Comparison any = estimates.values().iterator().next();
        List<Curve> values = new ArrayList<>(List.of(Curve.truth(truthName, any.truth())));
        List<Curve> errors = new ArrayList<>();
        estimates.forEach((name, comparison) -> {
            values.add(new Curve(name, comparison.estimate(), errors.size()));
            errors.add(new Curve(name, comparison.errors(), errors.size()));
        });
        return List.of(of(any.channel().name(), values).withTolerance(tolerance), ofErrors("error", errors, tolerance));
    }

    public Plot withTolerance(Tolerance bands) {
        return new Plot(label, curves, bands, errorStrip, low, high);
    }

    public Plot withRange(double newLow, double newHigh) {
        return new Plot(label, curves, tolerance, errorStrip, newLow, newHigh);
    }

    /** The first curve's channel, which decides the unit. */
    public Channel channel() {
        return curves.get(0).series().channel();
    }
}
