package io.sortie.estimate.gps;

import io.sortie.data.SampleSink;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import io.sortie.signal.Pace;
import java.util.Optional;

/**
 * Motion on the circle through three fixes, at the middle one, in its north, east and down.
 *
 * @param time of the middle fix, in seconds
 * @param velocity in m/s
 * @param acceleration in m/s²: towards the centre, plus the change of speed along the path
 */
public record Circle(double time, Vector3 velocity, Vector3 acceleration) {
    /** Picks fixes about a second apart from a stream of any rate. */
    public static final class Finder {
        private record Fix(double time, Geodetic place) {}

        private final FixScreen screen;
        private final Pace pace = new Pace(GroundFeed.SHORTEST_GAP);
        private final RecentSamples<Fix> fixes = new RecentSamples<>(Fix::time, 2);

        /** Fixes that are too coarse to use are noted to {@code notes}. */
        public Finder(SampleSink notes) {
            screen = new FixScreen(notes);
        }

        /** Takes the next fix, and gives the circle that ends at it when there is a new one that could be flown. */
        public Optional<Circle> add(double time, Geodetic place) {
            if (!screen.admits(time, place.latitude(), place.longitude())) {
                return Optional.empty();
            }
            Fix last = new Fix(time, place);
            fixes.add(last, pace.continues(time) && pace.step() <= GroundFeed.LONGEST_STEP);
            return fixes.before(last)
                    .flatMap(middle -> fixes.before(middle).map(first -> through(first, middle, last)))
                    .filter(circle -> circle.acceleration().norm() <= GroundFeed.WILDEST_ACCELERATION);
        }

        private static Circle through(Fix first, Fix middle, Fix last) {
            Vector3 in = middle.place().nedTo(first.place()).times(-1);
            Vector3 out = middle.place().nedTo(last.place());
            if (in.norm() == 0 || out.norm() == 0) {
                return new Circle(middle.time(), Vector3.ZERO, Vector3.ZERO);
            }
            Vector3 axis = in.unit().cross(out.unit()).times(2 / in.plus(out).norm());
            Vector3 tangent = in.unit()
                    .times(out.norm())
                    .plus(out.unit().times(in.norm()))
                    .unit();
            double speedIn = arc(in.norm(), axis.norm()) / (middle.time() - first.time());
            double speedOut = arc(out.norm(), axis.norm()) / (last.time() - middle.time());
            double speed = (speedIn + speedOut) / 2;
            Vector3 along = tangent.times(2 * (speedOut - speedIn) / (last.time() - first.time()));
            return new Circle(
                    middle.time(),
                    tangent.times(speed),
                    axis.cross(tangent).times(speed * speed).plus(along));
        }

        private static double arc(double chord, double curvature) {
            double sine = Math.min(1, chord * curvature / 2);
            return sine > 0 ? chord * Math.asin(sine) / sine : chord;
        }
    }

    /** One over the radius of the ground track, positive in a right turn. */
    double curvature() {
        return velocity.cross(acceleration).z() / Math.pow(Math.hypot(velocity.x(), velocity.y()), 3);
    }
}
