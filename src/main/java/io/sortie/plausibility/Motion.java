package io.sortie.plausibility;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import io.sortie.data.Unit;
import io.sortie.data.dimension.RecordedUnits;
import io.sortie.format.Mount;
import io.sortie.format.device.ZUp;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A recording as the checks ask about it: in SI, in the sensor's axes unless said, and NaN wherever it cannot tell. */
final class Motion {
    static final int MOST_INSTANTS = 1000;

    private static final int POINTS_IN_A_MEAN = 12;
    private static final int MOST_COPIED = 20_000;

    private final Recording recording;
    private final Plausibility.Setup setup;
    private @Nullable List<PathPoint> path;

    Motion(Recording recording, Plausibility.Setup setup) {
        this.recording = recording;
        this.setup = setup;
    }

    Plausibility.Setup setup() {
        return setup;
    }

    Motion corrected(Correction more) {
        Correction all = setup.correction().and(more.after(setup.correction()));
        return new Motion(
                more.applyWherePossible(recording),
                new Plausibility.Setup(all, setup.mount(), setup.onAirframe(), setup.live()));
    }

    Motion mounted(Mount mount) {
        return new Motion(
                recording, new Plausibility.Setup(setup.correction(), mount, setup.onAirframe(), setup.live()));
    }

    Motion without(List<String> channels) {
        return new Motion(
                recording.withSeries(recording.allSeries().stream()
                        .filter(series -> !channels.contains(series.channel().name()))
                        .toList()),
                setup);
    }

    /** With its times divided by a pace. That takes a copy, so a long recording is thinned. */
    Motion slowed(double pace) {
        return new Motion(
                recording.withSeries(recording.allSeries().stream()
                        .filter(series -> Channels.find(series.channel().name()).isPresent())
                        .map(series -> thinned(series).retimed(time -> time / pace))
                        .toList()),
                setup);
    }

    boolean isDated() {
        return recording.hasCalendarClock();
    }

    /** The mount that has the aircraft turned by this much more. */
    Mount turnedBy(Rotation more) {
        return new Mount(more.times(setup.mount().sensorToBody()));
    }

    boolean has(Channel channel) {
        return recording.has(channel);
    }

    List<Channel> among(List<Channel> channels) {
        return channels.stream().filter(this::has).toList();
    }

    Optional<Series> first(Channel... preferred) {
        return Stream.of(preferred).flatMap(one -> recording.find(one).stream()).findFirst();
    }

    /** The unit that its file was taken to have it in. */
    Unit readAs(Channel channel) {
        return RecordedUnits.of(recording, channel.name()).orElse(channel.unit());
    }

    double at(Channel channel, double time) {
        Series series = recording.find(channel).orElse(null);
        return series == null ? Double.NaN : series.valueAt(time);
    }

    double mean(Channel channel, double from, double to) {
        Series series = recording.find(channel).orElse(null);
        if (series == null) {
            return Double.NaN;
        }
        double sum = 0;
        for (int i = 0; i < POINTS_IN_A_MEAN; i++) {
            sum += series.valueAt(from + (to - from) * (i + 0.5) / POINTS_IN_A_MEAN);
        }
        return sum / POINTS_IN_A_MEAN;
    }

    Vector3 mean(List<Channel> axes, double from, double to) {
        return new Vector3(mean(axes.get(0), from, to), mean(axes.get(1), from, to), mean(axes.get(2), from, to));
    }

    /** A missing axis is NaN, and so are all three under a mount. */
    Vector3 inBody(Vector3 sensed) {
        return isFlat() ? sensed : setup.mount().sensorToBody().apply(sensed);
    }

    Optional<Channel> heading() {
        return first(HEADING, HEADING_MAGNETIC, ZUp.HEADING_RELATIVE).map(Series::channel);
    }

    EulerAngles attitude(double time) {
        return attitude(time, heading().orElse(HEADING));
    }

    /** The airframe's, with the yaw that this heading gives. */
    EulerAngles bodyAttitude(double time, Channel heading) {
        EulerAngles own = attitude(time, heading);
        if (isFlat()) {
            return own;
        }
        EulerAngles level = Rotation.ofEuler(own.roll(), own.pitch(), 0)
                .times(setup.mount().sensorToBody().inverse())
                .toEuler();
        return new EulerAngles(level.roll(), level.pitch(), level.yaw() + own.yaw());
    }

    /** The way over the ground; empty if nothing tells it. */
    List<PathPoint> path() {
        if (path == null) {
            path = PathPoint.along(this);
        }
        return path;
    }

    /** Times spread evenly over a channel's samples, and so not over its gaps, at least this many seconds apart. */
    static double[] instants(Series series, double apart) {
        DoubleStream.Builder times = DoubleStream.builder();
        int count = Math.min(series.size(), MOST_INSTANTS);
        double last = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double time = series.time((int) ((long) i * series.size() / count));
            if (time - last >= apart) {
                times.add(time);
                last = time;
            }
        }
        return times.build().toArray();
    }

    private static Series thinned(Series series) {
        SeriesBuilder kept = new SeriesBuilder(series.channel());
        for (int i = 0; i < series.size(); i += 1 + series.size() / MOST_COPIED) {
            kept.add(series.time(i), series.value(i));
        }
        return kept.build();
    }

    private EulerAngles attitude(double time, Channel heading) {
        return new EulerAngles(at(ROLL, time), at(PITCH, time), at(heading, time));
    }

    private boolean isFlat() {
        return setup.mount().sensorToBody().angleTo(Rotation.IDENTITY) == 0;
    }
}
