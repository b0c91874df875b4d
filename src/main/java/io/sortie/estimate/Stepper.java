package io.sortie.estimate;

import io.sortie.data.Row;

/** One causal run of an estimator, the same live and in replay. */
@FunctionalInterface
public interface Stepper {
    /** Takes the next instant, later than the last. Whatever it puts out is stamped with this row's time. */
    void step(Row row);

    /** The input has ended. Findings may be noted, but no sample is added. */
    default void finish() {}
}
