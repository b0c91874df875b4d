package io.sortie.signal;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Internal;
import io.sortie.data.Median;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * How much faster one clock runs than another, found from a signal that both recorded.
 *
 * <p>The overlap is cut into parts, each part's {@link ClockOffset} is found, and a line is fitted to them. That is
 * repeated with the drift so far taken out, because within a part it blurs the match.
 *
 * @param ppm parts per million; positive when the other series' clock gains
 * @param sigma one standard deviation of that, from the parts' scatter about the line
 * @param parts how many parts the line rests on
 */
@Internal
public record ClockDrift(double ppm, double sigma, int parts) {
    private static final int PARTS = 16;
    private static final int FEWEST_PARTS = 5;
    private static final int FEWEST_SAMPLES_A_PART = 60;
    private static final int PASSES = 3;

    /** Each part is sought this far from where the whole puts it: seconds, and a share of the overlap. */
    private static final double REACH_SECONDS = 2;

    private static final double REACH = 0.01;

    /** A figure less certain than this many ppm, and than a quarter of itself, is no answer. */
    private static final double LARGEST_SIGMA_PPM = 20;

    /** A part further from the line than this many times the median part has matched the wrong manoeuvre. */
    private static final double OUTLIER_FACTOR = 8;

    private static final double FINEST_SECONDS = 1e-4;

    private record Part(double time, double offset, double sigma) {}

    /**
     * The drift between two recordings of one signal, whose times are in seconds.
     *
     * @throws BadInputException when the signals are too short, flat or unlike to be matched in enough parts
     */
    public static ClockDrift find(Series reference, Series other) {
        ClockDrift found = new ClockDrift(0, Double.NaN, 0);
        for (int pass = 0; pass < PASSES; pass++) {
            Series steadied = other.isEmpty() ? other : other.retimed(correction(found.ppm, other.time(0)));
            ClockDrift left =
                    fit(parts(reference, steadied), reference.channel().name());
            found = new ClockDrift(found.ppm + left.ppm * (1 + found.ppm * 1e-6), left.sigma, left.parts);
        }
        return found;
    }

    /** Whether it is certain enough to be worth giving. */
    public boolean isTelling() {
        return sigma <= Math.max(LARGEST_SIGMA_PPM, Math.abs(ppm) / 4);
    }

    /** The true time for each reading of a clock that gains so many ppm and was right at {@code start}, in seconds. */
    public static DoubleUnaryOperator correction(double ppm, double start) {
        double share = ppm / (1e6 + ppm);
        return time -> time - (time - start) * share;
    }

    /** Such as "+48.2 ppm ± 0.6 ppm (14 parts)". */
    @Override
    public String toString() {
        return (ppm >= 0 ? "+" : "") + Decimals.fixed(ppm, 1) + " ppm ± " + Decimals.fixed(Math.max(sigma, 0.1), 1)
                + " ppm (" + parts + " parts)";
    }

    private static List<Part> parts(Series reference, Series other) {
        double whole = offsetOrNaN(reference, other);
        Series shared =
                Double.isNaN(whole) ? other : other.within(reference.span().shifted(-whole));
        List<Part> parts = new ArrayList<>();
        if (shared.isEmpty() || reference.isEmpty()) {
            return parts;
        }
        Span overlap = shared.span();
        double slowerStep = Math.max(reference.medianStep(), other.medianStep());
        int count = (int) Math.min(PARTS, overlap.duration() / slowerStep / FEWEST_SAMPLES_A_PART);
        double length = overlap.duration() / count;
        double reach = REACH_SECONDS + REACH * overlap.duration();
        for (int i = 0; i < count; i++) {
            Span span = new Span(overlap.start() + i * length, overlap.start() + (i + 1) * length);
            // A large drift can keep the whole from matching at all.
            Series near = Double.isNaN(whole)
                    ? reference
                    : reference.within(new Span(span.start() + whole - reach, span.end() + whole + reach));
            try {
                ClockOffset offset = ClockOffset.find(near, other.within(span));
                parts.add(new Part((i + 0.5) * length, offset.seconds(), Math.max(offset.sigma(), FINEST_SECONDS)));
            } catch (BadInputException quiet) {
                // A part with no manoeuvre has no say.
            }
        }
        return parts;
    }

    private static double offsetOrNaN(Series reference, Series other) {
        try {
            return ClockOffset.find(reference, other).seconds();
        } catch (BadInputException unlike) {
            return Double.NaN;
        }
    }

    private static ClockDrift fit(List<Part> all, String channel) {
        List<Part> parts = all.size() < FEWEST_PARTS ? all : withoutOutliers(all);
        if (parts.size() < FEWEST_PARTS) {
            throw new BadInputException(channel + " can be matched in only " + parts.size()
                    + " parts of the recordings, and " + FEWEST_PARTS + " are needed");
        }
        // A part's own sigma is rough, so none counts for much more than the usual one.
        double usual = Median.of(parts.stream().mapToDouble(Part::sigma));
        ToDoubleFunction<Part> weight = part -> 1 / (part.sigma * part.sigma + usual * usual);
        double total = sum(parts, weight, part -> 1);
        double time = sum(parts, weight, Part::time) / total;
        double origin = parts.get(0).offset;
        double offset = sum(parts, weight, part -> part.offset - origin) / total;
        double spread = sum(parts, weight, part -> Math.pow(part.time - time, 2));
        double slope = sum(parts, weight, part -> (part.time - time) * (part.offset - origin - offset)) / spread;
        double misfit =
                sum(parts, weight, part -> Math.pow(part.offset - origin - offset - slope * (part.time - time), 2));
        double sigma = Math.sqrt(Math.max(1, misfit / (parts.size() - 2)) / spread);
        return new ClockDrift(-1e6 * slope / (1 + slope), 1e6 * sigma, parts.size());
    }

    /** By the line with the median slope of all pairs, which a few wrong parts do not move. */
    private static List<Part> withoutOutliers(List<Part> parts) {
        double slope = Median.of(parts.stream()
                .flatMapToDouble(one -> parts.stream()
                        .filter(later -> later.time > one.time)
                        .mapToDouble(later -> (later.offset - one.offset) / (later.time - one.time))));
        double level = Median.of(parts.stream().mapToDouble(part -> part.offset - slope * part.time));
        ToDoubleFunction<Part> miss = part -> Math.abs(part.offset - slope * part.time - level);
        double usual = Median.of(parts.stream().mapToDouble(miss));
        return parts.stream()
                .filter(part -> miss.applyAsDouble(part) <= OUTLIER_FACTOR * Math.max(usual, part.sigma))
                .toList();
    }

    private static double sum(List<Part> parts, ToDoubleFunction<Part> weight, ToDoubleFunction<Part> term) {
        return parts.stream()
                .mapToDouble(part -> weight.applyAsDouble(part) * term.applyAsDouble(part))
                .sum();
    }
}
