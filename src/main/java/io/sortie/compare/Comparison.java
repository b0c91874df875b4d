package io.sortie.compare;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Internal;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * An estimate against truth. Error is estimate minus truth, taken at the estimate's samples, with truth interpolated:
 * the short way round for angles, and never across a gap.
 */
public final class Comparison {
    private final Series truth;
    private final Series estimate;
    private final Series errors;
    private final boolean atTruth;

    private Comparison(Series truth, Series estimate, Series errors, boolean atTruth) {
        this.atTruth = atTruth;
        this.truth = truth;
        this.estimate = estimate;
        this.errors = errors;
    }

    /**
     * Over all the time that they share.
     *
     * @throws BadInputException if they are different kinds of quantity
     */
    public static Comparison of(Series truth, Series estimate) {
        return around(Span.ALL, truth, estimate);
    }

    /** With errors only {@linkplain Series#around around} a span. Truth and estimate stay whole, for charts. */
    @Internal
    public static Comparison around(Span span, Series truth, Series estimate) {
        Channel channel = truth.channel();
        if (!estimate.channel().unit().convertsTo(channel.unit())) {
            throw new BadInputException("cannot compare " + described(estimate.channel()) + " with "
                    + described(channel) + ": they are different kinds of quantity; check both units");
        }
        return new Comparison(
                truth,
                estimate,
                estimate.around(span)
                        .map(errorChannel(channel), (time, value) -> channel.difference(value, truth.valueAt(time))),
                false);
    }

    /** With errors that were already worked out, as a live run does sample by sample. */
    public static Comparison of(Series truth, Series estimate, Series errors) {
        return new Comparison(truth, estimate, errors, false);
    }

    /** A channel against a constant, in SI, that it should hold. */
    public static Comparison ofTarget(double target, Series flown) {
        return of(flown.holding(target), flown);
    }

    /** With its errors at the truth's samples around a span instead, from a function of time. */
    @Internal
    public Comparison atTruthSamples(Span span, DoubleUnaryOperator error) {
        return new Comparison(
                truth,
                estimate,
                truth.around(span).map(errors.channel(), (time, value) -> error.applyAsDouble(time)),
                true);
    }

    @Internal
    public boolean isAtTruthSamples() {
        return atTruth;
    }

    /** What was compared, which gives the unit. */
    public Channel channel() {
        return truth.channel();
    }

    public Series truth() {
        return truth;
    }

    public Series estimate() {
        return estimate;
    }

    /** The errors that count, in SI. */
    public Series errors() {
        return errors;
    }

    /** Counting only the errors in a span. Truth and estimate stay whole, for charts. */
    public Comparison within(Span span) {
        return new Comparison(truth, estimate, errors.within(span), atTruth);
    }

    /** Counting only the errors at times, in seconds, that pass a test. */
    public Comparison when(DoublePredicate time) {
        return new Comparison(
                truth,
                estimate,
                errors.map(errors.channel(), (at, error) -> time.test(at) ? error : Double.NaN),
                atTruth);
    }

    /** Judged by an SI tolerance and the usual 95 %. */
    public ErrorStatistics statistics(double tolerance) {
        return statistics(Tolerance.of(tolerance));
    }

    public ErrorStatistics statistics(Tolerance tolerance) {
        return ErrorStatistics.of(errors.values(), tolerance);
    }

    /** Each unbroken run of errors outside the tolerance, from its first sample to its last. */
    public List<Span> exceedances(Tolerance tolerance) {
        return tolerance.exceedances(errors);
    }

    private static Channel errorChannel(Channel channel) {
        return Channel.of(channel.name() + "_error", channel.unit().forDifferences());
    }

    private static String described(Channel channel) {
        return channel.name() + " [" + channel.unit() + "]";
    }
}
