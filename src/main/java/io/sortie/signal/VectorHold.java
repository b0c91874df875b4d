package io.sortie.signal;

import io.sortie.data.Channel;
import io.sortie.data.Row;
import io.sortie.geometry.Vector3;
import java.util.List;

/** A {@link Hold} on each of three axes. */
public final class VectorHold {
    private final Hold x;
    private final Hold y;
    private final Hold z;

    /** Of axes such as {@link Channels#ACCEL}. */
    public VectorHold(List<Channel> axes) {
        x = new Hold(axes.get(0));
        y = new Hold(axes.get(1));
        z = new Hold(axes.get(2));
    }

    /** Takes every row in turn, and gives the vector that stands at its time; an axis that is overdue is NaN. */
    public Vector3 step(Row row) {
        return new Vector3(x.step(row), y.step(row), z.step(row));
    }

    /** Whether the last row had a sample of the z axis, and all three stand. */
    public boolean isNew() {
        return z.isNew() && x.source() >= 0 && y.source() >= 0;
    }
}
