package io.sortie.estimate.doppler;

import static io.sortie.signal.Matrices.column;
import static io.sortie.signal.Matrices.product;
import static io.sortie.signal.Matrices.rows;
import static org.ejml.dense.row.CommonOps_DDRM.dot;
import static org.ejml.dense.row.CommonOps_DDRM.elementMaxAbs;
import static org.ejml.dense.row.CommonOps_DDRM.extractRow;
import static org.ejml.dense.row.CommonOps_DDRM.pinv;
import static org.ejml.dense.row.CommonOps_DDRM.subtract;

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
import org.ejml.data.DMatrixRMaj;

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
    Vector3 solve(
            List<BeamValue> dopplers, Function<Beam, Vector3> pointing, Vector3 rates, Consumer<String> warnings) {
        List<Vector3> directions =
                dopplers.stream().map(BeamValue::beam).map(pointing).toList();
        if (!Layout.spansSpace(directions)) {
            return Vector3.X.times(Double.NaN);
        }
        DMatrixRMaj along = new DMatrixRMaj(dopplers.size(), 1);
        for (int i = 0; i < dopplers.size(); i++) {
            Vector3 swing = rates.cross(dopplers.get(i).beam().position());
            along.set(i, unwrapped(dopplers.get(i)) - directions.get(i).dot(swing));
        }
        DMatrixRMaj beams = rows(directions);
        DMatrixRMaj solved = product(pseudoInverse(beams), along);
        Vector3 velocity = Vector3.of(solved.data, 0);
        if (elementMaxAbs(subtract(product(beams, solved), along, null)) > DISAGREEMENT) {
            warnings.accept("the Dopplers disagree on the velocity; check layout and wrap");
        } else {
            // Only beams that agree carry the wrap on, or one wild value could shift it for the rest of the flight.
            expected = velocity;
        }
        if (velocity.x() < BACKWARD) {
            warnings.accept("the aircraft flies backward; check the layout, and set wrap if the Dopplers are wrapped");
        }
        return velocity;
    }

    /** The speed along the nose, if too few beams for a velocity still give that, as two on one side do; else NaN. */
    double forward(List<BeamValue> dopplers) {
        if (dopplers.isEmpty()) {
            return Double.NaN;
        }
        DMatrixRMaj beams =
                rows(dopplers.stream().map(each -> each.beam().direction()).toList());
        DMatrixRMaj mix = extractRow(pseudoInverse(beams), 0, null);
        Vector3 measured = Vector3.of(product(mix, beams).data, 0);
        DMatrixRMaj along =
                column(dopplers.stream().mapToDouble(this::unwrapped).toArray());
        return measured.minus(Vector3.X).norm() > NEARLY_AHEAD ? Double.NaN : dot(mix, along) / measured.x();
    }

    private static DMatrixRMaj pseudoInverse(DMatrixRMaj beams) {
        DMatrixRMaj inverse = new DMatrixRMaj(3, beams.numRows);
        pinv(beams, inverse);
        return inverse;
    }

    private double unwrapped(BeamValue doppler) {
        double near = doppler.beam().direction().dot(expected);
        return Double.isInfinite(wrap) ? doppler.value() : near + Math.IEEEremainder(doppler.value() - near, 2 * wrap);
    }
}
