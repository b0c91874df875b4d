package io.sortie.format.phone;

import io.sortie.data.Decimals;
import io.sortie.data.Median;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.SampleSink;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * An iPhone stamps its motion sensors from a clock that can have slipped by minutes against the one for fixes. An export
 * shows it: the motion data starts before the recording did, and ends as much before the fixes do.
 */
final class MotionClock {
    static final Set<String> MOTION = Set.of(
            "accelerometer",
            "accelerometeruncalibrated",
            "totalacceleration",
            "gravity",
            "gyroscope",
            "gyroscopeuncalibrated",
            "magnetometer",
            "magnetometeruncalibrated",
            "orientation",
            "barometer");

    /** Sensors start and stop within this many seconds of each other. */
    private static final double TOGETHER_SECONDS = 15;

    private MotionClock() {}

    /** Moves the motion sensors onto the fixes' clock if they are clearly off it, and warns if that is unclear. */
    static void repair(Map<String, Recording> sensors, SampleSink notes) {
        Recording fixes = sensors.get(SensorRecords.LOCATION);
        List<Recording> motion = motion(sensors);
        if (fixes == null || motion.isEmpty()) {
            return;
        }
        double atStart = fixes.span().start() - median(motion, one -> one.span().start());
        double atEnd = fixes.span().end() - median(motion, one -> one.span().end());
        double early = -median(motion, one -> SensorRecords.first(one, SensorRecords.ELAPSED));
        // A first fix may come late, so the start of the recording is the better mark.
        double lag = agree(early, atEnd) ? early : agree(atStart, atEnd) ? atEnd : 0;
        if (Math.abs(lag) > TOGETHER_SECONDS && (lag == early || lag < 0)) {
            sensors.replaceAll((name, sensor) -> MOTION.contains(name) ? sensor.shifted(lag) : sensor);
            notes.note(Note.repaired(
                    "the motion sensors' and barometer's clock was " + Decimals.fixed(Math.abs(lag), 0) + " s "
                            + (lag > 0 ? "behind" : "ahead of")
                            + " the GPS's, and is moved onto it, to within a second or two",
                    "whole recording"));
        } else if (early > TOGETHER_SECONDS || Math.abs(lag) > TOGETHER_SECONDS) {
            notes.note(apart(Math.max(early, Math.abs(lag))));
        }
    }

    /** By how much the fixes of one pushed body lead its motion data; 0 if they are together, NaN if one is missing. */
    static double lead(Map<String, Recording> sensors) {
        Recording fixes = sensors.get(SensorRecords.LOCATION);
        double lead = fixes == null
                ? Double.NaN
                : fixes.span().end() - median(motion(sensors), one -> one.span().end());
        return Math.abs(lead) <= TOGETHER_SECONDS ? 0 : lead;
    }

    static Note apart(double seconds) {
        return Note.assumed("the motion sensors and the GPS are left on their own clocks, which look about "
                + Decimals.fixed(Math.abs(seconds), 0) + " s apart; anything that combines them may be wrong."
                + " Restarting the phone sets its clocks right");
    }

    private static boolean agree(double one, double other) {
        return Math.abs(one - other) <= TOGETHER_SECONDS + 0.02 * Math.abs(other);
    }

    private static List<Recording> motion(Map<String, Recording> sensors) {
        return sensors.values().stream()
                .filter(sensor -> MOTION.contains(sensor.name()))
                .toList();
    }

    private static double median(List<Recording> sensors, ToDoubleFunction<Recording> measure) {
        return Median.of(sensors.stream().mapToDouble(measure));
    }
}
