package io.sortie.card.legs;

import io.sortie.data.Channels;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;

/**
 * A stretch of flight of one kind.
 *
 * @param amount in SI: the angle turned, to the right; the height gained; the mean altitude of a steady leg; or a doublet's greatest rate
 */
public record Leg(Kind kind, Span span, double amount) {
    /** What was flown. A turn may overlap a climb or a descent. */
    public enum Kind {
        TURN("turn"),
        CLIMB("climb"),
        DESCENT("descent"),
        STEADY("steady leg"),
        PITCH_DOUBLET("pitch doublet"),
        ROLL_DOUBLET("roll doublet"),
        YAW_DOUBLET("yaw doublet");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /** Such as "Left turn 180°" or "Climb 500 ft". */
    public String name(UnitSystem units) {
        Unit unit = units.unitOf(Channels.ALTITUDE);
        return switch (kind) {
            case TURN ->
                (amount < 0 ? "Left" : "Right") + " turn " + 5 * Math.round(Math.toDegrees(Math.abs(amount)) / 5) + "°";
            case CLIMB -> "Climb " + height(amount, unit);
            case DESCENT -> "Descent " + height(-amount, unit);
            case STEADY -> "Steady at " + height(amount, unit);
            case PITCH_DOUBLET -> "Pitch doublet";
            case ROLL_DOUBLET -> "Roll doublet";
            case YAW_DOUBLET -> "Yaw doublet";
        };
    }

    private static String height(double metres, Unit unit) {
        return 10 * Math.round(unit.fromSi(metres) / 10) + " " + unit;
    }
}
