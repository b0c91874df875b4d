package io.sortie.radar.fmcw;

/**
 * The ground's echo in one map, before its Doppler is unwrapped.
 *
 * @param apparent its mean place in the map
 * @param walk its closing speed from the change of range within the dwell, which is coarse but does not wrap
 * @param walkSigma the standard error of {@code walk}
 */
public record Echo(Waveform waveform, Reading apparent, double walk, double walkSigma) {
    /** The range and Doppler at the middle of the dwell, taking the wrap nearest to a Doppler. */
    public Reading near(double doppler) {
        double unwrapped = doppler * stretch() + Math.IEEEremainder(apparent.doppler() - doppler * stretch(), span());
        double closing = unwrapped / stretch();
        return new Reading(apparent.range() + closing * waveform.shiftPerSpeed() / waveform.beatPerMetre(), closing);
    }

    /** With the wrap settled by this dwell's range walk alone. */
    public Reading reading() {
        return near(walk);
    }

    private double span() {
        return 2 * waveform.wrapSpeed();
    }

    /** The phase is read at the middle of the kept samples, where the sweep has risen above the carrier. */
    private double stretch() {
        double seconds = (waveform.guardSamples() + waveform.samples() - 1) / 2.0 / waveform.sampleRate();
        return 1 + waveform.bandwidth() * waveform.sweepRate() * seconds / waveform.carrier();
    }
}
