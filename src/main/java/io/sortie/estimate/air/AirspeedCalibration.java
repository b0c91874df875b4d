package io.sortie.estimate.air;

import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Row;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.geometry.Angles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Airspeed from GPS legs flown at one speed and height on different headings. Their ground velocities lie on a circle
 * whose centre is the wind and whose radius is the true airspeed. All values are SI.
 *
 * @param scatter the RMS distance of the legs from the circle, per spare leg; NaN with three, which always fit
 * @param calibrated the calibrated airspeed that the true one implies; NaN with no pressure or altitude
 * @param indicated the mean over the legs; NaN with no {@code ias}
 */
public record AirspeedCalibration(
        List<Leg> legs,
        double trueAirspeed,
        double windNorth,
        double windEast,
        double scatter,
        double calibrated,
        double indicated,
        List<Note> notes) {
    private static final int FEWEST_LEGS = 3;

    /** Tracks that leave a wider sector empty fix the circle badly. */
    private static final double WIDEST_EMPTY_SECTOR = Units.degrees(270);

    private static final double STEADY_SPEED = Units.knots(2);
    private static final double STEADY_TRACK = Units.degrees(10);

    /** One leg's mean ground velocity, north and east, and its mean indicated airspeed, all in m/s. */
    public record Leg(Span span, double north, double east, double indicated) {
        public double groundSpeed() {
            return Math.hypot(north, east);
        }

        /** In radians from true north, from 0 up to 2π. */
        public double track() {
            return Angles.compass(Math.atan2(east, north));
        }
    }

    /**
     * From three or more spans on the recording's clock.
     *
     * @throws BadInputException when they are too few, their tracks are too alike, or one has no ground velocity
     */
    public static AirspeedCalibration of(Recording flight, List<Span> spans) {
        if (spans.size() < FEWEST_LEGS) {
            throw new BadInputException("an airspeed calibration needs at least three legs, on different headings");
        }
        List<Note> notes = new ArrayList<>();
        List<Leg> legs = spans.stream().map(span -> leg(flight, span, notes)).toList();
        requireSpread(flight, legs);
        // |v - wind|² = V² is linear in the wind and in V² - |wind|².
        DMatrixRMaj terms = new DMatrixRMaj(legs.stream()
                .map(leg -> new double[] {2 * leg.north(), 2 * leg.east(), 1})
                .toArray(double[][]::new));
        DMatrixRMaj speeds = new DMatrixRMaj(
                legs.stream().mapToDouble(leg -> Math.pow(leg.groundSpeed(), 2)).toArray());
        DMatrixRMaj wind = new DMatrixRMaj(3, 1);
        CommonOps_DDRM.solve(terms, speeds, wind);
        double[] radii = legs.stream()
                .mapToDouble(leg -> Math.hypot(leg.north() - wind.get(0), leg.east() - wind.get(1)))
                .toArray();
        double speed = Arrays.stream(radii).average().orElseThrow();
        double squares =
                Arrays.stream(radii).map(radius -> Math.pow(radius - speed, 2)).sum();
        DoubleSummaryStatistics indicated =
                legs.stream().mapToDouble(Leg::indicated).summaryStatistics();
        if (indicated.getMax() - indicated.getMin() > STEADY_SPEED) {
            notes.add(Note.assumed("one airspeed on all legs, though their indicated airspeeds differ by "
                    + Decimals.fixed(Units.KNOT.fromSi(indicated.getMax() - indicated.getMin()), 1) + " kt"));
        }
        return new AirspeedCalibration(
                legs,
                speed,
                wind.get(0),
                wind.get(1),
                legs.size() > FEWEST_LEGS ? Math.sqrt(squares / (legs.size() - FEWEST_LEGS)) : Double.NaN,
                calibrated(flight, spans, speed, notes),
                indicated.getAverage(),
                List.copyOf(notes));
    }

    /** In m/s. */
    public double windSpeed() {
        return Math.hypot(windNorth, windEast);
    }

    /** Where the wind blows from, in radians from true north. */
    public double windFrom() {
        return Angles.compass(Math.atan2(-windEast, -windNorth));
    }

    /** What to add to the indicated airspeed, in m/s. */
    public double correction() {
        return calibrated - indicated;
    }

    private static Leg leg(Recording flight, Span span, List<Note> notes) {
        boolean components = flight.has(VEL_NORTH) && flight.has(VEL_EAST);
        ToDoubleFunction<Row> north =
                row -> components ? row.get(VEL_NORTH) : row.get(GROUND_SPEED) * Math.cos(row.get(TRACK));
        ToDoubleFunction<Row> east =
                row -> components ? row.get(VEL_EAST) : row.get(GROUND_SPEED) * Math.sin(row.get(TRACK));
        Leg leg = new Leg(
                span,
                SteadySpan.mean(flight, span, north),
                SteadySpan.mean(flight, span, east),
                SteadySpan.mean(flight, span, row -> row.get(IAS)));
        if (Double.isNaN(leg.groundSpeed())) {
            throw new BadInputException(flight.name() + ": no ground velocity from " + SteadySpan.place(flight, span)
                    + "; a leg needs vel_north + vel_east or ground_speed + track, and 'sortie info' shows the span");
        }
        DoubleSummaryStatistics wander = SteadySpan.over(
                flight,
                span,
                row -> Angles.difference(Math.atan2(east.applyAsDouble(row), north.applyAsDouble(row)), leg.track()));
        if (wander.getMax() - wander.getMin() > STEADY_TRACK) {
            notes.add(Note.assumed(
                    "a straight leg from " + SteadySpan.place(flight, span) + ", though its track varies by "
                            + Decimals.fixed(Math.toDegrees(wander.getMax() - wander.getMin()), 0) + " deg"));
        }
        return leg;
    }

    /** Three different directions are needed: out and back twice has only two. */
    private static void requireSpread(Recording flight, List<Leg> legs) {
        double[] tracks = legs.stream().mapToDouble(Leg::track).sorted().toArray();
        double[] sectors = IntStream.range(0, tracks.length)
                .mapToDouble(
                        i -> i + 1 < tracks.length ? tracks[i + 1] - tracks[i] : tracks[0] + 2 * Math.PI - tracks[i])
                .sorted()
                .toArray();
        if (sectors[sectors.length - 1] > WIDEST_EMPTY_SECTOR
                || sectors[sectors.length - FEWEST_LEGS] < 2 * STEADY_TRACK) {
            throw new BadInputException(flight.name()
                    + ": the legs' tracks are too alike to fix the wind; use three or more about 90 deg apart");
        }
    }

    private static double calibrated(Recording flight, List<Span> spans, double speed, List<Note> notes) {
        Ambient air = new Ambient(notes::add);
        ToDoubleFunction<Row> implied = row -> {
            air.step(row);
            double pressure = air.pressure();
            return Double.isNaN(pressure)
                    ? Double.NaN
                    : Atmosphere.calibratedAirspeed(Atmosphere.impactPressure(
                            speed / Atmosphere.speedOfSound(air.temperature(0, 0)), pressure));
        };
        return spans.stream()
                .sorted(Comparator.comparingDouble(Span::start))
                .mapToDouble(span -> SteadySpan.mean(flight, span, implied))
                .average()
                .orElseThrow();
    }
}
