package io.sortie.estimate.tilt;

import static io.sortie.data.Channels.ACCEL;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Measure;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Row;
import io.sortie.data.Rows;
import io.sortie.data.SampleSink;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.signal.VectorHold;
import org.jspecify.annotations.Nullable;

/** Takes the attitude over a still span as zero. It turns the sensors, which unlike subtracting angles suits any tilt. */
final class Zeroing {
    static final Parameter ZERO = Parameter.text(
            "zero", "", "START,END: a still span whose attitude is taken as zero, in seconds from the first sample");

    private final @Nullable Span span;
    private final SampleSink notes;
    private final VectorHold accelerometer = new VectorHold(ACCEL);
    private double origin = Double.NaN;
    private Vector3 sum = Vector3.ZERO;
    private @Nullable Rotation sensorToBody;

    Zeroing(Settings settings, SampleSink notes) {
        this.notes = notes;
        span = span(settings);
        sensorToBody = span == null ? Rotation.IDENTITY : null;
    }

    /** Null when no zeroing is asked for; a mistake is a {@link BadInputException}. */
    static @Nullable Span span(Settings settings) {
        try {
            return settings.has(ZERO) ? parse(settings.text(ZERO)) : null;
        } catch (BadInputException e) {
            throw e.at(ZERO.name());
        }
    }

    /** Takes every row, and gives the turn from the sensors to the body once the span has passed. */
    @Nullable
    Rotation step(Row row) {
        if (span == null || sensorToBody != null) {
            return sensorToBody;
        }
        origin = Double.isNaN(origin) ? row.time() : origin;
        Vector3 force = accelerometer.step(row);
        if (accelerometer.isNew() && span.contains(row.time() - origin)) {
            sum = sum.plus(force);
        }
        if (row.time() - origin >= span.end()) {
            close();
        }
        return sensorToBody;
    }

    /** Finds the zero beforehand, so that it applies from the first sample on. */
    void lookAhead(Recording inputs) {
        for (Rows row = inputs.rows(); sensorToBody == null && row.next(); ) {
            step(row);
        }
        if (sensorToBody == null && !close()) {
            throw new BadInputException(inputs.name() + ": no accelerometer samples in the span to zero on;"
                    + " give zero=START,END in seconds from the first sample");
        }
    }

    void finish() {
        if (sensorToBody == null) {
            notes.note(Note.info("no output: the span to zero on had no samples, or had not ended"));
        }
    }

    private static Span parse(String text) {
        String[] ends = text.replaceAll("[\\[\\]]", "").split(",", -1);
        if (ends.length == 2) {
            double start = Measure.parse(ends[0]).toSi(Units.SECOND);
            double end = Measure.parse(ends[1]).toSi(Units.SECOND);
            if (start < end) {
                return new Span(start, end);
            }
        }
        throw new BadInputException("'" + text + "' is not a span; write START,END in seconds, such as 0,10");
    }

    private boolean close() {
        if (sum.norm() == 0) {
            return false;
        }
        EulerAngles still = AttitudeMethod.tilt(sum);
        sensorToBody = Rotation.ofEuler(still.roll(), still.pitch(), 0);
        notes.note(Note.info("zeroed on roll " + Decimals.fixed(Math.toDegrees(still.roll()), 2) + " deg, pitch "
                + Decimals.fixed(Math.toDegrees(still.pitch()), 2) + " deg"));
        return true;
    }
}
