package io.sortie.radar.fmcw;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The ground's echo in one map, before its Doppler is unwrapped.
 *
 * @param apparent its mean place in the map
 * @param speckle the standard errors that speckle leaves in that place
 * @param walk its closing speed in m/s from the change of range within the dwell, which is coarse but does not wrap
 * @param walkSigma the standard error of {@code walk}, in m/s
 */
public record Echo(Waveform waveform, Reading apparent, Reading speckle, double walk, double walkSigma) {
    /** Several looks at one patch of ground, as one. There must be at least one. */
    public static Echo mean(List<Echo> looks) {
        Echo first = looks.get(0);
        double root = Math.sqrt(looks.size());
        double around = first.apparent.doppler();
        double doppler =
                around + mean(looks, look -> Math.IEEEremainder(look.apparent.doppler() - around, first.span()));
        return new Echo(
                first.waveform,
                new Reading(mean(looks, look -> look.apparent.range()), Math.IEEEremainder(doppler, first.span())),
                new Reading(
                        mean(looks, look -> look.speckle.range()) / root,
                        mean(looks, look -> look.speckle.doppler()) / root),
                mean(looks, Echo::walk),
                mean(looks, Echo::walkSigma) / root);
    }

    private static double mean(List<Echo> looks, ToDoubleFunction<Echo> value) {
        return looks.stream().mapToDouble(value).average().orElseThrow();
    }

    /** The range and Doppler at the middle of the dwell, taking the wrap nearest to a Doppler. */
    Reading near(double doppler) {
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
