package io.sortie.signal;

/**
 * What a filter does to a sine of one frequency.
 *
 * @param gain the output's amplitude over the input's
 * @param phase in radians within ±π; a lag is negative
 */
public record Response(double gain, double phase) {
    /** 20 log₁₀ of the gain. */
    public double decibels() {
        return 20 * Math.log10(gain);
    }
}
