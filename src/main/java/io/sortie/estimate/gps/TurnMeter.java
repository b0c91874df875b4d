package io.sortie.estimate.gps;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;

import io.sortie.data.Note;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Geodetic;
import io.sortie.signal.Hold;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One of the published ways to measure a rate of turn. */
interface TurnMeter {
    /** A rate of turn and the speed that goes with it, both centred on {@code time}. */
    record Turn(double time, double rate, double speed) {}

    /** Takes every row, with the velocity if the row brought a new one. */
    Optional<Turn> step(Row row, GroundFeed.@Nullable Velocity velocity);

    /** The change of track over the last second. */
    final class Bearing implements TurnMeter {
        private final RecentSamples<GroundFeed.Velocity> recent =
                new RecentSamples<>(each -> each.track().middle(), 1);

        @Override
        public Optional<Turn> step(Row row, GroundFeed.@Nullable Velocity now) {
            if (now == null) {
                return Optional.empty();
            }
            recent.add(now, now.track().follows());
            return recent.before(now).map(then -> {
                double seconds = now.track().middle() - then.track().middle();
                return new Turn(
                        then.track().middle() + seconds / 2,
                        (now.track().value() - then.track().value()) / seconds,
                        (now.speed().value() + then.speed().value()) / 2);
            });
        }
    }

    /** The circle through three fixes, flown at the best speed there is. */
    final class ThreeFixes implements TurnMeter {
        private final Circle.Finder circles;
        private final Hold longitude = new Hold(LONGITUDE);
        private final RecentSamples<GpsSample> speeds = new RecentSamples<>(GpsSample::end, 1);
        private @Nullable GpsSample newest;

        ThreeFixes(SampleSink notes) {
            circles = new Circle.Finder(notes);
        }

        @Override
        public Optional<Turn> step(Row row, GroundFeed.@Nullable Velocity velocity) {
            if (velocity != null) {
                newest = velocity.speed();
                speeds.add(newest, newest.follows());
            }
            if (Double.isNaN(longitude.step(row)) || !row.has(LATITUDE)) {
                return Optional.empty();
            }
            return circles.add(row.time(), new Geodetic(row.get(LATITUDE), longitude.value(), 0))
                    .map(circle -> {
                        double speed = speed(circle);
                        return new Turn(circle.time(), circle.curvature() * speed, speed);
                    });
        }

        /** The receiver's own speed does not depend on the fixes' time stamps, so it is preferred. */
        private double speed(Circle circle) {
            return Optional.ofNullable(newest)
                    .filter(sample -> !sample.isMean() && sample.end() >= circle.time())
                    .flatMap(speeds::before)
                    .map(GpsSample::value)
                    .orElse(circle.velocity().norm());
        }
    }

    /** The change of the mean heading from one second between fixes to the next. */
    final class MeanHeading implements TurnMeter {
        private final Hold heading = new Hold(HEADING, HEADING_MAGNETIC);
        private final Bearing fallback = new Bearing();
        private final SampleSink notes;
        private int source = -1;
        private double unwrapped;
        private double start = Double.NaN;
        private double headingSum;
        private double timeSum;
        private int count;
        private double lastMean = Double.NaN;
        private double lastTime;
        private double lastSpeed;
        private boolean noted;

        MeanHeading(SampleSink notes) {
            this.notes = notes;
        }

        @Override
        public Optional<Turn> step(Row row, GroundFeed.@Nullable Velocity velocity) {
            Optional<Turn> byTrack = fallback.step(row, velocity);
            heading.step(row);
            if (heading.source() != source
                    || (velocity != null && !velocity.speed().follows())) {
                source = heading.source();
                lastMean = Double.NaN;
                begin(row.time());
            }
            if (source < 0) {
                if (byTrack.isPresent() && !noted) {
                    noted = true;
                    notes.note(Note.assumed("the track stands in for the heading where there is none"));
                }
                return byTrack;
            }
            if (heading.isNew()) {
                unwrapped += Angles.difference(heading.value(), unwrapped);
                headingSum += unwrapped;
                timeSum += row.time() - start;
                count++;
            }
            boolean due = count > 0 && row.time() - start >= RecentSamples.SPACING;
            return velocity != null && due ? close(row.time(), velocity.speed().value()) : Optional.empty();
        }

        private Optional<Turn> close(double now, double speed) {
            double mean = headingSum / count;
            double time = start + timeSum / count;
            Turn turn = new Turn((time + lastTime) / 2, (mean - lastMean) / (time - lastTime), (speed + lastSpeed) / 2);
            lastMean = mean;
            lastTime = time;
            lastSpeed = speed;
            begin(now);
            return Double.isNaN(turn.rate()) ? Optional.empty() : Optional.of(turn);
        }

        private void begin(double time) {
            start = time;
            headingSum = 0;
            timeSum = 0;
            count = 0;
        }
    }
}
