package io.sortie.format.device;

import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Internal;
import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.Arrays;
import java.util.List;

/** Reads a recording for an encoder, whose frames need several channels at one instant. */
public final class Sampler {
    /** 1 January 2000, where a recording with no calendar clock starts in a format that must have one. */
    private static final double UNDATED_START_SECONDS = 946_684_800;

    private final Recording recording;
    private final double toUnix;

    public Sampler(Recording recording) {
        this.recording = recording;
        toUnix = recording.hasCalendarClock() ? 0 : UNDATED_START_SECONDS;
    }

    /**
     * The instants at which any of these channels has a sample.
     *
     * @param format its name, for the message
     * @throws BadInputException if the recording has none of them
     */
    public Rows rows(String format, Channel... leading) {
        Recording present = recording.select(List.of(leading));
        if (present.isEmpty()) {
            throw new BadInputException(recording.name() + ": nothing to write as " + format + ", which needs one of "
                    + Arrays.toString(leading) + "; choose another format");
        }
        return present.rows();
    }

    /** A time of the recording in Unix seconds. One with no calendar clock counts from 1 January 2000. */
    public double unixTime(double time) {
        return time + toUnix;
    }

    /** The first of these channels that has a value then, interpolated; else NaN. */
    public double at(double time, Channel... channels) {
        for (Channel channel : channels) {
            double value = recording.find(channel).map(one -> one.valueAt(time)).orElse(Double.NaN);
            if (!Double.isNaN(value)) {
                return value;
            }
        }
        return Double.NaN;
    }

    public Vector3 vector(double time, List<Channel> axes) {
        return new Vector3(at(time, axes.get(0)), at(time, axes.get(1)), at(time, axes.get(2)));
    }

    /** As a device with {@link ZUp} axes and a compass gives it. With no heading it faces north. */
    @Internal
    public Rotation zUpAttitude(double time) {
        double heading = Missing.or(at(time, HEADING_MAGNETIC, HEADING), 0);
        return ZUp.swap(Rotation.ofEuler(at(time, ROLL), at(time, PITCH), heading));
    }

    /** North, east and down in m/s, from whichever channels state it. */
    public Vector3 velocity(double time) {
        double speed = at(time, GROUND_SPEED);
        double track = at(time, TRACK);
        return new Vector3(
                Missing.or(at(time, VEL_NORTH), speed * Math.cos(track)),
                Missing.or(at(time, VEL_EAST), speed * Math.sin(track)),
                Missing.or(at(time, VEL_DOWN), -at(time, CLIMB_RATE)));
    }

    /** In m/s; NaN if no channel states it. */
    public double groundSpeed(double time) {
        return Missing.or(at(time, GROUND_SPEED), Math.hypot(at(time, VEL_NORTH), at(time, VEL_EAST)));
    }

    /** In radians from true north, 0 to 2π; NaN if no channel states it. */
    public double track(double time) {
        return Missing.or(at(time, TRACK), Angles.compass(Math.atan2(at(time, VEL_EAST), at(time, VEL_NORTH))));
    }
}
