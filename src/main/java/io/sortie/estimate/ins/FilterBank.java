package io.sortie.estimate.ins;

import static io.sortie.data.Units.degrees;
import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.estimate.fusion.ImuLog;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Filters that start from different headings and GPS latencies, weighed by how well each predicts the fixes. One linear
 * filter finds either only from a close guess. After the first manoeuvres a single one is left.
 */
final class FilterBank {
    static final double HEADING_SIGMA = degrees(15);

    private static final int HEADINGS = 8;
    private static final double SLOWEST_MOTION = 1.5; // m/s

    /** From this speed up, the x axis is e⁸ times as likely to point along the track as any other way. */
    static final double FLYING_SPEED = 15; // m/s

    private static final double NOSE_FIRST = 8; // log weight

    /** A filter this far below the best in log weight is dropped. For other headings the margin narrows with time. */
    private static final double FIRST_MARGIN = 22;

    private static final double LAST_MARGIN = 7; // log weight
    private static final double NARROWING = 0.05; // log weight a second

    /** Seconds for which the fixes after a manoeuvre still tell the filters apart. */
    private static final double EVIDENCE_LASTS = 3;

    /** Panning is less common than a large gyro bias, and unlike a bias it seldom lasts. */
    private static final double PANNING = 1; // log weight

    private static final double PANNING_FADES = 0.05; // log weight a second

    private static final double SAME_LATENCY = 0.08; // s
    private static final double SAME_ATTITUDE = degrees(4);

    /** Rivals lighter than this, against the best, do not widen the sigmas. */
    private static final double LIGHTEST = 2e-3;

    private static final Comparator<Candidate> HEAVIEST_FIRST =
            Comparator.comparingDouble(candidate -> -candidate.logWeight);

    private final Prior prior;
    private final boolean anyMounting;
    private final double stretchStart;
    private List<Candidate> candidates = new ArrayList<>();
    private double headedSince = Double.NaN;
    private double settledAt = Double.NaN;
    private boolean wasMoving;
    private double evidence;
    private double lastWeighed = Double.NEGATIVE_INFINITY;

    private static final class Candidate {
        final InsFilter filter;
        double logWeight;
        double secondsPanning;
        boolean hasPanningRival;

        Candidate(InsFilter filter, double logWeight) {
            this.filter = filter;
            this.logWeight = logWeight;
        }
    }

    /** With {@code anyMounting} no heading is preferred. */
    FilterBank(Alignment alignment, Barometer barometer, Prior prior, boolean anyMounting) {
        this.prior = prior;
        this.anyMounting = anyMounting;
        ImuLog imu = alignment.imu();
        stretchStart = imu.stretchStart();
        if (alignment.isMoving()) {
            spread(alignment.second(), (latency, fromTrack) -> {
                NavState start = alignment.state(latency, fromTrack, prior.means());
                InsFilter filter = new InsFilter(imu, barometer, stretchStart, start, prior);
                filter.setHeading(0, HEADING_SIGMA);
                return filter;
            });
        } else {
            // Latency does not matter at rest, and from the longest every other is reached by going forward.
            double latency = Collections.max(prior.latencies());
            NavState start = alignment.state(latency, 0, prior.means());
            InsFilter resting = new InsFilter(imu, barometer, stretchStart, start, prior);
            resting.assumeLatency(latency, 0);
            candidates.add(new Candidate(resting, 0));
        }
    }

    static boolean isMoving(Fix fix) {
        return fix.levelVelocity().norm() > SLOWEST_MOTION;
    }

    InsFilter best() {
        return candidates.get(0).filter;
    }

    /** When the last rival was dropped; NaN until then. */
    double settledAt() {
        return settledAt;
    }

    void take(Fix fix, double imuEnd) {
        if (!best().isHeaded() && wasMoving && isMoving(fix)) {
            InsFilter resting = best();
            double turn = Alignment.turnToTrack(resting.nav.bodyToNed(), fix);
            spread(fix, (latency, fromTrack) -> {
                InsFilter filter = new InsFilter(resting);
                filter.setHeading(turn + fromTrack, HEADING_SIGMA);
                return filter;
            });
        }
        wasMoving = isMoving(fix);
        // Until the IMU's record reaches back over every latency, the filters are not on equal terms.
        boolean fair = fix.time() - stretchStart > InsFilter.LATEST_LATENCY;
        for (Candidate candidate : List.copyOf(candidates)) {
            InsFilter filter = candidate.filter;
            while (filter.isFarBehind(fix.time(), imuEnd)) {
                filter.coast(filter.nav.time() + InsFilter.COASTING_STEP);
            }
            filter.take(fix, imuEnd);
            weighPanning(candidate);
        }
        if (fair && candidates.size() > 1) {
            // Without acceleration the filters differ only by noise, which in time would crown a wrong one.
            evidence = Math.max(best().manoeuvre(), evidence * Math.exp(-(fix.time() - lastWeighed) / EVIDENCE_LASTS));
            lastWeighed = fix.time();
            candidates.forEach(candidate -> candidate.logWeight += evidence * candidate.filter.gps.logLikelihood());
            prune(fix.time());
        }
    }

    /**
     * A turn that the gyros show on a straight track is their bias, or a rotorcraft panning. Only a manoeuvre tells which,
     * so a filter that takes it for bias gets a rival that does not.
     */
    private void weighPanning(Candidate candidate) {
        SteadinessAid steadiness = candidate.filter.steadiness;
        if (candidates.size() > 1) {
            candidate.logWeight -= PANNING_FADES * (steadiness.secondsPanning() - candidate.secondsPanning);
        }
        candidate.secondsPanning = steadiness.secondsPanning();
        if (steadiness.tookTurnForBias() && !candidate.hasPanningRival) {
            candidate.hasPanningRival = true;
            Candidate rival = new Candidate(new InsFilter(candidate.filter), candidate.logWeight - PANNING);
            rival.filter.steadiness.believeGyros();
            rival.secondsPanning = candidate.secondsPanning;
            candidates.add(rival);
        }
    }

    /** Brings the filters as far as no fix still to come can describe; true if they moved. */
    boolean coast(double now) {
        boolean moved = false;
        while (best().isFarBehind(now - 1, now)) {
            for (Candidate candidate : candidates) {
                candidate.filter.coast(candidate.filter.nav.time() + InsFilter.COASTING_STEP);
            }
            moved = true;
        }
        return moved;
    }

    /** The sigma of the best filter's latency, rivals included. */
    double latencySigma() {
        double sum = 0;
        double weights = 0;
        for (Candidate candidate : candidates) {
            double weight = Math.exp(candidate.logWeight);
            sum += weight * square(candidate.filter.latency() - best().latency());
            weights += weight;
        }
        return Math.sqrt(square(best().sigma(States.LATENCY)) + sum / weights);
    }

    /** The weighted mean square of how far the filters lie from the best one now, in the order of a solution's sigmas. */
    double[] spread(double now) {
        double[] spread = new double[States.MOTION];
        if (candidates.size() == 1) {
            return spread;
        }
        NavState best = reckoned(best(), now);
        EulerAngles angles = best.bodyToNed().toEuler();
        double weights = candidates.stream()
                .mapToDouble(candidate -> Math.exp(candidate.logWeight))
                .sum();
        for (Candidate candidate : candidates) {
            double weight = Math.exp(candidate.logWeight);
            if (weight > LIGHTEST) {
                NavState rival = reckoned(candidate.filter, now);
                double[] apart = best.errorsTo(rival);
                EulerAngles other = rival.bodyToNed().toEuler();
                apart[0] = Angles.difference(other.roll(), angles.roll());
                apart[1] = other.pitch() - angles.pitch();
                apart[2] = Angles.difference(other.yaw(), angles.yaw());
                Arrays.setAll(spread, state -> spread[state] + weight / weights * square(apart[state]));
            }
        }
        return spread;
    }

    private static NavState reckoned(InsFilter filter, double time) {
        return new Strapdown(filter.nav, filter.calibration).advanceTo(filter.imu, time);
    }

    /** Replaces the filters with one for each latency and each direction of the x axis from the track. */
    private void spread(Fix fix, BiFunction<Double, Double, InsFilter> start) {
        boolean anyWay = anyMounting || prior.panning() == SteadinessAid.Panning.EXPECTED;
        double noseFirst =
                anyWay ? 0 : NOSE_FIRST * Math.min(1, fix.levelVelocity().norm() / FLYING_SPEED);
        candidates = new ArrayList<>();
        for (int heading = 0; heading < HEADINGS; heading++) {
            for (double latency : prior.latencies()) {
                InsFilter filter = start.apply(latency, 2 * Math.PI * heading / HEADINGS);
                filter.assumeLatency(latency, prior.latencySigma());
                // Short latencies are the more common.
                candidates.add(new Candidate(filter, (heading == 0 ? 0 : -noseFirst) - Math.abs(latency - 0.3)));
            }
        }
        candidates.sort(HEAVIEST_FIRST);
        headedSince = fix.time();
    }

    private void prune(double time) {
        candidates.sort(HEAVIEST_FIRST);
        double top = candidates.get(0).logWeight;
        double narrowed =
                anyMounting ? FIRST_MARGIN : Math.max(LAST_MARGIN, FIRST_MARGIN - NARROWING * (time - headedSince));
        Rotation attitude = best().nav.bodyToNed();
        List<Candidate> kept = new ArrayList<>();
        for (Candidate candidate : candidates) {
            candidate.logWeight -= top;
            double margin =
                    candidate.filter.nav.bodyToNed().angleTo(attitude) < HEADING_SIGMA ? FIRST_MARGIN : narrowed;
            if (kept.isEmpty()
                    || (candidate.logWeight > -margin
                            && kept.stream().noneMatch(better -> isAlike(better.filter, candidate.filter)))) {
                kept.add(candidate);
            }
        }
        candidates = kept;
        settledAt = kept.size() == 1 ? time : Double.NaN;
    }

    private static boolean isAlike(InsFilter a, InsFilter b) {
        boolean mayPart = a.steadiness.tookTurnForBias() != b.steadiness.tookTurnForBias()
                && (SteadinessAid.couldMistakeBias(a) || SteadinessAid.couldMistakeBias(b));
        return !mayPart
                && Math.abs(a.latency() - b.latency()) < SAME_LATENCY
                && a.nav.bodyToNed().angleTo(b.nav.bodyToNed()) < SAME_ATTITUDE;
    }
}
