package io.sortie.card.rule;

import io.sortie.compare.Tolerance;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * For how much of the time that counts a check has an answer. All are seconds.
 *
 * @param wanted in the point or the sortie, while the condition holds
 *
 * @param answered of those wanted
 * @param outrun of those wanted and not answered, the ones in which the estimate was too slow for the truth
 */
record Coverage(double wanted, double answered, double outrun) {
    /** A longer step is too long to stand for anything, if it is also long beside the span or the channel's usual step. */
    static final double LONG_STEP_SECONDS = 5;

    private static final double FEWEST_STEPS = 20;
    private static final double MOST_USUAL_STEPS = 10;
    /** Samples may be stamped in batches up to this far apart. */
    private static final double LONGEST_BATCH_SECONDS = 1.01;
    /** Batches are told from dropouts by this many of their own lengths on each side. */
    private static final double BATCHES_SEEN = 10;
    /** With no band, an estimate is outrun where the truth strays by this many times its RMS error, and half its own spread. */
    private static final double UNJUDGED_BAND_IN_RMS = 3;

    /** A check has an answer between each error and the next, and for one step beyond the first and the last. */
    static Coverage of(Series errors, List<Pairing> pairings, Tolerance bands, ConditionTimes condition, Span span) {
        double usualStep = pairings.isEmpty() ? errors.medianStep() : Double.POSITIVE_INFINITY;
        double longest =
                Math.max(LONG_STEP_SECONDS, Math.min(span.duration() / FEWEST_STEPS, MOST_USUAL_STEPS * usualStep));
        double band =
                bands.hasLimit() ? bands.limit() : bands.hasGoal() ? bands.goal() : unjudgedBand(errors, pairings);
        double allowedShare = 1 - bands.requiredPercent() / 100;
        // An estimate's samples are no answer against a truth that has only a handful.
        boolean sparseTruth = pairings.stream()
                .anyMatch(pairing -> pairing.truth().around(span).medianStep() > longest);
        double answered = 0;
        double outrun = 0;
        for (int i = 0; i + 1 < errors.size(); i++) {
            double from = errors.time(i);
            double to = errors.time(i + 1);
            double step = to - from;
            if (sparseTruth || step > longest || isGap(errors, i)) {
                continue;
            }
            double start = i == 0 && from - span.start() <= 1.01 * step ? span.start() : Math.max(from, span.start());
            double end =
                    i + 2 == errors.size() && span.end() - to <= 1.01 * step ? span.end() : Math.min(to, span.end());
            double seconds = condition.secondsHeld(start, end);
            if (seconds == 0 || isFollowed(pairings, from, to, band, allowedShare)) {
                answered += seconds;
            } else {
                outrun += seconds;
            }
        }
        return new Coverage(condition.secondsHeld(span.start(), span.end()), answered, outrun);
    }

    /**
     * Whether samples are missing after this one. The pause between two batches is long beside the steps inside them, yet
     * it is the pace at which the answers come: most of the time around it goes in such pauses.
     */
    static boolean isGap(Series errors, int index) {
        if (!errors.gapAfter(index)) {
            return false;
        }
        double step = errors.time(index + 1) - errors.time(index);
        if (step > LONGEST_BATCH_SECONDS) {
            return true;
        }
        Series near = errors.within(
                new Span(errors.time(index) - BATCHES_SEEN * step, errors.time(index + 1) + BATCHES_SEEN * step));
        double paused = IntStream.range(1, near.size())
                .mapToDouble(i -> near.time(i) - near.time(i - 1))
                .filter(other -> other > step / 3)
                .sum();
        return paused - step < (near.span().duration() - step) / 2;
    }

    /** The percentage of the wanted time that has an answer. It is rounded, since a sum of steps is not exactly the whole. */
    double percent() {
        return wanted > 0 ? Math.min(100, Math.rint(1e6 * answered / wanted) / 1e4) : 0;
    }

    private static boolean isFollowed(
            List<Pairing> pairings, double from, double to, double band, double allowedShare) {
        for (Pairing pairing : pairings) {
            if (!pairing.isFollowed(from, to, band, allowedShare)) {
                return false;
            }
        }
        return true;
    }

    private static double unjudgedBand(Series errors, List<Pairing> pairings) {
        if (errors.isEmpty() || pairings.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        double spread = pairings.stream()
                .mapToDouble(pairing -> Diagnosis.spread(pairing.truth().within(errors.span())))
                .reduce(0, Math::hypot);
        double meanSquare = Arrays.stream(errors.values())
                .map(error -> error * error)
                .average()
                .orElse(0);
        return Math.max(spread / 2, UNJUDGED_BAND_IN_RMS * Math.sqrt(meanSquare));
    }
}
