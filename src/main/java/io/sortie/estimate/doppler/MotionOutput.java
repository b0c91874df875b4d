package io.sortie.estimate.doppler;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;

import io.sortie.data.SampleSink;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.radar.RadarChannels;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes velocity and position, turned by what the terrain shows of the compass's error. */
final class MotionOutput {
    private final SampleSink out;
    private final boolean smoothing;
    private final List<Motion> waiting = new ArrayList<>();
    private final CompassScatter scatter = new CompassScatter();
    private double wideningSquares;
    private int widenings;
    private Vector3 offset = Vector3.ZERO;

    /**
     * One instant's motion, as the compass has it.
     *
     * @param body the velocity in body axes
     * @param heading NaN when there is none
     * @param way flown since the last instant that had a heading, in north, east and down
     * @param error null when nothing corrects the compass
     */
    record Motion(
            double time,
            Vector3 body,
            GroundPose pose,
            double heading,
            Vector3 way,
            @Nullable Geodetic position,
            @Nullable CompassError error) {}

    /** With {@code smoothing} it writes nothing before {@link #finish}, so that early instants gain from later ones. */
    MotionOutput(SampleSink out, boolean smoothing) {
        this.out = out;
        this.smoothing = smoothing;
    }

    void add(Motion motion) {
        if (motion.error != null) {
            scatter.add(motion.error);
            wideningSquares += Math.pow(scatter.widening(), 2);
            widenings++;
        }
        if (smoothing) {
            waiting.add(motion);
        } else {
            write(motion, motion.error, scatter.widening());
        }
    }

    /** The sigma of the newest estimate, in radians, with the scatter seen lately. */
    double sigmaOf(CompassError error) {
        return scatter.widening() * error.sigma();
    }

    void finish() {
        @Nullable CompassError[] errors = new CompassError[waiting.size()];
        CompassError later = null;
        for (int i = errors.length - 1; i >= 0; i--) {
            CompassError own = waiting.get(i).error;
            if (own != null) {
                later = later == null ? own : own.smoothedBy(later);
                errors[i] = later;
            }
        }
        for (int i = 0; i < errors.length; i++) {
            write(waiting.get(i), errors[i], Math.sqrt(wideningSquares / widenings));
        }
    }

    private void write(Motion motion, @Nullable CompassError error, double widening) {
        double time = motion.time;
        double turn = error == null ? 0 : error.angle();
        RadarChannels.addMotion(out, time, motion.body, motion.pose.attitude(motion.heading + turn));
        if (Double.isNaN(motion.heading)) {
            return;
        }
        offset = offset.plus(Rotation.ofEuler(0, 0, turn).apply(motion.way));
        out.add(DopplerNavigation.OFFSET_NORTH, time, offset.x());
        out.add(DopplerNavigation.OFFSET_EAST, time, offset.y());
        if (motion.position != null) {
            out.add(LATITUDE, time, motion.position.latitude());
            out.add(LONGITUDE, time, motion.position.longitude());
        }
        if (error != null) {
            out.add(HEADING, time, Angles.compass(motion.heading + turn));
            out.add(HEADING.sigma(), time, widening * error.sigma());
        }
    }
}
