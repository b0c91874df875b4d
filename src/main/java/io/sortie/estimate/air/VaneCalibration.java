package io.sortie.estimate.air;

import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.BARO_ALTITUDE;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.PRESSURE_ALTITUDE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TAS;
import static io.sortie.data.Channels.VEL_DOWN;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.signal.StraightLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/**
 * The α vane against θ - γ in steady, wings-level trim shots, where the two would be equal. All values are SI.
 *
 * @param line true α from the vane's reading
 * @param scatter the RMS distance of the shots from the line, per spare shot; NaN with two, which always fit
 */
public record VaneCalibration(List<Shot> shots, StraightLine line, double scatter, List<Note> notes) {
    private static final double LEAST_RANGE = Units.degrees(0.5);
    private static final double LEVEL_WINGS = Units.degrees(5);

    /** One trim shot's means, in radians. */
    public record Shot(Span span, double vane, double pitch, double pathAngle) {
        /** The true angle of attack, θ - γ, in radians. */
        public double alpha() {
            return pitch - pathAngle;
        }
    }

    /**
     * From two or more spans on the recording's clock, at different speeds.
     *
     * @throws BadInputException when they cover less than 0.5° of the vane, or one lacks a channel
     */
    public static VaneCalibration of(Recording flight, List<Span> spans) {
        List<Note> notes = new ArrayList<>();
        List<Shot> shots = spans.stream().map(span -> shot(flight, span, notes)).toList();
        double[] vanes = shots.stream().mapToDouble(Shot::vane).toArray();
        DoubleSummaryStatistics range = Arrays.stream(vanes).summaryStatistics();
        if (!(range.getMax() - range.getMin() >= LEAST_RANGE)) {
            throw new BadInputException(flight.name()
                    + ": the trim shots span less than 0.5 deg of the vane; use two or more at different speeds");
        }
        StraightLine line = StraightLine.through(
                vanes, shots.stream().mapToDouble(Shot::alpha).toArray());
        double squares = shots.stream()
                .mapToDouble(shot -> Math.pow(shot.alpha() - line.at(shot.vane()), 2))
                .sum();
        double scatter = shots.size() > 2 ? Math.sqrt(squares / (shots.size() - 2)) : Double.NaN;
        return new VaneCalibration(
                shots, line, scatter, notes.stream().distinct().toList());
    }

    private static Shot shot(Recording flight, Span span, List<Note> notes) {
        Shot shot = new Shot(
                span,
                mean(flight, span, ALPHA),
                mean(flight, span, PITCH),
                Math.asin(climb(flight, span) / speed(flight, span, notes)));
        if (Double.isNaN(shot.vane() + shot.alpha())) {
            throw new BadInputException(
                    flight.name() + ": no trim shot from " + SteadySpan.place(flight, span)
                            + "; it needs alpha, pitch, a speed, and a vertical speed or altitude, and 'sortie info' shows what there is");
        }
        if (SteadySpan.mean(flight, span, row -> Math.abs(row.get(ROLL))) > LEVEL_WINGS) {
            notes.add(Note.assumed(
                    "level wings from " + SteadySpan.place(flight, span) + ", though the mean bank is over 5 deg"));
        }
        return shot;
    }

    private static double climb(Recording flight, Span span) {
        if (flight.has(VEL_DOWN) || flight.has(CLIMB_RATE)) {
            return flight.has(VEL_DOWN) ? -mean(flight, span, VEL_DOWN) : mean(flight, span, CLIMB_RATE);
        }
        return Stream.of(ALTITUDE, BARO_ALTITUDE, PRESSURE_ALTITUDE)
                .flatMap(channel -> flight.within(span).find(channel).stream())
                .mapToDouble(height ->
                        StraightLine.through(height.times(), height.values()).slope())
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Climb over true airspeed is the path through the air, whatever the horizontal wind. */
    private static double speed(Recording flight, Span span, List<Note> notes) {
        if (flight.has(TAS)) {
            return mean(flight, span, TAS);
        }
        if (flight.has(IAS)) {
            notes.add(Note.assumed("indicated airspeed stands in for true in the flight-path angle"));
            return mean(flight, span, IAS);
        }
        notes.add(Note.assumed("no wind, since there is no airspeed for the flight-path angle"));
        PathAngles path = new PathAngles();
        double overGround = SteadySpan.mean(flight, span, row -> {
            path.step(row);
            return path.groundSpeed();
        });
        return Math.hypot(overGround, climb(flight, span));
    }

    private static double mean(Recording flight, Span span, Channel channel) {
        return flight.has(channel) ? SteadySpan.mean(flight, span, row -> row.get(channel)) : Double.NaN;
    }
}
