package io.sortie.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An oscillatory mode, as its free response shows it.
 *
 * @param period in seconds
 * @param frequency the natural one, in rad/s
 * @param damping negative for a mode that grows
 * @param timeToHalf in seconds; for a mode that grows, minus the time to double
 * @param r2 the share of the variance about a straight line that the curve explains
 */
public record Mode(
        Estimated period, Estimated frequency, Estimated damping, Estimated timeToHalf, double r2, Oscillation curve) {
    public static final int FEWEST_SAMPLES = 15;

    private static final int MOST_SAMPLES = 1500;

    /** Starts are tried wherever another of these shares of the motion has gone by. */
    private static final int STARTS = 20;

    /** A start is past the input once it leaves no more unexplained than twice what the best start does, and this. */
    private static final double NEGLIGIBLE_SHARE = 0.002;

    /** The first sample is allowed this much more, as it may have been chosen with care. */
    private static final double BENEFIT_OF_DOUBT = 0.003;

    /** Some other motion follows the mode if leaving that out cuts the scatter to this share. */
    private static final double OTHER_MOTION = 0.4;

    private static final double LEAST_R2 = 0.2;
    private static final double CLEAN_R2 = 0.9;

    /** In standard errors. Turbulence often looks like a cycle or two of something, so so few must be far clearer. */
    private static final double LEAST_SIGNIFICANCE = 7;

    private static final double LEAST_SIGNIFICANCE_IF_BRIEF = 20;
    private static final double BRIEF_CYCLES = 2.5;
    private static final double FEWEST_SAMPLES_IN_A_CYCLE = 4;

    /** Of the damping, and of the period as a share of itself. */
    private static final double LARGEST_SIGMA = 0.1;

    /**
     * Empty where there is no clear mode. The samples may begin before the input, or during it.
     *
     * @param times in seconds, with no gap
     */
    public static Optional<Mode> find(double[] times, double[] values) {
        if (times.length < FEWEST_SAMPLES) {
            return Optional.empty();
        }
        int size = Blocks.sizeFor(times.length, MOST_SAMPLES);
        double[] at = Blocks.means(times, size);
        double[] seen = Blocks.means(values, size);
        List<Oscillation> fits = starts(at, seen).stream()
                .map(start -> Oscillation.of(from(at, start), from(seen, start)))
                .filter(fit -> fit.r2() >= LEAST_R2)
                .map(Oscillation::untilSpent)
                .filter(Mode::isOscillation)
                .toList();
        // The last cycles of a growing mode fit best of all, but may be too few to be sure of.
        Stream<Oscillation> whole =
                fits.stream().filter(fit -> fit.start() == at[0] && fit.timeToHalf() < 0 && fit.r2() >= CLEAN_R2);
        return Stream.concat(freeResponse(fits, at[0]).stream(), whole)
                .map(fit -> settled(fit, at, seen))
                .filter(fit -> isOscillation(fit) && standsOut(fit))
                .map(Oscillation::mode)
                .filter(mode -> mode.damping.sigma() <= LARGEST_SIGMA
                        && mode.period.sigma() <= LARGEST_SIGMA * mode.period.value())
                .findFirst();
    }

    /** Whether there is little else in the motion. If there is more, the standard errors may be too small. */
    public boolean isClean() {
        return r2 >= CLEAN_R2;
    }

    /** The fit from the earliest start that does about as well as any. */
    private static Optional<Oscillation> freeResponse(List<Oscillation> fits, double first) {
        double allowed =
                2 * fits.stream().mapToDouble(fit -> 1 - fit.r2()).min().orElse(0) + NEGLIGIBLE_SHARE;
        return fits.stream()
                .filter(fit -> 1 - fit.r2() <= allowed + (fit.start() == first ? BENEFIT_OF_DOUBT : 0))
                .findFirst();
    }

    /** The tail of an input can hide in the noise, so a fit that had to leave some out leaves a little more. */
    private static Oscillation settled(Oscillation fit, double[] times, double[] values) {
        double margin = fit.start() == times[0] ? 0 : Math.min(fit.period() / 4, Math.abs(fit.timeToHalf()));
        int found = Arrays.binarySearch(times, fit.start() + margin);
        int start = Math.min(found < 0 ? -found - 1 : found, times.length - FEWEST_SAMPLES);
        Oscillation whole = fit.refittedTo(from(times, start), from(values, start));
        Oscillation cut = whole.untilSpent();
        // Where only noise follows the mode, it shows the level and the noise the better.
        return cut.scatter() < OTHER_MOTION * whole.scatter() ? cut : whole;
    }

    private static List<Integer> starts(double[] times, double[] values) {
        Regression line = new Regression(List.of(times), values);
        double share = line.misfit() / STARTS;
        List<Integer> starts = new ArrayList<>();
        double gone = 0;
        int passed = -1;
        for (int i = 0; i + FEWEST_SAMPLES <= times.length && passed < STARTS - 1 && share > 0; i++) {
            if ((int) (gone / share) > passed) {
                passed = (int) (gone / share);
                starts.add(i);
            }
            gone += line.residual(i) * line.residual(i);
        }
        return starts;
    }

    private static boolean standsOut(Oscillation fit) {
        boolean brief = fit.cycles() < BRIEF_CYCLES && !fit.isSpent();
        return fit.significance() >= (brief ? LEAST_SIGNIFICANCE_IF_BRIEF : LEAST_SIGNIFICANCE);
    }

    private static boolean isOscillation(Oscillation fit) {
        return fit.cycles() >= 1 && fit.samplesInACycle() >= FEWEST_SAMPLES_IN_A_CYCLE;
    }

    private static double[] from(double[] all, int start) {
        return Arrays.copyOfRange(all, start, all.length);
    }
}
