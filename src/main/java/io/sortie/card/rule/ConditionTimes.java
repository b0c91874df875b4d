package io.sortie.card.rule;

import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** When a check's condition holds, when it does not, and when that cannot be told for want of data. */
final class ConditionTimes {
    /** For a check with no condition. */
    static final ConditionTimes ALWAYS = new ConditionTimes(List.of());

    private static final int BISECTIONS = 30;

    /** A stretch with one outcome: 1 holds, 0 does not, NaN cannot be told. */
    record Run(double start, double end, double outcome) {
        boolean holds() {
            return outcome == 1;
        }

        boolean isUnknown() {
            return Double.isNaN(outcome);
        }
    }

    private final List<Run> runs;
    private final double[] starts;
    /** The seconds for which it has held when each run starts. */
    private final double[] heldBefore;

    private ConditionTimes(List<Run> runs) {
        this.runs = runs;
        starts = runs.stream().mapToDouble(Run::start).toArray();
        heldBefore = new double[starts.length];
        for (int i = 1; i < starts.length; i++) {
            heldBefore[i] = heldBefore[i - 1] + (runs.get(i - 1).holds() ? starts[i] - starts[i - 1] : 0);
        }
    }

    /** Looks at every sample of the channels that the condition reads, and finds each change between two of them. */
    static ConditionTimes of(DoubleUnaryOperator outcome, List<Series> channels, Span span) {
        double[] times = DoubleStream.concat(
                        DoubleStream.of(span.start(), span.end()),
                        channels.stream()
                                .flatMapToDouble(channel ->
                                        Arrays.stream(channel.within(span).times())))
                .sorted()
                .toArray();
        List<Run> runs = new ArrayList<>();
        double atStart = outcome.applyAsDouble(times[0]);
        add(runs, times[0], times[0], atStart);
        for (int i = 1; i < times.length; i++) {
            double start = times[i - 1];
            double end = times[i];
            if (end > start) {
                double middle = (start + end) / 2;
                double between = outcome.applyAsDouble(middle);
                double atEnd = outcome.applyAsDouble(end);
                double from =
                        Double.isNaN(atStart + between) || atStart == between ? start : lastAs(outcome, start, middle);
                double to = Double.isNaN(between + atEnd) || between == atEnd ? end : lastAs(outcome, middle, end);
                add(runs, start, from, atStart);
                add(runs, from, to, between);
                add(runs, to, end, atEnd);
                atStart = atEnd;
            }
        }
        return new ConditionTimes(runs);
    }

    /** In time order, and each unlike the one before. */
    List<Run> runs() {
        return runs;
    }

    /** The seconds for which it holds between two times; none if they are the wrong way round. */
    double secondsHeld(double from, double to) {
        return Math.max(0, runs.isEmpty() ? to - from : heldUntil(to) - heldUntil(from));
    }

    /** The percentage of a span for which it cannot be told. */
    double percentUnknown(Span span) {
        return percent(unknown(i -> true), span, Span::duration);
    }

    /** Where it cannot be told, and holds just before or just after. */
    List<Span> lapses() {
        return unknown(this::adjoinsHolding);
    }

    /**
     * The percentage of a span in which it may well have held unseen: its lapses, and the time before its first value and
     * after its last for which the sortie was being recorded. A gap with it false on both sides is a stop on the ground.
     */
    double percentInDoubt(Span span, Series heartbeat) {
        List<Span> ends = unknown(i -> (i == 0 || i + 1 == runs.size()) && !adjoinsHolding(i));
        return percent(lapses(), span, Span::duration)
                + percent(ends, span, end -> end.duration() - secondsOff(heartbeat.around(end), end));
    }

    private boolean adjoinsHolding(int run) {
        return (run > 0 && runs.get(run - 1).holds())
                || (run + 1 < runs.size() && runs.get(run + 1).holds());
    }

    private List<Span> unknown(IntPredicate wanted) {
        return IntStream.range(0, runs.size())
                .filter(i -> runs.get(i).isUnknown() && wanted.test(i))
                .mapToObj(i -> new Span(runs.get(i).start(), runs.get(i).end()))
                .toList();
    }

    private static double percent(List<Span> parts, Span whole, ToDoubleFunction<Span> seconds) {
        double sum = parts.stream()
                .flatMap(part -> part.intersection(whole).stream())
                .mapToDouble(seconds)
                .sum();
        return sum > 0 ? 100 * sum / whole.duration() : 0;
    }

    private static double secondsOff(Series samples, Span span) {
        return IntStream.range(0, samples.size() - 1)
                .filter(samples::gapAfter)
                .mapToDouble(i -> new Span(samples.time(i), samples.time(i + 1))
                        .intersection(span)
                        .map(Span::duration)
                        .orElse(0.0))
                .sum();
    }

    private double heldUntil(double time) {
        int found = Arrays.binarySearch(starts, time);
        int i = found >= 0 ? found : -found - 2;
        return i < 0
                ? 0
                : heldBefore[i]
                        + (runs.get(i).holds() ? Math.min(time, runs.get(i).end()) - starts[i] : 0);
    }

    private static void add(List<Run> runs, double start, double end, double outcome) {
        int last = runs.size() - 1;
        if (last < 0 || Double.compare(runs.get(last).outcome(), outcome) != 0) {
            runs.add(new Run(start, end, outcome));
        } else if (end > start) {
            runs.set(last, new Run(runs.get(last).start(), end, outcome));
        }
    }

    /** The last time at which the outcome is still what it is at {@code from}. */
    private static double lastAs(DoubleUnaryOperator outcome, double from, double to) {
        double first = outcome.applyAsDouble(from);
        double before = from;
        double after = to;
        for (int halving = 0; halving < BISECTIONS; halving++) {
            double middle = (before + after) / 2;
            boolean same = outcome.applyAsDouble(middle) == first;
            before = same ? middle : before;
            after = same ? after : middle;
        }
        return before;
    }
}
