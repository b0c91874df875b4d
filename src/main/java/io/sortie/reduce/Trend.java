package io.sortie.reduce;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The least-squares polynomial through a few points, as of rate of climb against speed.
 *
 * @param coefficients c0, c1, ... of c0 + c1 x + ...
 */
public record Trend(List<Double> coefficients, double r2) {
    /** Empty unless there are more different x than its degree. */
    public static Optional<Trend> through(double[] x, double[] y, int degree) {
        if (Arrays.stream(x).distinct().count() <= degree) {
            return Optional.empty();
        }
        // Powers of a speed that hardly varies are all but alike, unless they are taken about its middle.
        double middle = Arrays.stream(x).average().orElseThrow();
        Regression fit = new Regression(
                IntStream.rangeClosed(1, degree)
                        .mapToObj(power -> Arrays.stream(x)
                                .map(one -> Math.pow(one - middle, power))
                                .toArray())
                        .toList(),
                y);
        double[] about = new double[degree + 1];
        Arrays.setAll(about, power -> power == 0 ? fit.constant() : fit.coefficient(power - 1));
        for (int pass = 0; pass < degree; pass++) {
            for (int power = degree - 1; power >= pass; power--) {
                about[power] -= middle * about[power + 1];
            }
        }
        return Optional.of(new Trend(Arrays.stream(about).boxed().toList(), fit.r2()))
                .filter(trend -> IntStream.range(0, degree).allMatch(fit::isDetermined));
    }

    public double at(double x) {
        double value = 0;
        for (int power = coefficients.size() - 1; power >= 0; power--) {
            value = value * x + coefficients.get(power);
        }
        return value;
    }

    /** The x at which a parabola is greatest or least; empty for any other degree. */
    public OptionalDouble vertex() {
        return coefficients.size() == 3
                ? OptionalDouble.of(-coefficients.get(1) / (2 * coefficients.get(2)))
                : OptionalDouble.empty();
    }
}
