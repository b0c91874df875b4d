package io.sortie.estimate.gps;

import io.sortie.signal.LatestSample;

/** Loggers that write faster than their receiver repeat its last fix, which would read as a stop and a leap. */
final class Repeats {
    /** Rows further apart than this come at a receiver's own pace, in seconds. */
    private static final double SLOWEST_REPEATING_STEP = 0.75;

    /** A value that stands for longer than this is really constant: receivers give a fix at least every 2 s. */
    static final double LONGEST_HOLD = 2.2; // s

    private final LatestSample first = new LatestSample();
    private final LatestSample second = new LatestSample();
    private double newTime;

    boolean isRepeat(double time, double a, double b) {
        boolean same = a == first.value() && b == second.value();
        boolean repeat = same && time - first.time() < SLOWEST_REPEATING_STEP && time - newTime < LONGEST_HOLD;
        first.offer(time, a);
        second.offer(time, b);
        newTime = repeat ? newTime : time;
        return repeat;
    }
}
