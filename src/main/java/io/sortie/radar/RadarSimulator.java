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
import io.sortie.radar.fmcw.BeatSignal;
import io.sortie.radar.fmcw.Dwell;
import io.sortie.radar.fmcw.Echo;
import io.sortie.radar.fmcw.RangeDopplerMap;
import io.sortie.radar.fmcw.Reading;
import io.sortie.radar.fmcw.Receiver;
import io.sortie.radar.fmcw.Waveform;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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
    private static final Parameter SCATTERERS = Parameter.integer(
                    "scatterers", 2500, "Points in each footprint, for fmcw.")
            .between(1, 1_000_000);
    private static final Parameter LOOKS = Parameter.integer(
                    "looks", 1, "Dwells averaged in a sample, for fmcw; auto goes by their speckle.")
            .between(1, 100)
            .or("auto")
            .defaultingTo("auto");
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
    private static final Parameter SNR = Parameter.number(
                    "snr", Units.NONE, "Adds receiver noise, for fmcw: decibels of signal over noise.")
            .between(-60, 120);
    private static final Parameter SEED = Parameter.integer("seed", 1, "Seeds the noise and the scatterers.");

    /** The errors from speckle at which {@code looks=auto} stops adding dwells. */
    private static final Reading LOW_SPECKLE = new Reading(2, 0.09);

    private static final int MOST_AUTOMATIC_LOOKS = 4;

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
            SCATTERERS,
            LOOKS,
            SNR,
            RATE,
            MAX_RANGE,
            RANGE_NOISE,
            DOPPLER_NOISE,
            HEADING_ERROR,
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
    private final Trajectory trajectory;

    /** With values of {@link #PARAMETERS} as users type them. Setting {@code start} moves the flight there. */
    public RadarSimulator(Recording flight, Map<String, String> values) {
        name = flight.name();
        settings = Settings.defaults(PARAMETERS).with(values);
        layout = RadarParameters.layout(settings);
        terrain = RadarParameters.terrain(settings);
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
        Map<String, String> shared = new LinkedHashMap<>(estimator.given());
        shared.keySet().retainAll(PARAMETERS.stream().map(Parameter::name).toList());
        shared.remove(RadarParameters.START.name());
        return new RadarSimulator(flight, shared);
    }

    public Layout layout() {
        return layout;
    }

    public Trajectory trajectory() {
        return trajectory;
    }

    public Waveform waveform() {
        return Waveform.STANDARD.withMaxRange(settings.number(MAX_RANGE));
    }

    /** Empty in a gap of the recording. Off the terrain it throws a {@link MissingTileException}. */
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
                            terrain.map(tiles -> tiles.below(place))
                                    .orElseGet(() -> Ground.flat(place.height() - settings.number(GROUND))),
                            settings.number(MAX_RANGE));
                });
    }

    /** The scatterers that a beam's first dwell is made from. */
    public List<Vector3> scatterers(Scene scene, int beam) {
        return scene.scatterers(
                beam,
                (int) settings.integer(SCATTERERS),
                random(scene.aircraft().time(), -beam));
    }

    /** A beam's beat signal for the first dwell centred on a scene. */
    public Dwell dwell(Scene scene, int beam) {
        return dwell(scene, beam, random(scene.aircraft().time(), -beam));
    }

    private Dwell dwell(Scene scene, int beam, RandomGenerator random) {
        double time = scene.aircraft().time();
        BeatSignal signal = BeatSignal.of(
                waveform(),
                scene.scatterers(beam, (int) settings.integer(SCATTERERS), random).stream()
                        .map(point -> scene.readingOf(beam, point))
                        .toList());
        return new Dwell(time, beam, settings.has(SNR) ? signal.withNoise(settings.number(SNR), random) : signal);
    }

    public Result run() {
        return run(Span.ALL, Progress.NONE, dwell -> {});
    }

    /** Simulates a span of the flight. With {@code signal=fmcw}, each dwell is also handed to {@code dwells}. */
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
        BiFunction<Scene, Integer, Optional<Reading>> chain =
                (scene, beam) -> receiver.measure(scene.aircraft().time(), beam, looks(scene, beam, dwells));
        double rate = settings.number(RATE);
        long last = (long) (flown.duration() * rate + 1e-6);
        for (long i = 0; i <= last; i++) {
            progress.report("simulating", i / (last + 1.0));
            double time = Math.min(flown.start() + i / rate, flown.end());
            scene(time)
                    .ifPresentOrElse(
                            scene -> {
                                measure(scene, chain, measured);
                                addTruth(scene, truth);
                            },
                            () -> measured.note(Note.skipped("gap in the trajectory", place(time))));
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
            out.add(
                    Channels.GYRO,
                    time,
                    aircraft.rates().x(),
                    aircraft.rates().y(),
                    aircraft.rates().z());
        }
        if (scene.ground().depth(0, 0) <= 0) {
            out.note(Note.skipped("the aircraft is at or below the ground", place(time)));
            return;
        }
        for (int beam = 1; beam <= layout.size(); beam++) {
            Optional<Reading> reading = geometric(scene, beam, out);
            if (reading.isPresent() && settings.is(SIGNAL, "fmcw")) {
                reading = chain.apply(scene, beam);
            }
            if (reading.isPresent()) {
                RandomGenerator noise = random(time, beam);
                double doppler = reading.get().doppler() + settings.number(DOPPLER_NOISE) * noise.nextGaussian();
                out.add(
                        Channels.range(beam),
                        time,
                        reading.get().range() + settings.number(RANGE_NOISE) * noise.nextGaussian());
                out.add(
                        Channels.doppler(beam),
                        time,
                        settings.has(RadarParameters.WRAP)
                                ? Math.IEEEremainder(doppler, 2 * settings.number(RadarParameters.WRAP))
                                : doppler);
            }
        }
    }

    /** A steep or forward beam fills few cells, and one map leaves much speckle. A radar has time for more between samples. */
    private List<Echo> looks(Scene scene, int beam, Consumer<Dwell> dwells) {
        boolean auto = settings.is(LOOKS, "auto");
        double most = auto
                ? Math.min(
                        MOST_AUTOMATIC_LOOKS,
                        Math.floor(1 / settings.number(RATE) / waveform().dwell()))
                : settings.integer(LOOKS);
        RandomGenerator random = random(scene.aircraft().time(), -beam);
        List<Echo> echoes = new ArrayList<>();
        for (int look = 0; look < Math.max(1, most); look++) {
            Dwell dwell = dwell(scene, beam, random);
            dwells.accept(dwell);
            RangeDopplerMap.of(dwell.signal()).echo().ifPresent(echoes::add);
            if (auto && (echoes.isEmpty() || isLow(Echo.mean(echoes).speckle()))) {
                break;
            }
        }
        return echoes;
    }

    private static boolean isLow(Reading speckle) {
        return speckle.range() < LOW_SPECKLE.range() && speckle.doppler() < LOW_SPECKLE.doppler();
    }

    private Optional<Reading> geometric(Scene scene, int beam, SampleSink out) {
        Optional<Reading> reading = scene.reading(beam);
        if (reading.isPresent()) {
            return reading;
        }
        String cause = scene.missingTile(beam)
                .map(tile -> "a beam leaves the terrain: " + tile)
                .orElse("a beam passes the longest range");
        out.note(Note.skipped(
                cause, "beam " + beam + " at " + place(scene.aircraft().time())));
        return Optional.empty();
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
    private SplittableRandom random(double time, int beam) {
        long stream = new SplittableRandom(settings.integer(SEED)).nextLong() + Math.round(time * 1e4) * 257 + beam;
        return new SplittableRandom(new SplittableRandom(stream).nextLong());
    }

    private static String place(double time) {
        return Decimals.fixed(time, 2) + " s";
    }
}
