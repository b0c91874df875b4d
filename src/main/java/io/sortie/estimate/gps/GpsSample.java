package io.sortie.estimate.gps;

/**
 * A quantity's mean from {@code start} to {@code end}, such as the speed between two fixes, or its value at an instant
 * when the two are equal.
 *
 * @param follows false when it comes first, after a gap or from another source than the last
 */
record GpsSample(double start, double end, double value, boolean follows) {
    boolean isMean() {
        return start < end;
    }

    double middle() {
        return start + (end - start) / 2;
    }
}
