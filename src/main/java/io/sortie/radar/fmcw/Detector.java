package io.sortie.radar.fmcw;

import io.sortie.data.Median;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Reduces a map to one echo. Scatterers are equal and spread by area, so the mean by power is the mean by area. */
final class Detector {
    /** A bin counts when it is this many standard deviations above the noise. */
    private static final double SIGNIFICANT = 6;

    /** Bins weaker than this share of the strongest are sidelobes. */
    private static final double SIDELOBES = 1e-4;

    /** Nearer than this many bins, an echo overlaps its own negative frequencies and the transmitter's leakage. */
    private static final int BLIND_BINS = 2;

    /** For the walk, power saturates at this share of the peak: an echo's edges move with it, and its speckle does not. */
    private static final double EDGE = 0.05;

    /** An echo whose range has less than this variance, in bins squared, is hardly saturated. */
    private static final double NARROW = 1;

    /** The windows make neighbouring cells alike, which raises the variance of a sum by this factor. */
    private static final double ALIKE = 1.5;

    /** The error of a walk over the dwell, as a multiple of the mean range's: √12 for a line, less what saturating saves. */
    private static final double WALK_SPECKLE = 1.4;

    private static final int DOPPLER_SMOOTHING = 8;
    private static final int NOISE_CELLS = 8191;

    private final RangeDopplerMap map;
    private final double[][] profiles;
    private final double noise;

    Detector(RangeDopplerMap map, double[][] profiles) {
        this.map = map;
        this.profiles = profiles;
        long cells = (long) map.rangeBins() * map.dopplerBins();
        double[] some = IntStream.range(0, NOISE_CELLS)
                .mapToLong(i -> i * cells / NOISE_CELLS)
                .mapToDouble(cell -> map.power((int) (cell / map.dopplerBins()), (int) (cell % map.dopplerBins())))
                .toArray();
        // Noise power is exponential, with its median at ln 2 of its mean.
        noise = Median.of(Arrays.stream(some)) / Math.log(2);
    }

    Optional<Echo> echo() {
        double[] byRange = new double[map.rangeBins()];
        for (int bin = 0; bin < byRange.length; bin++) {
            for (int column = 0; column < map.dopplerBins(); column++) {
                byRange[bin] += map.power(bin, column) - noise;
            }
        }
        double least = threshold(byRange, map.dopplerBins());
        int[] gate = IntStream.range(BLIND_BINS, byRange.length)
                .filter(bin -> byRange[bin] > least)
                .toArray();
        double range = centroid(gate, bin -> byRange[bin]);
        double doppler = doppler(gate);
        double blind = Arrays.stream(byRange).limit(BLIND_BINS).sum();
        // An echo cut off by the blind bins would read long.
        boolean cutOff =
                gate.length > 0 && gate[0] == BLIND_BINS && range < 3 * BLIND_BINS && blind > byRange[BLIND_BINS];
        if (!Double.isFinite(range + doppler) || cutOff) {
            return Optional.empty();
        }
        double variance = sum(gate, bin -> Math.pow(bin - range, 2) * byRange[bin]) / sum(gate, bin -> byRange[bin]);
        return Optional.of(walking(new Reading(range * map.waveform().rangeBin(), doppler), gate, variance));
    }

    /** The mean on a circle finds the echo even when it straddles the wrap; the plain mean about that is exact. */
    private double doppler(int[] gate) {
        int columns = map.dopplerBins();
        double[] byDoppler = new double[columns];
        for (int bin : gate) {
            for (int column = 0; column < columns; column++) {
                byDoppler[column] += map.power(bin, column) - noise;
            }
        }
        int reach = Math.min(DOPPLER_SMOOTHING, columns / 32);
        double[] smooth = IntStream.range(0, columns)
                .mapToDouble(column -> IntStream.rangeClosed(-reach, reach)
                        .mapToDouble(step -> byDoppler[Math.floorMod(column + step, columns)])
                        .sum())
                .toArray();
        double least = threshold(smooth, gate.length * (2 * reach + 1));
        int[] lit = IntStream.range(0, columns)
                .filter(column -> smooth[column] > least)
                .toArray();
        double turn = 2 * Math.PI / columns;
        int centre = (int) Math.round(Math.atan2(
                        sum(lit, column -> byDoppler[column] * Math.sin(turn * column)),
                        sum(lit, column -> byDoppler[column] * Math.cos(turn * column)))
                / turn);
        double offset = sum(lit, column -> byDoppler[column] * Math.IEEEremainder(column - centre, columns))
                / sum(lit, column -> byDoppler[column]);
        return Math.IEEEremainder(
                map.doppler(0) + (centre + offset) * map.waveform().dopplerBin(),
                2 * map.waveform().wrapSpeed());
    }

    /** The standard errors of the means. Each cell's power is exponential, with a variance of half its mean square. */
    private Reading speckle(Reading mean, int[] gate) {
        double total = 0;
        double inRange = 0;
        double inDoppler = 0;
        for (int column = 0; column < map.dopplerBins(); column++) {
            double away = Math.IEEEremainder(
                    map.doppler(column) - mean.doppler(), 2 * map.waveform().wrapSpeed());
            for (int bin : gate) {
                double power = map.power(bin, column);
                total += power - noise;
                inRange += Math.pow(power * (map.range(bin) - mean.range()), 2) / 2;
                inDoppler += Math.pow(power * away, 2) / 2;
            }
        }
        return new Reading(Math.sqrt(ALIKE * inRange) / total, Math.sqrt(ALIKE * inDoppler) / total);
    }

    /** Fits a line to the echo's place in each part of the dwell. */
    private Echo walking(Reading apparent, int[] gate, double variance) {
        int parts = profiles.length;
        double floor = Median.of(Arrays.stream(profiles[0]));
        double peak = Arrays.stream(gate)
                .mapToDouble(bin ->
                        Arrays.stream(profiles).mapToDouble(part -> part[bin]).sum() / parts - floor)
                .max()
                .orElseThrow();
        // A narrow echo has little speckle to hide, and saturating it would let its sidelobes pull it from bin to bin.
        double knee = Math.max(Math.max(EDGE, NARROW / variance) * peak, floor / 2);
        int[] around = Arrays.stream(gate)
                .flatMap(bin -> IntStream.rangeClosed(bin - 2, Math.min(bin + 2, map.rangeBins() - 1)))
                .distinct()
                .toArray();
        double[] places = Arrays.stream(profiles)
                .mapToDouble(part -> centroid(around, bin -> {
                    double excess = Math.max(0, part[bin] - floor);
                    return excess / (excess + knee);
                }))
                .toArray();
        int[] each = IntStream.range(0, parts).toArray();
        double middle = (parts - 1) / 2.0;
        double mean = sum(each, part -> places[part]) / parts;
        double spread = sum(each, part -> Math.pow(part - middle, 2));
        double slope = sum(each, part -> (part - middle) * places[part]) / spread;
        double scatter = sum(each, part -> Math.pow(places[part] - mean - slope * (part - middle), 2)) / (parts - 2);
        double speed = map.waveform().rangeBin() * parts / map.waveform().dwell();
        Reading speckle = speckle(apparent, gate);
        // Eight places can lie on a line by chance, so their scatter is pooled with what the speckle predicts.
        double sigma = Math.hypot(
                        Math.sqrt(scatter / spread) * speed,
                        WALK_SPECKLE * speckle.range() / map.waveform().dwell())
                / Math.sqrt(2);
        return Double.isFinite(slope)
                ? new Echo(map.waveform(), apparent, speckle, -slope * speed, sigma)
                : new Echo(map.waveform(), apparent, speckle, 0, Double.MAX_VALUE);
    }

    /** For sums of that many cells. */
    private double threshold(double[] sums, int cells) {
        return Math.max(
                SIGNIFICANT * noise * Math.sqrt(ALIKE * cells),
                SIDELOBES * Arrays.stream(sums).max().orElse(0));
    }

    private static double centroid(int[] bins, IntToDoubleFunction weight) {
        return sum(bins, bin -> bin * weight.applyAsDouble(bin)) / sum(bins, weight);
    }

    private static double sum(int[] bins, IntToDoubleFunction term) {
        return Arrays.stream(bins).mapToDouble(term).sum();
    }
}
