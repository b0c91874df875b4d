package io.sortie.estimate.doppler;

import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.data.settings.Settings;
import io.sortie.geometry.Vector3;
import io.sortie.radar.Beam;
import io.sortie.radar.Layout;
import io.sortie.radar.RadarParameters;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The body velocity whose components along the beams are the Dopplers, by least squares, with any wrap undone. */
final class VelocityFit {
    /** Beams that disagree by more than this, in m/s, are not measuring one velocity. */
    private static final double DISAGREEMENT = 3;

    /** Backward speed, in m/s, that an aeroplane's wrapped Dopplers show and a hover does not. */
    private static final double BACKWARD = -10;

    /** How nearly the remaining beams must combine into the nose's direction to give the forward speed. */
    private static final double NEARLY_AHEAD = 0.2;

    private final double wrap;
    private Vector3 expected;

    VelocityFit(Settings settings, Layout layout, SampleSink out) {
        wrap = settings.has(RadarParameters.WRAP) ? settings.number(RadarParameters.WRAP) : Double.POSITIVE_INFINITY;
        double speed = 0;
        if (settings.has(RadarParameters.SPEED_HINT)) {
            speed = settings.number(RadarParameters.SPEED_HINT);
        } else if (settings.has(RadarParameters.WRAP)) {
            speed = wrap
                    / layout.beams().stream()
                            .mapToDouble(beam -> Math.abs(beam.direction().x()))
                            .max()
                            .orElseThrow();
            out.note(Note.assumed("the flight starts forward at under " + Decimals.fixed(2 * speed, 0)
                    + " m/s, which wrapped Dopplers cannot show; set speed-hint if it is faster"));
        }
        expected = Vector3.X.times(speed);
    }

    /**
     * Not finite when the beams do not fix a velocity.
     *
     * @param pointing each beam's mean direction in body axes
     */
    Vector3 solve(List<Sighting> dopplers, Function<Beam, Vector3> pointing, Vector3 rates, Consumer<String> doubts) {
        List<Vector3> directions =
                dopplers.stream().map(Sighting::beam).map(pointing).toList();
        if (!Layout.spansSpace(directions)) {
            return Vector3.X.times(Double.NaN);
        }
        Matrix along = Matrix.column(IntStream.range(0, dopplers.size())
                .mapToDouble(i -> unwrapped(dopplers.get(i))
                        - directions
                                .get(i)
                                .dot(rates.cross(dopplers.get(i).beam().position())))
                .toArray());
        Matrix beams = Matrix.rows(directions);
        Matrix velocity = beams.pseudoInverse().times(along);
        if (beams.times(velocity).minus(along).largest() > DISAGREEMENT) {
            doubts.accept("the Dopplers disagree on the velocity; check layout and wrap");
        } else {
            // Only beams that agree carry the wrap on, or one wild value could shift it for the rest of the flight.
            expected = velocity.toVector();
        }
        if (velocity.get(0) < BACKWARD) {
            doubts.accept("the aircraft flies backward; check the layout, and set wrap if the Dopplers are wrapped");
        }
        return velocity.toVector();
    }

    /** The speed along the nose, if too few beams for a velocity still give that, as two on one side do; else NaN. */
    double forward(List<Sighting> dopplers) {
        if (dopplers.isEmpty()) {
            return Double.NaN;
        }
        Matrix beams = Matrix.rows(
                dopplers.stream().map(each -> each.beam().direction()).toList());
        Matrix mix = beams.pseudoInverse().block(0, 0, 1, dopplers.size());
        Vector3 measured = mix.times(beams).toVector();
        return measured.minus(Vector3.X).norm() > NEARLY_AHEAD
                ? Double.NaN
                : mix.dot(Matrix.column(
                                dopplers.stream().mapToDouble(this::unwrapped).toArray()))
                        / measured.x();
    }

    private double unwrapped(Sighting doppler) {
        double near = doppler.beam().direction().dot(expected);
        return Double.isInfinite(wrap) ? doppler.value() : near + Math.IEEEremainder(doppler.value() - near, 2 * wrap);
    }
}
