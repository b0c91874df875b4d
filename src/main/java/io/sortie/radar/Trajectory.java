package io.sortie.radar;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.ALTITUDE_ELLIPSOID;
import static io.sortie.data.Channels.BARO_ALTITUDE;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.PRESSURE_ALTITUDE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** A recording read as a flight path. What it lacks is derived from what it has, with a note. */
public final class Trajectory {
    /** Slower than this, a track says nothing of where the nose points. */
    private static final double MOVING = 1; // m/s

    /** Derivatives span at least this many seconds either way, so that rounded fixes do not turn into noise. */
    private static final double HALF_SPAN = 0.25;

    private final Recording flight;
    private final List<Note> notes = new ArrayList<>();
    private final Series latitude;
    private final Series longitude;
    private final Series altitude;
    private final List<Series> velocity;
    private final List<Series> attitude;
    private final List<Series> rates;

    private Trajectory(Recording flight) {
        this.flight = flight;
        latitude = orEmpty(LATITUDE);
        longitude = orEmpty(LONGITUDE);
        altitude = first(ALTITUDE, BARO_ALTITUDE, ALTITUDE_ELLIPSOID, PRESSURE_ALTITUDE, HEIGHT_AGL)
                .orElseThrow(() -> lacks("an altitude"));
        List<Series> level = levelVelocity();
        velocity = List.of(level.get(0), level.get(1), descent());
        attitude = List.of(
                flight.find(ROLL).orElseGet(this::turnBank), flight.find(PITCH).orElseGet(this::pathPitch), heading());
        rates = Channels.GYRO.stream().map(this::orEmpty).toList();
    }

    /** It needs an altitude, and a velocity or positions; else a {@link BadInputException} says what is missing. */
    static Trajectory of(Recording flight) {
        return new Trajectory(flight);
    }

    /** The same flight, metre for metre, from another place. Without positions, it follows its velocity. */
    static Recording movedTo(Geodetic start, Recording flight) {
        Trajectory path = of(flight);
        SeriesBuilder latitudes = new SeriesBuilder(LATITUDE);
        SeriesBuilder longitudes = new SeriesBuilder(LONGITUDE);
        Geodetic place = start;
        AircraftState last = null;
        for (double time : (path.hasPositions() ? path.latitude : path.velocity.get(0)).times()) {
            AircraftState now = path.at(time).orElse(null);
            if (now == null || (path.hasPositions() && !now.position().toEcef().isFinite())) {
                continue;
            }
            if (last != null) {
                Geodetic from = last.position();
                Vector3 step = path.hasPositions()
                        ? from.stepTo(new Geodetic(
                                now.position().latitude(), now.position().longitude(), from.height()))
                        : now.velocity().plus(last.velocity()).times((time - last.time()) / 2);
                place = new Geodetic(place.latitude(), place.longitude(), from.height()).moved(step);
            }
            latitudes.add(time, place.latitude());
            longitudes.add(time, place.longitude());
            last = now;
        }
        return flight.with(latitudes.build()).with(longitudes.build());
    }

    /** What had to be assumed. */
    public List<Note> notes() {
        return List.copyOf(notes);
    }

    /**
     * The time in which all its channels have begun and none has ended.
     *
     * @throws BadInputException when there is no such time
     */
    public Span span() {
        Optional<Span> common = Optional.of(Span.ALL);
        for (Series each : Stream.of(List.of(altitude), velocity, attitude)
                .flatMap(List::stream)
                .toList()) {
            common = each.isEmpty() ? Optional.empty() : common.flatMap(each.span()::intersection);
        }
        return common.orElseThrow(() -> lacks("altitude, velocity and attitude at one time"));
    }

    /** Empty in a gap of the recording. */
    Optional<AircraftState> at(double time) {
        Geodetic position = new Geodetic(latitude.valueAt(time), longitude.valueAt(time), altitude.valueAt(time));
        Vector3 angles = vector(attitude, time);
        Vector3 moving = vector(velocity, time);
        Vector3 turning = vector(rates, time);
        if (Double.isNaN(position.height()) || !angles.isFinite() || !moving.isFinite()) {
            return Optional.empty();
        }
        return Optional.of(new AircraftState(
                time,
                position,
                new EulerAngles(angles.x(), angles.y(), angles.z()),
                moving,
                turning.isFinite() ? turning : Vector3.ZERO));
    }

    boolean hasPositions() {
        return !latitude.isEmpty() && !longitude.isEmpty();
    }

    boolean hasRates() {
        return rates.stream().noneMatch(Series::isEmpty);
    }

    private List<Series> levelVelocity() {
        if (flight.has(VEL_NORTH) && flight.has(VEL_EAST)) {
            return List.of(flight.series(VEL_NORTH), flight.series(VEL_EAST));
        }
        if (flight.has(GROUND_SPEED) && flight.has(TRACK)) {
            Series speed = flight.series(GROUND_SPEED);
            Series track = flight.series(TRACK);
            return List.of(
                    speed.map(VEL_NORTH, (time, value) -> value * Math.cos(track.valueAt(time))),
                    speed.map(VEL_EAST, (time, value) -> value * Math.sin(track.valueAt(time))));
        }
        if (!hasPositions()) {
            throw lacks("latitude and longitude, or a velocity");
        }
        notes.add(Note.assumed("velocity from the change of position"));
        DoubleFunction<Geodetic> place = time -> new Geodetic(latitude.valueAt(time), 0, altitude.valueAt(time));
        return List.of(
                derivative(latitude)
                        .map(VEL_NORTH, (time, rate) -> rate * place.apply(time).northRadius()),
                derivative(longitude)
                        .map(VEL_EAST, (time, rate) -> rate * place.apply(time).eastRadius()));
    }

    private Series descent() {
        return flight.find(VEL_DOWN)
                .orElseGet(() -> flight.find(CLIMB_RATE)
                        .orElseGet(() -> assuming("climb rate from the change of altitude", derivative(altitude)))
                        .map(VEL_DOWN, (time, climb) -> -climb));
    }

    private Series heading() {
        return flight.find(HEADING)
                .or(() -> first(HEADING, HEADING_MAGNETIC))
                .orElseGet(() -> assuming("no heading: the nose points along the track", track()));
    }

    private Series pathPitch() {
        Series climbAngle = velocity.get(0)
                .map(
                        PITCH,
                        (time, north) -> speed(time) < MOVING
                                ? 0
                                : Math.atan2(-velocity.get(2).valueAt(time), speed(time)));
        return assuming("no pitch: the nose points along the flight path", climbAngle);
    }

    private Series turnBank() {
        return assuming(
                "no roll: turns are coordinated",
                derivative(track()).map(ROLL, (time, rate) -> Math.atan(rate * speed(time) / Units.GRAVITY)));
    }

    private Series track() {
        Series east = velocity.get(1);
        return velocity.get(0).map(HEADING, (time, north) -> Angles.compass(Math.atan2(east.valueAt(time), north)));
    }

    private double speed(double time) {
        return Math.hypot(velocity.get(0).valueAt(time), velocity.get(1).valueAt(time));
    }

    /** The first of these that the recording has; any but the first is a stand-in. */
    private Optional<Series> first(Channel wanted, Channel... standIns) {
        return flight.find(wanted)
                .or(() -> flight.first(standIns)
                        .map(found -> assuming(found.channel() + " stands in for " + wanted, found)));
    }

    private Series assuming(String assumption, Series series) {
        notes.add(Note.assumed(assumption));
        return series;
    }

    private Series orEmpty(Channel channel) {
        return flight.find(channel).orElseGet(() -> Series.empty(channel));
    }

    private BadInputException lacks(String what) {
        return new BadInputException(
                flight.name() + ": a trajectory needs " + what + "; see what the recording has with 'sortie info'");
    }

    /** Centred, and one-sided at the ends and beside a gap. */
    private static Series derivative(Series series) {
        double half = Math.max(HALF_SPAN, series.medianStep());
        return series.map(Channel.of("rate", Units.NONE), (time, value) -> {
            double before = series.channel().difference(value, series.valueAt(time - half));
            double after = series.channel().difference(series.valueAt(time + half), value);
            return (Double.isNaN(before) ? after : Double.isNaN(after) ? before : (before + after) / 2) / half;
        });
    }

    private static Vector3 vector(List<Series> axes, double time) {
        return new Vector3(
                axes.get(0).valueAt(time),
                axes.get(1).valueAt(time),
                axes.get(2).valueAt(time));
    }
}
