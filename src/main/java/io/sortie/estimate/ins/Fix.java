package io.sortie.estimate.ins;

import io.sortie.geometry.Vector3;

/**
 * What the GPS said, on its own clock. Any part may be NaN.
 *
 * @param time the stamp of the velocity, or of the position where there is none
 */
record Fix(
        double time, double north, double east, Stamped sink, Stamped latitude, Stamped longitude, Stamped altitude) {
    /** A value that may have come a little before the fix. */
    record Stamped(double time, double value) {
        static final Stamped NONE = new Stamped(Double.NaN, Double.NaN);

        boolean isPresent() {
            return !Double.isNaN(value);
        }
    }

    boolean hasVelocity() {
        return !Double.isNaN(north);
    }

    boolean hasPosition() {
        return latitude.isPresent() && longitude.isPresent();
    }

    Vector3 levelVelocity() {
        return new Vector3(north, east, 0);
    }
}
