package io.sortie.ui.view.instrument;

import io.sortie.data.Channels;
import io.sortie.geometry.Rotation;
import io.sortie.ui.view.CursorValues;

/** The head relative to the airframe at the cursor. An angle that is not known is NaN. */
public record HeadAngles(double roll, double pitch, double yaw) {
    public static HeadAngles of(CursorValues head) {
        return new HeadAngles(
                head.value(Channels.HEAD_ROLL), head.value(Channels.HEAD_PITCH), head.value(Channels.HEAD_YAW));
    }

    public boolean isKnown() {
        return !Double.isNaN(roll + pitch);
    }

    /** Looking ahead where it is not known, which whoever draws it must say. */
    public Rotation headToBody() {
        return isKnown() ? Rotation.ofEuler(roll, pitch, Double.isNaN(yaw) ? 0 : yaw) : Rotation.IDENTITY;
    }
}
