package io.sortie.estimate.doppler;

import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.BETA;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.DRIFT;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.data.SampleSink;
import io.sortie.data.Series;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Inputs;
import io.sortie.estimate.Stepper;
import io.sortie.geometry.Geodetic;
import io.sortie.radar.Layout;
import io.sortie.radar.RadarChannels;
import io.sortie.radar.RadarParameters;
import io.sortie.radar.Terrain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Doppler navigation system of C. Naulais, "General Aviation Radar System for Navigation and Attitude
 * Determination". {@code plane} is the published method; {@code corrected} solves against the beams' footprints.
 */
public final class DopplerNavigation extends Estimator {
    static final Parameter METHOD = Parameter.choice(
            "method",
            List.of("corrected", "plane"),
            "Solve against the beams' footprints on the ground, or fit a plane to their axes as published.");
    static final Parameter TERRAIN_FIX = Parameter.flag(
            "terrain-fix",
            true,
            "Let the match of ranges to terrain correct the position and the compass, and give heading.");
    static final Parameter ATTITUDE = Parameter.choice(
            "attitude",
            List.of("radar", "measured"),
            "Find roll and pitch from the ranges, or read them from the input, as sloping ground with no map needs.");
    static final Parameter ATTITUDE_SIGMA = Parameter.number(
                    "attitude-sigma",
                    0.5,
                    Units.DEGREE,
                    "One sigma of a measured roll and pitch, to weigh them against terrain.")
            .between(0.01, 10);
    static final Parameter VARIATION = Parameter.number(
                    "variation",
                    Units.DEGREE,
                    "Magnetic variation, east positive. Set it to steer by heading_magnetic.")
            .between(-180, 180);

    static final Channel OFFSET_NORTH = Channel.of("offset_north", Units.METRE);
    static final Channel OFFSET_EAST = Channel.of("offset_east", Units.METRE);
    static final Channel BEAMS = Channel.of("beams", Units.NONE);
    static final Channel RANGE_RESIDUAL = Channel.of("range_residual", Units.METRE);

    public static final EstimatorType TYPE = new EstimatorType(
            "doppler",
            "Height, attitude, velocity and position from Doppler radar beams.",
            beamInputs(4).using(HEADING),
            Stream.of(
                            List.of(HEIGHT_AGL, ROLL, PITCH, GROUND_SPEED, CLIMB_RATE, VEL_NORTH, VEL_EAST, VEL_DOWN),
                            RadarChannels.BODY_VELOCITY,
                            List.of(ALPHA, BETA, DRIFT, TRACK, LATITUDE, LONGITUDE, ALTITUDE),
                            List.of(OFFSET_NORTH, OFFSET_EAST, BEAMS, RANGE_RESIDUAL))
                    .flatMap(List::stream)
                    .toList(),
            List.of(
                    RadarParameters.LAYOUT,
                    RadarParameters.DEPRESSION,
                    RadarParameters.AZIMUTH,
                    RadarParameters.APERTURE,
                    METHOD,
                    RadarParameters.TERRAIN,
                    RadarParameters.START,
                    TERRAIN_FIX,
                    RadarParameters.WRAP,
                    RadarParameters.SPEED_HINT,
                    VARIATION,
                    ATTITUDE,
                    ATTITUDE_SIGMA),
            DopplerNavigation::new);

    private final Layout layout;
    private final Optional<Geodetic> start;
    private final Optional<Terrain> terrain;

    private DopplerNavigation(Settings settings) {
        super(TYPE, settings);
        layout = RadarParameters.layout(settings);
        start = RadarParameters.start(settings);
        terrain = RadarParameters.terrain(settings).filter(tiles -> settings.is(METHOD, "corrected"));
        // A missing first tile is better known before the flight than during it.
        terrain.ifPresent(tiles -> start.ifPresent(tiles::elevation));
    }

    public static Estimator withDefaults() {
        return TYPE.create(Map.of());
    }

    @Override
    public Inputs inputs() {
        Inputs inputs = beamInputs(layout.size()).using(compass(settings()));
        if (settings().is(ATTITUDE, "measured")) {
            inputs = inputs.needing(List.of(ROLL, PITCH));
        }
        return layout.hasLeverArms() ? inputs.using(Channels.GYRO) : inputs;
    }

    @Override
    public List<Channel> outputs() {
        List<Channel> outputs = new ArrayList<>(TYPE.outputs());
        if (start.isEmpty()) {
            outputs.removeAll(List.of(LATITUDE, LONGITUDE));
        }
        if (start.isEmpty() || terrain.isEmpty()) {
            outputs.remove(ALTITUDE);
        }
        // Not among the type's outputs, or an automatic card would check every compass against nothing.
        if (start.isPresent() && terrain.isPresent() && settings().flag(TERRAIN_FIX)) {
            outputs.addAll(List.of(HEADING, HEADING.sigma()));
        }
        return List.copyOf(outputs);
    }

    @Override
    public Stepper start(SampleSink out) {
        return new DopplerRun(settings(), layout, start, terrain, false, out);
    }

    /** The causal run, but with the aids interpolated to the radar's times instead of held, and the compass's error smoothed. */
    @Override
    protected void smooth(Recording inputs, SampleSink out) {
        List<Series> ranges = IntStream.rangeClosed(1, layout.size() + 1)
                .mapToObj(beam -> inputs.find(Channels.range(beam)))
                .flatMap(Optional::stream)
                .toList();
        if (ranges.size() < Layout.FEWEST_BEAMS) {
            throw new BadInputException(inputs.name() + ": doppler needs the ranges of three beams, and it has "
                    + ranges.size() + "; see what the recording has with 'sortie info'");
        }
        double[] times = ranges.stream()
                .flatMapToDouble(each -> Arrays.stream(each.times()))
                .toArray();
        Recording aligned = inputs;
        for (Channel aid : Stream.concat(Stream.of(compass(settings()), ROLL, PITCH), Channels.GYRO.stream())
                .toList()) {
            if (inputs.has(aid)) {
                Series own = inputs.series(aid);
                double[] all = DoubleStream.concat(Arrays.stream(times), Arrays.stream(own.times()))
                        .sorted()
                        .distinct()
                        .toArray();
                aligned = aligned.with(Series.of(
                        own.channel(), all, Arrays.stream(all).map(own::valueAt).toArray()));
            }
        }
        Stepper run = new DopplerRun(settings(), layout, start, terrain, true, out);
        for (Rows row = aligned.rows(); row.next(); ) {
            run.step(row);
        }
        run.finish();
    }

    static Channel compass(Settings settings) {
        return settings.has(VARIATION) ? HEADING_MAGNETIC : HEADING;
    }

    /** Any three beams will do, and one of them must be among all but the last two. One more shows a wrong layout. */
    private static Inputs beamInputs(int beams) {
        List<List<Channel>> pairs = IntStream.rangeClosed(1, beams + 1)
                .mapToObj(beam -> List.of(Channels.range(beam), Channels.doppler(beam)))
                .toList();
        return Inputs.NONE
                .needingOneOf(pairs.subList(0, beams - 2))
                .using(pairs.stream().flatMap(List::stream).toList());
    }
}
