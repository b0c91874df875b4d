package io.sortie.plausibility;

import io.sortie.data.Decimals;
import io.sortie.data.Median;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What a channel reads over what it should, at separate instants. Each is one vote, so no spike can decide. */
final class Ratios {
    /** The share of the votes that settles a question. */
    static final double MOST = 0.75;

    /** Fewer may be one gust, one skid or one jump of a receiver. */
    static final int FEWEST = 10;

    private static final int FEWEST_EACH_WAY = 3;

    /** By the sign that was expected. */
    private final List<Double> negative = new ArrayList<>();

    private final List<Double> positive = new ArrayList<>();
    private final double least;
    private final double slack;

    /**
     * Starts with no votes.
     *
     * @param least the smallest expected value that stands out from noise and offsets
     * @param slack the factor by which a sound channel may be off, either way
     */
    Ratios(double least, double slack) {
        this.least = least;
        this.slack = slack;
    }

    void add(double read, double expected) {
        if (Math.abs(expected) >= least && Double.isFinite(read / expected)) {
            (expected < 0 ? negative : positive).add(read / expected);
        }
    }

    boolean areEnough() {
        return size() >= FEWEST;
    }

    /** Whether it holds for each sign that was expected, without which an offset can pass for a factor. */
    boolean areBothWays(double factor) {
        return are(factor)
                && Stream.of(negative, positive)
                        .allMatch(side -> near(side, factor) >= Math.max(FEWEST_EACH_WAY, side.size() / 2.0));
    }

    /** The share in which it reads about this many times what it should; 0 if they are too few. */
    double share(double factor) {
        return areEnough() ? (double) (near(negative, factor) + near(positive, factor)) / size() : 0;
    }

    boolean are(double factor) {
        return share(factor) >= MOST;
    }

    String percent(double factor) {
        return percentOf(share(factor));
    }

    double median() {
        return median(Stream.concat(negative.stream(), positive.stream()).mapToDouble(Double::doubleValue));
    }

    /** The factor that most are about, and that their median is nearest to and within a share of. */
    Optional<Double> among(List<Double> factors, double tolerance) {
        double median = median();
        return factors.stream()
                .min(Comparator.comparingDouble(factor -> Math.abs(median / factor - 1)))
                .filter(factor -> Math.abs(median / factor - 1) <= tolerance && are(factor));
    }

    /** Of those that are finite; NaN if none is. */
    static double median(DoubleStream values) {
        return Median.of(values.filter(Double::isFinite));
    }

    static String percentOf(double share) {
        return (int) (100 * share) + " %";
    }

    static String times(double factor) {
        return Decimals.significant(factor, 3) + " times";
    }

    private int size() {
        return negative.size() + positive.size();
    }

    private int near(List<Double> ratios, double factor) {
        int near = 0;
        for (double ratio : ratios) {
            near += ratio / factor >= 1 / slack && ratio / factor <= slack ? 1 : 0;
        }
        return near;
    }
}
