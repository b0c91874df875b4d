package io.sortie.format.phone;

import io.sortie.data.Channel;
import io.sortie.data.Note;
import io.sortie.data.Units;
import io.sortie.geometry.Vector3;

/** What phones give beyond the canonical channels, and what they have in common. */
final class PhoneChannels {
    static final Channel HORIZONTAL_ACCURACY = Channel.of("horizontal_accuracy", Units.METRE);
    static final Channel VERTICAL_ACCURACY = Channel.of("vertical_accuracy", Units.METRE);
    static final double TESLA_PER_MICROTESLA = 1e-6;

    private PhoneChannels() {}

    static Note heightDatumNote() {
        return Note.assumed("altitude is taken as above sea level, but the phone does not say; Android's is usually"
                + " above the ellipsoid, tens of metres different");
    }

    /** Whether these are a place. Apps write zeros or nothing until the first fix. */
    static boolean isFix(double latitude, double longitude) {
        return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && (latitude != 0 || longitude != 0);
    }

    /** A speed, course or accuracy, for which iOS writes -1 when it has none. */
    static double known(double value) {
        return value < 0 ? Double.NaN : value;
    }

    /** Whether a specific force in phone axes has the sign of a phone whose screen or top edge faces up. */
    static boolean pointsUp(Vector3 force) {
        return force.y() + force.z() >= 0;
    }
}
