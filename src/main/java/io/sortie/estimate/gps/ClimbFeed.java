package io.sortie.estimate.gps;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.ALTITUDE_ELLIPSOID;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.VEL_DOWN;

import io.sortie.data.Channel;
import io.sortie.data.Row;
import io.sortie.signal.Hold;
import io.sortie.signal.Pace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rate of climb from the best that the rows offer: vertical velocity, else the change of an altitude. */
final class ClimbFeed {
    static final List<Channel> ALTITUDES = List.of(ALTITUDE, ALTITUDE_ELLIPSOID);
    static final List<Channel> SOURCES = List.of(VEL_DOWN, ALTITUDE, ALTITUDE_ELLIPSOID, CLIMB_RATE);

    private final Hold best = new Hold(SOURCES.toArray(Channel[]::new));
    private final Repeats repeats = new Repeats();
    private final Pace pace = new Pace(GroundFeed.SHORTEST_GAP);
    private int source = -1;
    private double time;
    private double altitude;
    private double lastClimb;
    private boolean running;

    /** Takes every row, and gives what is new in it. */
    @Nullable
    GpsSample step(Row row) {
        double value = best.step(row);
        if (!best.isNew() || repeats.isRepeat(row.time(), value, 0)) {
            return null;
        }
        Channel channel = SOURCES.get(best.source());
        boolean sameSource = source == best.source();
        boolean isAltitude = ALTITUDES.contains(channel);
        if (sameSource && isAltitude && row.time() - time < GroundFeed.SHORTEST_LEG) {
            return null;
        }
        boolean steady = pace.continues(row.time()) && pace.step() <= GroundFeed.LONGEST_STEP && sameSource;
        GpsSample climb = null;
        if (!isAltitude) {
            climb = new GpsSample(row.time(), row.time(), channel.equals(VEL_DOWN) ? -value : value, steady && running);
        } else if (steady) {
            climb = new GpsSample(time, row.time(), (value - altitude) / (row.time() - time), running);
        }
        // After a leap, such as from a 2D fix to a 3D one, the filter starts afresh.
        if (climb != null && climb.follows() && GroundFeed.isWild(climb.value() - lastClimb, pace.step())) {
            climb = null;
        }
        lastClimb = climb == null ? lastClimb : climb.value();
        source = best.source();
        time = row.time();
        altitude = value;
        running = climb != null;
        return climb;
    }
}
