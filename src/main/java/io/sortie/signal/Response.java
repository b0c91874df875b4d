package io.sortie.signal;

/**
 * What a filter does to a sine of one frequency.
 *
 * @param phase in radians within ±π; a lag is negative
 */
public record Response(double gain, double phase) {
    public double decibels() {
        return 20 * Math.log10(gain);
    }
}
