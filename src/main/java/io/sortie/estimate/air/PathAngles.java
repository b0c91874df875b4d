package io.sortie.estimate.air;

import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.BETA;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;

import io.sortie.data.Row;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.signal.Hold;
import java.util.List;

/** The two flight-path angles from the channels that stand at each row; NaN where one is missing. */
final class PathAngles {
    private final Hold horizontal = new Hold(VEL_NORTH, GROUND_SPEED);
    private final Hold east = new Hold(VEL_EAST);
    private final Hold vertical = new Hold(VEL_DOWN, CLIMB_RATE);
    private final Hold pitch = new Hold(PITCH);
    private final Hold roll = new Hold(ROLL);
    private final Hold alpha = new Hold(ALPHA);
    private final Hold beta = new Hold(BETA);
    private final List<Hold> all = List.of(horizontal, east, vertical, pitch, roll, alpha, beta);

    void step(Row row) {
        all.forEach(hold -> hold.step(row));
    }

    boolean hasNewVelocity() {
        return vertical.isNew();
    }

    double groundSpeed() {
        return horizontal.source() == 0 ? Math.hypot(horizontal.value(), east.value()) : horizontal.value();
    }

    double inertial() {
        return Math.atan2(vertical.source() == 0 ? -vertical.value() : vertical.value(), groundSpeed());
    }

    /** θ - α with wings level, which is assumed where there is no roll; sideslip is zero where there is none. */
    double throughAir() {
        double slip = beta.source() < 0 ? 0 : beta.value();
        Vector3 wind = new Vector3(
                Math.cos(alpha.value()) * Math.cos(slip), Math.sin(slip), Math.sin(alpha.value()) * Math.cos(slip));
        Vector3 level = Rotation.ofEuler(roll.source() < 0 ? 0 : roll.value(), pitch.value(), 0)
                .apply(wind);
        return Math.atan2(-level.z(), Math.hypot(level.x(), level.y()));
    }
}
