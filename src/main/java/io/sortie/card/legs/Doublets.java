package io.sortie.card.legs;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.signal.Calculus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds doublets from the gyros: out of steady flight, a brisk swing one way and at once the other. */
final class Doublets {
    /** Takes out vibration, and leaves the quickest doublet that a pilot flies. */
    private static final double SMOOTHING_SECONDS = 0.2;

    private static final double SLOWEST_STEP_SECONDS = 0.26;
    private static final double QUIET_SECONDS = 3;
    private static final double LEAST_RATE = Units.degrees(2);

    /** Each swing must be this many times the RMS of the quiet before it, or twice that if no quiet follows. */
    private static final double CONTRAST = 6;

    private static final double SHORTEST_SWING_SECONDS = 0.2;
    private static final double LONGEST_SWING_SECONDS = 3;

    /** The most by which one swing's peak may exceed the other's. */
    private static final double LOPSIDED = 3;

    /** A rudder rolls the aircraft too, so roll is taken for the axis only where it is this many times the quickest other. */
    private static final double ROLL_HANDICAP = 2;

    private static final double LEAD_SECONDS = 1;
    private static final double LONGEST_SECONDS = 30;

    /** The response is over once it stays under this share of its peak. */
    private static final double SPENT = 0.1;

    /** One swing of the rate away from its level. */
    private record Swing(int from, int to, double peak) {}

    /** @param strength by which axes that swing together compete */
    private record Found(Leg leg, double strength) {}

    private final Leg.Kind kind;
    private final Series rate;

    private Doublets(Leg.Kind kind, Series rate) {
        this.kind = kind;
        this.rate = rate;
    }

    static List<Leg> find(Recording flight) {
        List<Found> all = new ArrayList<>();
        all.addAll(about(flight, Channels.PITCH_RATE, Leg.Kind.PITCH_DOUBLET));
        all.addAll(about(flight, Channels.ROLL_RATE, Leg.Kind.ROLL_DOUBLET));
        all.addAll(about(flight, Channels.YAW_RATE, Leg.Kind.YAW_DOUBLET));
        all.sort(Comparator.comparingDouble(found -> found.leg.span().start()));
        List<Found> kept = new ArrayList<>();
        for (Found next : all) {
            Found last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
            if (last == null || next.leg.span().start() >= last.leg.span().end() - LEAD_SECONDS) {
                kept.add(next);
            } else if (next.leg.span().start() < last.leg.span().start() + LONGEST_SWING_SECONDS
                    && next.strength > last.strength) {
                kept.set(kept.size() - 1, next);
            }
        }
        return kept.stream().map(Found::leg).toList();
    }

    private static List<Found> about(Recording flight, Channel gyro, Leg.Kind kind) {
        return flight.find(gyro).filter(rate -> rate.medianStep() <= SLOWEST_STEP_SECONDS).stream()
                .flatMap(rate -> Calculus.movingMean(rate, SMOOTHING_SECONDS, false).unbroken().stream())
                .flatMap(run -> new Doublets(kind, run).search().stream())
                .toList();
    }

    private List<Found> search() {
        List<Found> found = new ArrayList<>();
        int next = 0;
        while (next < rate.size()) {
            Optional<Found> here = startingAt(next);
            here.ifPresent(found::add);
            double resume = here.map(one -> one.leg.span().end()).orElse(rate.time(next) + SMOOTHING_SECONDS / 2);
            next = Math.max(next + 1, rate.indexAtOrAfter(resume));
        }
        return found;
    }

    /** A doublet whose first swing has just left the quiet at this sample. */
    private Optional<Found> startingAt(int at) {
        double start = rate.time(at) - 2 * SMOOTHING_SECONDS;
        if (start - QUIET_SECONDS < rate.time(0) || Math.abs(rate.value(at) - rate.valueAt(start)) < LEAST_RATE / 4) {
            return Optional.empty();
        }
        double[] quiet = rate.within(new Span(start - QUIET_SECONDS, start)).values();
        double level = Arrays.stream(quiet).average().orElse(0);
        double noise = Math.sqrt(Arrays.stream(quiet)
                .map(value -> (value - level) * (value - level))
                .average()
                .orElse(0));
        Swing first = swing(at, level);
        Swing second = swing(Math.min(first.to, rate.size() - 1), level);
        double lesser = Math.min(first.peak, second.peak);
        double greater = Math.max(first.peak, second.peak);
        if (lesser < Math.max(LEAST_RATE, CONTRAST * noise)
                || greater > LOPSIDED * lesser
                || !isBrisk(first)
                || !isBrisk(second)) {
            return Optional.empty();
        }
        Span span = new Span(start - LEAD_SECONDS, end(second.to, level, Math.max(SPENT * greater, 3 * noise)));
        if (span.duration() > LONGEST_SECONDS && lesser < 2 * CONTRAST * noise) {
            return Optional.empty();
        }
        return Optional.of(
                new Found(new Leg(kind, span, greater), greater / (kind == Leg.Kind.ROLL_DOUBLET ? ROLL_HANDICAP : 1)));
    }

    private Swing swing(int from, double level) {
        double sign = Math.signum(rate.value(from) - level);
        double peak = 0;
        int to = from;
        while (to < rate.size()
                && sign * (rate.value(to) - level) > 0
                && rate.time(to) - rate.time(from) <= 2 * LONGEST_SWING_SECONDS) {
            peak = Math.max(peak, sign * (rate.value(to++) - level));
        }
        return new Swing(from, to, peak);
    }

    private boolean isBrisk(Swing swing) {
        double seconds = swing.to < rate.size() ? rate.time(swing.to) - rate.time(swing.from) : Double.NaN;
        return seconds >= SHORTEST_SWING_SECONDS && seconds <= LONGEST_SWING_SECONDS;
    }

    /** When it has been quiet again for as long as it was before. */
    private double end(int from, double level, double band) {
        double last = rate.time(from);
        int i = from;
        while (i + 1 < rate.size()
                && rate.time(i) - last < QUIET_SECONDS
                && rate.time(i) - rate.time(from) < LONGEST_SECONDS) {
            last = Math.abs(rate.value(i) - level) > band ? rate.time(i) : last;
            i++;
        }
        return rate.time(i);
    }
}
