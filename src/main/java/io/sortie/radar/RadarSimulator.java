package io.sortie.radar;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;

import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import io.sortie.radar.fmcw.Dwell;
import io.sortie.radar.fmcw.Reading;
import io.sortie.radar.fmcw.Receiver;
import io.sortie.radar.fmcw.Waveform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives the ranges and Dopplers that a radar would have measured on a recorded flight. Immutable. */
public final class RadarSimulator {
    private static final Parameter SIGNAL = Parameter.choice(
            "signal", List.of("geometric", "fmcw"), "Each footprint's exact means, or the whole signal chain.");
    private static final Parameter RATE =
            Parameter.number("rate", 1, Units.HERTZ, "Samples a second.").between(0.001, 1000);
    private static final Parameter MAX_RANGE = Parameter.number(
                    "max-range", 5000, Units.METRE, "A beam is lost when any of its cone passes this.")
            .between(100, 100_000);
    private static final Parameter GROUND =
            Parameter.number("ground", 0, Units.METRE, "The height of flat ground above sea level.");
    private static final Parameter LIFT = Parameter.number("lift", 0, Units.METRE, "Added to the flight's altitude.");
    private static final Parameter RANGE_NOISE = Parameter.number(
                    "range-noise", 0, Units.METRE, "The standard deviation of noise on each range.")
            .between(0, 1000);
    private static final Parameter DOPPLER_NOISE = Parameter.number(
                    "doppler-noise", 0, Units.METRE_PER_SECOND, "The standard deviation of noise on each Doppler.")
            .between(0, 100);
    private static final Parameter HEADING_ERROR = Parameter.number(
                    "heading-error", 0, Units.DEGREE, "A constant error of the compass.")
            .between(-180, 180);
    private static final Parameter MAP_ERROR = Parameter.number(
                    "map-error",
                    0,
                    Units.METRE,
                    "The RMS of a smooth difference between the ground and the terrain's tiles.")
            .between(0, 100);
    private static final Parameter SEED =
            Parameter.integer("seed", 1, "Seeds the noise, the map's error and the scatterers.");

    /** All that can be set. */
    public static final List<Parameter> PARAMETERS = List.of(
            RadarParameters.LAYOUT,
            RadarParameters.DEPRESSION,
            RadarParameters.AZIMUTH,
            RadarParameters.APERTURE,
            RadarParameters.TERRAIN,
            RadarParameters.START,
            LIFT,
            GROUND,
            SIGNAL,
            FmcwLooks.SCATTERERS,
            FmcwLooks.LOOKS,
            FmcwLooks.SNR,
            RATE,
            MAX_RANGE,
            RANGE_NOISE,
            DOPPLER_NOISE,
            HEADING_ERROR,
            MAP_ERROR,
            RadarParameters.WRAP,
            RadarParameters.SPEED_HINT,
            SEED);

    /**
     * A simulated flight.
     *
     * @param measured the heading and each beam's range and Doppler; with lever arms, the body rates too
     * @param truth the states that {@code doppler} estimates, at the same times
     */
    public record Result(Recording measured, Recording truth) {
        /** Where the first sample was taken, if the flight says. */
        public Optional<Geodetic> start() {
            double time = truth.span().start();
            return truth.find(LATITUDE)
                    .map(latitude -> new Geodetic(
                            latitude.valueAt(time), truth.series(LONGITUDE).valueAt(time), 0))
                    .filter(place -> place.toEcef().isFinite());
        }
    }

    private final String name;
    private final Settings settings;
    private final Layout layout;
    private final Optional<Terrain> terrain;
    private final MapError mapError;
    private final Trajectory trajectory;
    private final FmcwLooks looks;

    /**
     * With values of {@link #PARAMETERS} as users type them. Setting {@code start} moves the flight there.
     *
     * @throws BadInputException for a bad value, or a flight with no altitude, no motion, or no position for the
     *     terrain
     */
    public RadarSimulator(Recording flight, Map<String, String> values) {
        name = flight.name();
        settings = Settings.defaults(PARAMETERS).with(values);
        looks = new FmcwLooks(settings, settings.number(MAX_RANGE));
        layout = RadarParameters.layout(settings);
        terrain = RadarParameters.terrain(settings);
        mapError = new MapError(settings.number(MAP_ERROR), settings.integer(SEED));
        trajectory = Trajectory.of(RadarParameters.start(settings)
                .map(start -> Trajectory.movedTo(start, flight))
                .orElse(flight));
        if (terrain.isPresent() && !trajectory.hasPositions()) {
            throw new BadInputException(
                    name + ": it has no latitude and longitude to place it on the terrain; set start");
        }
    }

    /** For the flight as an estimator's settings see it: those of them that the simulator shares, but the start. */
    public static RadarSimulator matching(Recording flight, Settings estimator) {
        Map<String, String> shared = RadarParameters.givenAmong(PARAMETERS, estimator);
        shared.remove(RadarParameters.START.name());
        return new RadarSimulator(flight, shared);
    }

    public Layout layout() {
        return layout;
    }

    public Trajectory trajectory() {
        return trajectory;
    }

    /**
     * The standard waveform, out to {@code max-range}.
     *
     * @throws BadInputException when it cannot sample that far
     */
    public Waveform waveform() {
        return looks.waveform();
    }

    /**
     * What the radar sees at a time in seconds on the flight's clock. Empty in a gap of the recording.
     *
     * @throws MissingTileException when the aircraft is off the terrain
     */
    public Optional<Scene> scene(double time) {
        return trajectory
                .at(time)
                .filter(state -> terrain.isEmpty() || state.position().toEcef().isFinite())
                .map(state -> {
                    Geodetic flown = state.position();
                    Geodetic place =
                            new Geodetic(flown.latitude(), flown.longitude(), flown.height() + settings.number(LIFT));
                    return new Scene(
                            layout,
                            new AircraftState(time, place, state.attitude(), state.velocity(), state.rates()),
                            terrain.map(tiles -> mapError.addedTo(tiles.below(place), place))
                                    .orElseGet(() -> Ground.flat(place.height() - settings.number(GROUND))),
                            settings.number(MAX_RANGE));
                });
    }

    /** The scatterers that a beam's first dwell is made from, in metres north, east and down from its antenna. */
    public List<Vector3> scatterers(Scene scene, int beam) {
        return looks.scatterers(scene, beam, random(scene, -beam));
    }

    /** A beam's beat signal for the first dwell centred on a scene. */
    public Dwell dwell(Scene scene, int beam) {
        return looks.dwell(scene, beam, random(scene, -beam));
    }

    /**
     * Simulates the whole flight.
     *
     * @throws BadInputException when no beam ever measures the ground, or the aircraft is off the terrain
     */
    public Result run() {
        return run(Span.ALL, Progress.NONE, dwell -> {});
    }

    /**
     * Simulates a span of the flight. With {@code signal=fmcw}, each dwell is also handed to {@code dwells}.
     *
     * @throws BadInputException as {@link #run()} does, and when the span misses the flight
     */
    public Result run(Span span, Progress progress, Consumer<Dwell> dwells) {
        Span flown = trajectory
                .span()
                .intersection(span)
                .orElseThrow(() -> new BadInputException(name + ": the flight has no trajectory in that time; it lasts "
                        + Decimals.fixed(trajectory.span().duration(), 1) + " s"));
        RecordingBuilder measured = new RecordingBuilder(name);
        RecordingBuilder truth = new RecordingBuilder(name);
        declare(measured);
        Receiver receiver = new Receiver(RadarParameters.dopplerHints(settings), measured::note);
        double rate = settings.number(RATE);
        BiFunction<Scene, Integer, Optional<Reading>> chain = (scene, beam) -> receiver.measure(
                scene.aircraft().time(), beam, looks.echoes(scene, beam, 1 / rate, random(scene, -beam), dwells));
        long last = (long) (flown.duration() * rate + 1e-6);
        for (long i = 0; i <= last; i++) {
            progress.report("simulating", i / (last + 1.0));
            double time = Math.min(flown.start() + i / rate, flown.end());
            Optional<Scene> scene = scene(time);
            if (scene.isPresent()) {
                measure(scene.get(), chain, measured);
                addTruth(scene.get(), truth);
            } else {
                measured.note(Note.skipped("gap in the trajectory", place(time)));
            }
        }
        terrain.ifPresent(tiles -> tiles.notes().forEach(measured::note));
        return new Result(requireEchoes(measured.build()), truth.build());
    }

    /** Fixes the order of the columns, which would otherwise follow which beam first finds the ground. */
    private void declare(RecordingBuilder out) {
        trajectory.notes().forEach(out::note);
        if (layout.hasLeverArms() && !trajectory.hasRates()) {
            out.note(Note.assumed("no body rates: turning adds nothing to the antennas' Dopplers"));
        }
        if (mapError.rms() > 0 && terrain.isEmpty()) {
            out.note(Note.assumed("flat ground: map-error does nothing without terrain"));
        }
        out.column(HEADING);
        for (int beam = 1; beam <= layout.size(); beam++) {
            out.column(Channels.range(beam));
            out.column(Channels.doppler(beam));
        }
    }

    private Recording requireEchoes(Recording measured) {
        if (IntStream.rangeClosed(1, layout.size()).noneMatch(beam -> measured.has(Channels.range(beam)))) {
            String causes = measured.notes().stream()
                    .filter(note -> note.kind() == Note.Kind.SKIPPED)
                    .map(Note::text)
                    .collect(Collectors.joining("; "));
            throw new BadInputException(
                    name + ": no beam ever measures the ground (" + causes + "); set lift, ground or max-range");
        }
        return measured;
    }

    private void measure(Scene scene, BiFunction<Scene, Integer, Optional<Reading>> chain, SampleSink out) {
        AircraftState aircraft = scene.aircraft();
        double time = aircraft.time();
        out.add(HEADING, time, Angles.compass(aircraft.attitude().yaw() + settings.number(HEADING_ERROR)));
        if (layout.hasLeverArms() && trajectory.hasRates()) {
            Vector3 rates = aircraft.rates();
            out.add(Channels.GYRO, time, rates.x(), rates.y(), rates.z());
        }
        if (scene.ground().depth(0, 0) <= 0) {
            out.note(Note.skipped("the aircraft is at or below the ground", place(time)));
            return;
        }
        for (int beam = 1; beam <= layout.size(); beam++) {
            Optional<Reading> reading = scene.reading(beam);
            if (reading.isEmpty()) {
                String cause = scene.missingTile(beam)
                        .map(tile -> "a beam leaves the terrain: " + tile)
                        .orElse("a beam passes the longest range");
                out.note(Note.skipped(cause, "beam " + beam + " at " + place(time)));
            } else if (settings.is(SIGNAL, "fmcw")) {
                reading = chain.apply(scene, beam);
            }
            if (reading.isPresent()) {
                Reading noisy = withErrors(reading.get(), random(scene, beam));
                out.add(Channels.range(beam), time, noisy.range());
                out.add(Channels.doppler(beam), time, noisy.doppler());
            }
        }
    }

    private Reading withErrors(Reading exact, RandomGenerator noise) {
        double doppler = exact.doppler() + settings.number(DOPPLER_NOISE) * noise.nextGaussian();
        return new Reading(
                exact.range() + settings.number(RANGE_NOISE) * noise.nextGaussian(),
                settings.has(RadarParameters.WRAP)
                        ? Math.IEEEremainder(doppler, 2 * settings.number(RadarParameters.WRAP))
                        : doppler);
    }

    private static void addTruth(Scene scene, SampleSink out) {
        AircraftState aircraft = scene.aircraft();
        double time = aircraft.time();
        Vector3 body = aircraft.bodyToNed().inverse().apply(aircraft.velocity());
        out.add(LATITUDE, time, aircraft.position().latitude());
        out.add(LONGITUDE, time, aircraft.position().longitude());
        out.add(ALTITUDE, time, aircraft.position().height());
        out.add(HEADING, time, Angles.compass(aircraft.attitude().yaw()));
        RadarChannels.addVertical(out, time, scene.ground().depth(0, 0), body, aircraft.attitude());
        RadarChannels.addMotion(out, time, body, aircraft.attitude());
    }

    /** Seeded by time and beam, so that a part of a flight gets the same noise as the whole. */
    private SplittableRandom random(Scene scene, int beam) {
        double time = scene.aircraft().time();
        long stream = new SplittableRandom(settings.integer(SEED)).nextLong() + Math.round(time * 1e4) * 257 + beam;
        return new SplittableRandom(new SplittableRandom(stream).nextLong());
    }

    private static String place(double time) {
        return Decimals.fixed(time, 2) + " s";
    }
}
