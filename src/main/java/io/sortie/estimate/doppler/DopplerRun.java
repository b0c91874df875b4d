package io.sortie.estimate.doppler;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.PITCH_RATE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.ROLL_RATE;
import static io.sortie.data.Channels.YAW_RATE;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Stepper;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import io.sortie.radar.Beam;
import io.sortie.radar.Ground;
import io.sortie.radar.Layout;
import io.sortie.radar.MissingTileException;
import io.sortie.radar.RadarChannels;
import io.sortie.radar.RadarParameters;
import io.sortie.radar.Terrain;
import io.sortie.signal.LatestSample;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of {@link DopplerNavigation}. */
final class DopplerRun implements Stepper {
    /** Seconds for which a heading or a body rate stands in for the next. */
    private static final double HOLD = 2.5;

    /** Seconds for which a measured roll or pitch does. They change too fast to be held as long. */
    private static final double ATTITUDE_HOLD = 0.25;

    /** Ranges that miss the solution by this share of the height, in RMS, are not those of the assumed ground. */
    private static final double POOR_FIT = 0.02;

    private final Settings settings;
    private final Layout layout;
    private final SampleSink out;
    private final boolean corrected;
    private final boolean attitudeMeasured;
    private final Channel compass;
    private final double variation;
    private final BeamSamples samples;
    private final VelocityFit velocityFit;
    private final MotionOutput motions;
    private final DeadReckoning reckoning = new DeadReckoning();
    private final AttitudePrior attitudes = new AttitudePrior();

    private double time;
    private final LatestSample lastHeading = new LatestSample();
    private final LatestSample lastRoll = new LatestSample();
    private final LatestSample lastPitch = new LatestSample();
    private Vector3 lastRates = Vector3.ZERO;
    private double ratesTime = Double.NEGATIVE_INFINITY;
    private @Nullable Geodetic position;
    private final @Nullable TerrainTrack track;
    private boolean solved;
    private boolean staggered;

    /** A pose with the body velocity that goes with it, which is not finite when too few Dopplers came. */
    private record Answer(GroundPose pose, Vector3 body) {}

    DopplerRun(
            Settings settings,
            Layout layout,
            Optional<Geodetic> start,
            Optional<Terrain> terrain,
            boolean smoothing,
            SampleSink out) {
        this.settings = settings;
        this.layout = layout;
        this.out = out;
        corrected = settings.is(DopplerNavigation.METHOD, "corrected");
        attitudeMeasured = settings.is(DopplerNavigation.ATTITUDE, "measured");
        motions = new MotionOutput(out, smoothing);
        compass = DopplerNavigation.compass(settings);
        variation = settings.has(DopplerNavigation.VARIATION) ? settings.number(DopplerNavigation.VARIATION) : 0;
        samples = new BeamSamples(layout, out);
        velocityFit = new VelocityFit(settings, layout, out);
        position = start.orElse(null);
        track = terrain.flatMap(tiles -> start.map(place -> new TerrainTrack(
                        TerrainFix.starting(tiles, place), settings.flag(DopplerNavigation.TERRAIN_FIX))))
                .orElse(null);
        if (terrain.isPresent() && start.isEmpty()) {
            out.note(Note.assumed("flat ground: the terrain cannot be used without start=LAT,LON"));
        }
        if (Stream.of(RadarParameters.LAYOUT, RadarParameters.DEPRESSION, RadarParameters.AZIMUTH)
                .noneMatch(parameter -> settings.given().containsKey(parameter.name()))) {
            out.note(Note.assumed("the default layout, J4 at a depression of 40 deg and an azimuth of 45 deg"));
        }
    }

    static String place(double time) {
        return Decimals.fixed(time, 2) + " s";
    }

    @Override
    public void step(Row row) {
        time = row.time();
        boolean radar = samples.take(row);
        takeAids(row);
        if (!Double.isNaN(lastHeading.value()) && (radar || row.has(compass))) {
            reckoning.advance(time, lastHeading.value());
        }
        if (!radar) {
            return;
        }
        List<BeamValue> ranges = samples.ranges();
        boolean moving = false;
        if (Layout.spansSpace(
                ranges.stream().map(each -> each.beam().direction()).toList())) {
            staggered |= samples.areStaggered();
            moving = solve(ranges);
        } else if (!samples.areStaggered() || solved) {
            skip("fewer than three beams see the ground");
        }
        double forward = moving || Double.isNaN(heading()) ? Double.NaN : velocityFit.forward(samples.dopplers());
        if (!Double.isNaN(forward)) {
            reckoning.observeForward(forward);
        }
    }

    @Override
    public void finish() {
        motions.finish();
        if (!solved) {
            out.note(Note.info(
                    "no instant had three beams on the ground" + (attitudeMeasured ? " and a measured attitude" : "")));
        }
        if (staggered) {
            out.note(Note.assumed("ranges and Dopplers that come in turn, within a second, are of one instant"));
        }
        if (Double.isNaN(lastHeading.value())) {
            out.note(Note.info("no " + compass + ", so no velocity north and east, track or position"
                    + (track == null ? "" : "; the ground is taken as flat")));
        } else if (track != null) {
            track.fix().terrain().notes().forEach(out::note);
            CompassError error = track.fix().compassAt(time);
            if (track.isConfirmed() && error.isKnown()) {
                out.note(Note.info("by the terrain, the compass reads "
                        + Decimals.fixed(-Math.toDegrees(error.angle()), 2)
                        + " deg above the true heading at the end, sigma "
                        + Decimals.fixed(Math.toDegrees(motions.sigmaOf(error)), 2) + " deg"));
            }
        }
    }

    private void takeAids(Row row) {
        if (lastHeading.offer(time, row.get(compass) + variation)) {
            attitudes.headed(time, lastHeading.value());
        }
        lastRoll.offer(time, row.get(ROLL));
        lastPitch.offer(time, row.get(PITCH));
        if (layout.hasLeverArms() && Channels.GYRO.stream().allMatch(row::has)) {
            lastRates = new Vector3(row.get(ROLL_RATE), row.get(PITCH_RATE), row.get(YAW_RATE));
            ratesTime = time;
        }
    }

    private double heading() {
        return time - lastHeading.time() <= HOLD ? lastHeading.value() : Double.NaN;
    }

    /** Puts out all that these ranges allow, and says whether that included a velocity. */
    private boolean solve(List<BeamValue> ranges) {
        if (attitudeMeasured && time - Math.min(lastRoll.time(), lastPitch.time()) > ATTITUDE_HOLD) {
            skip("no measured roll and pitch within " + Decimals.plain(ATTITUDE_HOLD) + " s");
            return false;
        }
        GroundPose plane = GroundPose.ofPlane(ranges);
        GroundPose level = corrected ? RangeFit.overFlatGround(ranges, plane).orElse(null) : plane;
        if (track != null && !Double.isNaN(lastHeading.value())) {
            return solveOverTerrain(track, ranges, level == null ? plane : level);
        }
        if (level == null) {
            skip("the ranges fit no attitude; check the layout");
            return false;
        }
        Answer answer = overPlane(level, this::warn);
        if (Double.isNaN(answer.pose.height())) {
            warn("by the measured attitude the ground is as steep as a cliff; check its signs and the layout");
        }
        putVertical(answer, ranges.size());
        return putMotion(answer, way -> {
            Geodetic from = position;
            position = from == null
                    ? null
                    : new Geodetic(from.latitude(), from.longitude(), level.height()).moved(way.way());
        });
    }

    private boolean solveOverTerrain(TerrainTrack over, List<BeamValue> ranges, GroundPose level) {
        Answer rough = overPlane(level, warning -> {});
        String failure =
                rough.body.isFinite() ? "no heading to place the beams on the terrain" : "fewer than three Dopplers";
        if (earthVelocity(rough).isFinite()) {
            DeadReckoning.Displacement leg = reckoning.displacementTo(earthVelocity(rough));
            Function<Answer, Vector3> correction = answer ->
                    reckoning.displacementTo(earthVelocity(answer)).way().minus(leg.way());
            TerrainMatch match = new TerrainMatch(
                    over.fix().after(leg),
                    ranges,
                    heading(),
                    expected(rough, level),
                    pose -> correction.apply(new Answer(pose, rough.body)));
            try {
                TerrainMatch.Outcome found = match.solve(over.isSteering()).orElse(null);
                if (found != null) {
                    Vector3 body = velocity(found.fix().view(found.pose(), heading()), found.pose(), this::warn);
                    Vector3 known = body.isFinite() ? body : rough.body;
                    Answer answer = new Answer(found.pose(), known);
                    TerrainFix fix = found.fix().shifted(correction.apply(answer));
                    putOverTerrain(fix, answer, ranges.size());
                    return putMotion(answer, flown -> {
                        if (!over.keepsLock(flown, fix, found.confirmed())) {
                            warn(
                                    "the ranges keep missing the terrain, so height and attitude are in doubt; check start, heading and layout");
                        }
                        position = over.fix().place();
                    });
                }
                failure = "the ranges do not fit the terrain";
            } catch (MissingTileException e) {
                failure = String.valueOf(e.getMessage());
            }
        }
        skip("no height, attitude or climb: " + failure);
        return putMotion(rough, leg -> {
            over.reckon(leg);
            position = over.fix().place();
        });
    }

    private void putOverTerrain(TerrainFix found, Answer answer, int beams) {
        GroundPose pose =
                new GroundPose(found.height(), answer.pose.roll(), answer.pose.pitch(), answer.pose.residual());
        putVertical(new Answer(pose, answer.body), beams);
        out.add(ALTITUDE, time, found.place().height());
        attitudes.found(time, pose);
    }

    private AttitudePrior.Expected expected(Answer rough, GroundPose level) {
        return attitudeMeasured
                ? AttitudePrior.Expected.measured(
                        new GroundPose(level.height(), rough.pose.roll(), rough.pose.pitch(), 0),
                        settings.number(DopplerNavigation.ATTITUDE_SIGMA))
                : attitudes.expected(time, rough.body, level);
    }

    /** The footprints depend only on the pose over the plane, whose slope a measured attitude then reveals. */
    private Answer overPlane(GroundPose pose, Consumer<String> warnings) {
        Vector3 body = velocity(new RangeFit.GroundView(pose.bodyToNed(0), Ground.flat(pose.height())), pose, warnings);
        return new Answer(attitudeMeasured ? pose.withAttitude(lastRoll.value(), lastPitch.value()) : pose, body);
    }

    private Vector3 velocity(RangeFit.GroundView view, GroundPose pose, Consumer<String> warnings) {
        Function<Beam, Vector3> pointing = !corrected
                ? Beam::direction
                : beam -> view.footprint(beam, 3 * pose.height())
                        .map(footprint -> view.bodyToNed().inverse().apply(footprint.direction()))
                        .orElse(beam.direction());
        boolean turning = time - ratesTime <= HOLD;
        if (layout.hasLeverArms() && !turning) {
            warnings.accept("no body rates, so what turning adds to the antennas' Dopplers stays in the velocity");
        }
        return velocityFit.solve(samples.dopplers(), pointing, turning ? lastRates : Vector3.ZERO, warnings);
    }

    private Vector3 earthVelocity(Answer answer) {
        return answer.pose.bodyToNed(heading()).apply(answer.body);
    }

    private void putVertical(Answer answer, int beams) {
        GroundPose pose = answer.pose;
        solved = true;
        RadarChannels.addVertical(out, time, pose.height(), answer.body, pose.attitude(heading()));
        out.add(DopplerNavigation.BEAMS, time, beams);
        out.add(DopplerNavigation.RANGE_RESIDUAL, time, pose.residual());
        if (pose.residual() > POOR_FIT * pose.height()) {
            warn("the ranges disagree with the assumed ground; check layout, terrain and start");
        }
    }

    /** Puts out the velocity, if there is one, and the position that {@code move} makes of the leg just flown. */
    private boolean putMotion(Answer answer, Consumer<DeadReckoning.Displacement> move) {
        if (!answer.body.isFinite()) {
            return false;
        }
        if (Double.isNaN(heading())) {
            motions.add(new MotionOutput.Motion(time, answer.body, answer.pose, Double.NaN, Vector3.ZERO, null, null));
            return true;
        }
        DeadReckoning.Displacement leg = reckoning.displacementTo(earthVelocity(answer));
        reckoning.arrive(earthVelocity(answer));
        if (leg.coasted()) {
            out.note(new Note(
                    Note.Kind.ASSUMED,
                    "across a gap the position follows the heading, at the airspeed and wind seen around it",
                    1,
                    List.of(place(time - leg.seconds()) + " to " + place(time))));
        }
        move.accept(leg);
        CompassError error = track != null && track.isSteering() ? track.fix().compassAt(time) : null;
        motions.add(new MotionOutput.Motion(time, answer.body, answer.pose, heading(), leg.way(), position, error));
        return true;
    }

    private void skip(String cause) {
        out.note(Note.skipped(cause, place(time)));
    }

    private void warn(String finding) {
        out.note(new Note(Note.Kind.WARNING, finding, 1, List.of(place(time))));
    }
}
