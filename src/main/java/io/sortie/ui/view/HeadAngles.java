package io.sortie.ui.view;

import io.sortie.data.Channels;
import io.sortie.geometry.Rotation;

/** The head relative to the airframe at the cursor. An angle that is not known is NaN. */
record HeadAngles(double roll, double pitch, double yaw) {
    static HeadAngles of(Feed head) {
        return new HeadAngles(
                head.value(Channels.HEAD_ROLL), head.value(Channels.HEAD_PITCH), head.value(Channels.HEAD_YAW));
    }

    boolean isKnown() {
        return !Double.isNaN(roll + pitch);
    }

    /** Looking ahead where it is not known, which whoever draws it must say. */
    Rotation headToBody() {
        return isKnown() ? Rotation.ofEuler(roll, pitch, Double.isNaN(yaw) ? 0 : yaw) : Rotation.IDENTITY;
    }
}
