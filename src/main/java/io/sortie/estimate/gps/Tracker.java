package io.sortie.estimate.gps;

import io.sortie.data.Recording;
import io.sortie.data.Row;
import io.sortie.data.Rows;
import io.sortie.estimate.Stepper;
import java.util.function.DoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;

/** Follows the flight path through a run of rows. */
interface Tracker {
    /** Takes every row; true when it holds a GPS sample, and so calls for an output. */
    boolean step(Row row);

    /** From the rows so far, the last of which came at {@code now}. */
    FlightPath causal(double now);

    /** Call once after the last row, on a tracker made for smoothing. The result must be asked at rising times. */
    DoubleFunction<FlightPath> smoothed();

    /** A causal run that hands on each motion with its time. */
    default Stepper stepper(ObjDoubleConsumer<FlightPath> out) {
        return row -> {
            if (step(row)) {
                out.accept(causal(row.time()), row.time());
            }
        };
    }

    /** Both passes over a whole recording. */
    default void smooth(Recording inputs, ObjDoubleConsumer<FlightPath> out) {
        DoubleStream.Builder times = DoubleStream.builder();
        for (Rows row = inputs.rows(); row.next(); ) {
            if (step(row)) {
                times.add(row.time());
            }
        }
        DoubleFunction<FlightPath> motion = smoothed();
        times.build().forEachOrdered(time -> out.accept(motion.apply(time), time));
    }
}
