package io.sortie.signal;

import java.util.Arrays;

/**
 * Finds gaps in a stream as it arrives: a step more than 2.5 times the median of the last seven. It is the causal
 * counterpart of {@link Series#gapAfter}, which also looks ahead.
 */
public final class Pace {
    private static final double GAP_FACTOR = 2.5;

    /** Fast sensors deliver in bursts, so the default allows any step this short. */
    private static final double SHORTEST_GAP = 0.1; // s

    /** How long a first sample stands, in seconds, while the pace is unknown. */
    private static final double FIRST_SAMPLE_LIFE = 2.5;

    private final double shortestGap;
    private final double[] steps = new double[7];
    private long count;
    private double time = Double.NaN;
    private double step = Double.NaN;
    private double longestStep = Double.POSITIVE_INFINITY;

    /** Steps up to 0.1 s are never gaps. */
    public Pace() {
        this(SHORTEST_GAP);
    }

    /** Steps up to that many seconds are never gaps. */
    public Pace(double shortestGap) {
        this.shortestGap = shortestGap;
    }

    /** Takes the next sample's time in seconds. False for the first sample and for the first after a gap. */
    public boolean continues(double next) {
        step = next - time;
        time = next;
        if (Double.isNaN(step)) {
            return false;
        }
        boolean gap = step > shortestGap && step > longestStep();
        steps[(int) (count++ % steps.length)] = step;
        longestStep = Double.NaN;
        return !gap;
    }

    /** Seconds from the sample before the last to the last; NaN before there are two. */
    public double step() {
        return step;
    }

    /** Whether the last sample is too old to stand at that time, or there has been none. */
    public boolean isOverdue(double now) {
        double age = now - time;
        return !(age <= shortestGap) && !(age <= (count == 0 ? FIRST_SAMPLE_LIFE : longestStep()));
    }

    /** Worked out only when asked, which a fast channel never is. */
    private double longestStep() {
        if (Double.isNaN(longestStep)) {
            double[] sorted = Arrays.copyOf(steps, (int) Math.min(count, steps.length));
            Arrays.sort(sorted);
            longestStep = GAP_FACTOR * sorted[sorted.length / 2];
        }
        return longestStep;
    }
}
