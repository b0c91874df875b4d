package io.sortie.radar.fmcw;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import java.util.stream.DoubleStream;

/**
 * A sawtooth FMCW radar's settings, in hertz and metres. Each sweep rises from the carrier by the bandwidth.
 *
 * @param sweeps how many make one map
 * @param samples how many are kept of each sweep, from its start
 */
public record Waveform(
        double carrier,
        double bandwidth,
        double sweepRate,
        double sampleRate,
        double maxRange,
        int sweeps,
        int samples) {
    /** The X-band radar of Naulais's thesis. */
    public static final Waveform STANDARD = new Waveform(9.6e9, 15e6, 4892.4, 10e6, 5000, 1022, 2044);

    static final double LIGHT = 299_792_458; // m/s

    private static final int FEWEST = 32;
    private static final int MOST = 1 << 16;
    private static final long MOST_CELLS = 1 << 25;

    /**
     * Checks that it can be processed.
     *
     * @throws BadInputException when a number is out of range, the samples outlast a sweep, or the longest range is
     *     beyond what they can show
     */
    public Waveform {
        if (!DoubleStream.of(carrier, bandwidth, sweepRate, sampleRate, maxRange)
                .allMatch(value -> value > 0 && Double.isFinite(value))) {
            throw new BadInputException("the waveform's frequencies and longest range must be above 0");
        }
        if (Math.min(sweeps, samples) < FEWEST
                || Math.max(sweeps, samples) > MOST
                || (long) sweeps * samples > MOST_CELLS) {
            throw new BadInputException(
                    "a dwell of " + sweeps + " sweeps of " + samples + " samples cannot be processed; use " + FEWEST
                            + " to " + MOST + " of each, and at most " + MOST_CELLS + " samples in all");
        }
        if (samples > sampleRate / sweepRate + 1) {
            throw new BadInputException(
                    samples + " samples last longer than a sweep; check the sample and sweep rates");
        }
        double longest = Math.min(sampleRate * LIGHT / (4 * bandwidth * sweepRate), samples / sampleRate * LIGHT / 4);
        if (maxRange > longest) {
            throw new BadInputException("this waveform samples ranges up to " + Decimals.fixed(Math.floor(longest), 0)
                    + " m, not " + Decimals.plain(maxRange) + " m; lower the longest range");
        }
    }

    /**
     * With another longest range, in metres.
     *
     * @throws BadInputException when it cannot sample that far
     */
    public Waveform withMaxRange(double range) {
        return new Waveform(carrier, bandwidth, sweepRate, sampleRate, range, sweeps, samples);
    }

    /** Seconds that one map lasts. */
    public double dwell() {
        return sweeps / sweepRate;
    }

    /** Dopplers are known only within plus or minus this, in m/s. */
    public double wrapSpeed() {
        return LIGHT * sweepRate / (4 * carrier);
    }

    /** Metres from one range bin to the next. */
    public double rangeBin() {
        return sampleRate / samples / beatPerMetre();
    }

    /** The m/s from one Doppler bin to the next. */
    public double dopplerBin() {
        return 2 * wrapSpeed() / sweeps;
    }

    /** Hertz of beat for each metre of range. */
    double beatPerMetre() {
        return 2 * bandwidth * sweepRate / LIGHT;
    }

    /** Hertz of Doppler shift for each metre a second. */
    double shiftPerSpeed() {
        return 2 * carrier / LIGHT;
    }

    /** The samples at a sweep's start that still hold echoes of the sweep before. */
    int guardSamples() {
        return (int) Math.ceil(2 * maxRange / LIGHT * sampleRate);
    }
}
