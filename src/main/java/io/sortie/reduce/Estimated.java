package io.sortie.reduce;

/**
 * A number that was worked out from noisy samples.
 *
 * @param sigma its standard error; NaN where it has none
 */
public record Estimated(double value, double sigma) {
    public static final Estimated UNKNOWN = exact(Double.NaN);

    public static Estimated exact(double value) {
        return new Estimated(value, Double.NaN);
    }
}
