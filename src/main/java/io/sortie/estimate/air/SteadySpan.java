package io.sortie.estimate.air;

import io.sortie.data.Decimals;
import io.sortie.data.Recording;
import io.sortie.data.Row;
import io.sortie.data.Rows;
import io.sortie.data.Span;
import java.util.DoubleSummaryStatistics;
import java.util.function.ToDoubleFunction;

/** Takes the samples of a steady span, for the calibrations. */
final class SteadySpan {
    private SteadySpan() {}

    /** Of what {@code value} gives for each row of the span in turn, leaving out NaN. */
    static DoubleSummaryStatistics over(Recording flight, Span span, ToDoubleFunction<Row> value) {
        DoubleSummaryStatistics statistics = new DoubleSummaryStatistics();
        for (Rows row = flight.within(span).rows(); row.next(); ) {
            double each = value.applyAsDouble(row);
            if (!Double.isNaN(each)) {
                statistics.accept(each);
            }
        }
        return statistics;
    }

    /** NaN when there is no sample. */
    static double mean(Recording flight, Span span, ToDoubleFunction<Row> value) {
        DoubleSummaryStatistics statistics = over(flight, span, value);
        return statistics.getCount() == 0 ? Double.NaN : statistics.getAverage();
    }

    /** Such as "120 to 150 s", counted from the start of the recording. */
    static String place(Recording flight, Span span) {
        Span since = span.shifted(-flight.span().start());
        return Decimals.significant(since.start(), 6) + " to " + Decimals.significant(since.end(), 6) + " s";
    }
}
