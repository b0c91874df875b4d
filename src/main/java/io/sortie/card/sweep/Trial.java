package io.sortie.card.sweep;

import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.BETA;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;

import io.sortie.compare.Comparison;
import io.sortie.compare.ErrorStatistics;
import io.sortie.compare.Tolerance;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.geometry.Geodetic;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One method's errors on one simulated flight, in SI.
 *
 * @param errors of each of {@link #STATES}
 * @param coverage the share of the flight's samples that have a solution
 * @param positionError the largest horizontal error, in metres
 * @param distance the length of the true track, in metres
 */
public record Trial(
        String method, Map<Channel, ErrorStatistics> errors, double coverage, double positionError, double distance) {
    /** The states whose errors are tabulated. */
    public static final List<Channel> STATES = List.of(HEIGHT_AGL, CLIMB_RATE, GROUND_SPEED, ROLL, PITCH, ALPHA, BETA);

    private static final List<Channel> RANKED = List.of(HEIGHT_AGL, ROLL, PITCH, GROUND_SPEED);

    /** Compares an estimate with the truth at the same times. */
    public static Trial of(String method, Recording truth, Recording estimate) {
        Map<Channel, ErrorStatistics> errors = new HashMap<>();
        for (Channel state : STATES) {
            errors.put(
                    state,
                    Comparison.of(series(truth, state), series(estimate, state)).statistics(Tolerance.NONE));
        }
        double worst = Arrays.stream(series(estimate, LATITUDE).times())
                .map(time -> apart(place(truth, time), place(estimate, time)))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        double[] times = series(truth, LATITUDE).times();
        double distance = IntStream.range(1, times.length)
                .mapToDouble(i -> apart(place(truth, times[i - 1]), place(truth, times[i])))
                .sum();
        double coverage =
                series(estimate, ROLL).size() / (double) series(truth, ROLL).size();
        return new Trial(method, Map.copyOf(errors), coverage, worst, distance);
    }

    /**
     * Of estimate minus truth, in SI.
     *
     * @throws NullPointerException for a channel that is not among {@link #STATES}
     */
    public ErrorStatistics errors(Channel state) {
        return Objects.requireNonNull(errors.get(state), state.name());
    }

    /** The geometric mean of four RMS errors, whose order does not depend on their units. */
    double score() {
        return Math.exp(RANKED.stream()
                .mapToDouble(state -> Math.log(errors(state).rms()))
                .average()
                .orElseThrow());
    }

    private static Series series(Recording recording, Channel channel) {
        return recording.find(channel).orElseGet(() -> Series.empty(channel));
    }

    private static Geodetic place(Recording recording, double time) {
        return new Geodetic(
                series(recording, LATITUDE).valueAt(time),
                series(recording, LONGITUDE).valueAt(time),
                0);
    }

    private static double apart(Geodetic one, Geodetic other) {
        return one.toEcef().minus(other.toEcef()).norm();
    }
}
