package io.sortie.estimate.tilt;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.GYRO;
import static io.sortie.data.Channels.PITCH_RATE;
import static io.sortie.data.Channels.ROLL_RATE;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.YAW_RATE;

import io.sortie.data.Channel;
import io.sortie.data.Row;
import io.sortie.data.Units;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.signal.Hold;
import io.sortie.signal.Pace;
import io.sortie.signal.VectorHold;
import java.util.List;

/** The published limits of healthy flight. A limit on something that the recording lacks is not applied. */
final class Health {
    static final List<Channel> SOURCES = List.of(ALTITUDE, VEL_DOWN, CLIMB_RATE, ROLL_RATE, PITCH_RATE, YAW_RATE);

    private static final double HIGHEST = Units.feet(18_000);
    private static final double FASTEST_ROLL = Units.degrees(45); // a second
    private static final double FASTEST_CLIMB = Units.feet(50); // a second

    /** The published smoothing of climb from altitudes, 0.1 at one fix a second, as a time constant. */
    private static final double CLIMB_SMOOTHING = -1 / Math.log(0.9); // s

    private final Hold altitude = new Hold(ALTITUDE);
    private final Hold vertical = new Hold(VEL_DOWN, CLIMB_RATE);
    private final VectorHold gyro = new VectorHold(GYRO);
    private final Pace fixes = new Pace();
    private double rollRate = Double.NaN;
    private double lastAltitude;
    private double climb;

    void step(Row row, Rotation sensorToBody) {
        vertical.step(row);
        Vector3 rates = gyro.step(row);
        rollRate = rates.isFinite() ? sensorToBody.apply(rates).x() : rates.x();
        double height = altitude.step(row);
        if (altitude.isNew()) {
            boolean follows = fixes.continues(row.time());
            double rate = (height - lastAltitude) / fixes.step();
            climb = follows ? climb + Weights.share(CLIMB_SMOOTHING, fixes.step()) * (rate - climb) : 0;
            lastAltitude = height;
        }
    }

    boolean allows(EulerAngles attitude) {
        double fromAltitude = altitude.source() < 0 ? 0 : climb;
        boolean beyond = Math.abs(attitude.roll()) > Math.PI / 2
                || Math.abs(attitude.pitch()) > Math.PI / 2
                || altitude.value() < 0
                || altitude.value() > HIGHEST
                || Math.abs(rollRate) > FASTEST_ROLL
                || Math.abs(vertical.source() < 0 ? fromAltitude : vertical.value()) > FASTEST_CLIMB;
        return !beyond;
    }
}
