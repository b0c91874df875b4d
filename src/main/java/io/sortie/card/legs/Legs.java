package io.sortie.card.legs;

import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.geometry.Angles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds legs from heading or track, altitude and speed, read once a second while the aircraft is at flying speed.
 *
 * <p>A turn keeps 1°/s one way through 30° or more. A climb or descent keeps 200 ft/min through 200 ft or more. A
 * steady leg holds altitude to ±50 ft, heading to ±5° and speed to ±5 kt for 25 s or more. Doublets are found from the gyros.
 */
public final class Legs {
    private static final double TURN_RATE = Units.DEGREE_PER_SECOND.toSi(1);
    private static final double LEAST_TURN = Units.degrees(30);
    private static final double CLIMB_RATE = Units.feet(200) / 60;
    private static final double LEAST_CLIMB = Units.feet(200);
    private static final int SHORTEST_STEADY_SECONDS = 25;
    private static final int LONGEST_SECONDS = 3 * 86_400;

    /** Below this share of the top speed the aircraft is taxiing, and below the floor its track is noise. */
    private static final double FLYING_SHARE = 0.35;

    private static final double SPEED_FLOOR = Units.METRE_PER_SECOND.toSi(3);

    private final double start;
    private final double[] speed;
    private final double[] direction;
    private final double[] height;

    private Legs(Recording flight, Series clock) {
        start = clock.span().start();
        int seconds = (int) Math.min(LONGEST_SECONDS, clock.span().duration()) + 1;
        speed = everySecond(flight.first(Channels.IAS, Channels.TAS, Channels.GROUND_SPEED), seconds);
        direction = everySecond(flight.first(Channels.HEADING, Channels.HEADING_MAGNETIC, Channels.TRACK), seconds);
        height = everySecond(heightOf(flight), seconds);
        double flying = Math.max(
                SPEED_FLOOR,
                FLYING_SHARE
                        * Arrays.stream(speed).filter(Double::isFinite).max().orElse(0));
        double last = Double.NaN;
        for (int i = 0; i < seconds; i++) {
            if (speed[i] < flying) {
                direction[i] = Double.NaN;
                height[i] = Double.NaN;
            } else if (!Double.isNaN(direction[i])) {
                direction[i] = Double.isNaN(last) ? direction[i] : last + Angles.difference(direction[i], last);
                last = direction[i];
            }
        }
    }

    /**
     * In the order they start.
     *
     * @throws BadInputException if there is no heading, track, altitude or gyro
     */
    public static List<Leg> find(Recording flight) {
        Series clock = flight.first(Channels.HEADING, Channels.HEADING_MAGNETIC, Channels.TRACK)
                .or(() -> heightOf(flight))
                .or(() -> flight.first(Channels.PITCH_RATE, Channels.YAW_RATE, Channels.ROLL_RATE))
                .orElseThrow(
                        () -> new BadInputException(
                                "finding legs needs a heading, a track or an altitude, and doublets need gyros; add a source that has one"));
        Legs legs = new Legs(flight, clock);
        List<Leg> found = new ArrayList<>();
        for (int sign : new int[] {1, -1}) {
            found.addAll(legs.changes(Leg.Kind.TURN, legs.direction, sign * TURN_RATE, 1, LEAST_TURN));
            found.addAll(legs.changes(
                    sign > 0 ? Leg.Kind.CLIMB : Leg.Kind.DESCENT, legs.height, sign * CLIMB_RATE, 4, LEAST_CLIMB));
        }
        found.addAll(Doublets.find(flight));
        found.addAll(legs.steady(found));
        found.sort(Comparator.comparingDouble(leg -> leg.span().start()));
        return List.copyOf(found);
    }

    /** Stretches that change faster than a rate, taken over {@code reach} seconds either side. A pause of twice that is bridged. */
    private List<Leg> changes(Leg.Kind kind, double[] values, double rate, int reach, double least) {
        List<Leg> legs = new ArrayList<>();
        int from = -1;
        int to = -1;
        for (int i = reach; i <= values.length; i++) {
            if (i + reach < values.length
                    && (values[i + reach] - values[i - reach]) / (2 * reach) / rate >= 1
                    && !Double.isNaN(values[i])) {
                from = from < 0 ? i : from;
                to = i;
            } else if (from >= 0 && (i - to > 2 * reach || i == values.length)) {
                if (Math.signum(rate) * (values[to] - values[from]) >= least) {
                    legs.add(new Leg(kind, new Span(start + from, start + to), values[to] - values[from]));
                }
                from = -1;
            }
        }
        return legs;
    }

    private List<Leg> steady(List<Leg> manoeuvres) {
        boolean[] busy = new boolean[height.length];
        manoeuvres.forEach(leg -> Arrays.fill(
                busy, secondOf(leg.span().start()), secondOf(leg.span().end() + 1), true));
        List<Leg> legs = new ArrayList<>();
        int from = 0;
        while (from < busy.length) {
            int end = endOfSteady(from, busy);
            if (end - from > SHORTEST_STEADY_SECONDS) {
                legs.add(new Leg(
                        Leg.Kind.STEADY,
                        new Span(start + from, start + end - 1),
                        Arrays.stream(height, from, end).average().orElseThrow()));
                from = end;
            } else {
                from++;
            }
        }
        return legs;
    }

    private int secondOf(double time) {
        return (int) Math.max(0, Math.min(height.length, Math.round(time - start)));
    }

    /** The first second from here that breaks a band. A flight with no speed channel is judged without it. */
    private int endOfSteady(int from, boolean[] busy) {
        DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
        DoubleSummaryStatistics directions = new DoubleSummaryStatistics();
        DoubleSummaryStatistics speeds = new DoubleSummaryStatistics();
        int i = from;
        while (i < busy.length
                && !busy[i]
                && stays(heights, height[i], Units.feet(50))
                && stays(directions, direction[i], Units.degrees(5))
                && (Double.isNaN(speed[i]) || stays(speeds, speed[i], Units.knots(5)))) {
            i++;
        }
        return i;
    }

    private static boolean stays(DoubleSummaryStatistics seen, double value, double halfWidth) {
        seen.accept(value);
        return seen.getMax() - seen.getMin() <= 2 * halfWidth;
    }

    private double[] everySecond(Optional<Series> series, int seconds) {
        return IntStream.range(0, seconds)
                .mapToDouble(i -> series.map(one -> one.valueAt(start + i)).orElse(Double.NaN))
                .toArray();
    }

    private static Optional<Series> heightOf(Recording flight) {
        return flight.first(
                Channels.BARO_ALTITUDE,
                Channels.ALTITUDE,
                Channels.PRESSURE_ALTITUDE,
                Channels.ALTITUDE_ELLIPSOID,
                Channels.HEIGHT_AGL);
    }
}
