package io.sortie.data;

import java.util.Locale;

/** What a unit measures. Units convert only within one quantity. */
public enum Quantity {
    ANGLE,
    ANGULAR_RATE,
    LENGTH,
    SPEED,
    ACCELERATION,
    TIME,
    FREQUENCY,
    PRESSURE,
    TEMPERATURE,
    MAGNETIC_FIELD,
    /** A count or a ratio. */
    NUMBER,
    /** Anything else, such as volts: carried as recorded, never converted. */
    OTHER;

    /** The name for a message, such as "angular rate". */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
