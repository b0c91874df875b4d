package io.sortie.geometry;

import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoseTest {
    private static final Pose HEAD = new Pose(Rotation.ofEuler(0.2, -0.4, 1), new Vector3(0.3, -0.35, -0.8));
    private static final Twist TWIST = new Twist(new Vector3(0.5, -0.3, 0.9), new Vector3(0.1, 0.2, -0.05));

    private static Matrix matrix(Pose pose) {
        return new Matrix(pose.toMatrix());
    }

    @Test
    void posesMultiplyAndInvertAsTheirMatricesDo() {
        Pose other = new Pose(Rotation.ofEuler(-2, 1, 0.3), new Vector3(4, 5, 6));
        assertThat(matrix(HEAD.times(other))
                        .minus(matrix(HEAD).mult(matrix(other)))
                        .normF())
                .isLessThan(1e-12);
        assertThat(matrix(HEAD.inverse()).minus(matrix(HEAD).invert()).normF()).isLessThan(1e-12);
    }

    @Test
    void theTwistIsTheInverseTimesTheDerivative() {
        Matrix derivative = matrix(HEAD.moved(TWIST, 1e-5))
                .minus(matrix(HEAD.moved(TWIST, -1e-5)))
                .scale(0.5e5);
        assertThat(matrix(HEAD)
                        .invert()
                        .mult(derivative)
                        .minus(new Matrix(TWIST.toMatrix()))
                        .normF())
                .isLessThan(1e-8);
    }

    @Test
    void aSteadyTwistFliesACircle() {
        Pose quarter = Pose.IDENTITY.moved(new Twist(Vector3.Z, Vector3.X.times(100)), Math.PI / 2);
        RotationTest.assertClose(quarter.position(), new Vector3(100, 100, 0), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {5e-5, 2e-4, 0.1, 2.5})
    void twistToUndoesMoved(double seconds) {
        Twist found = HEAD.twistTo(HEAD.moved(TWIST, seconds), seconds);
        RotationTest.assertClose(found.angular(), TWIST.angular(), 1e-9);
        RotationTest.assertClose(found.linear(), TWIST.linear(), 1e-9);
    }

    @Test
    void aPointOnTheGogglesMovesAtTheRateOfItsPlace() {
        Vector3 lens = new Vector3(0.1, 0.03, 0);
        Vector3 travel = HEAD.moved(TWIST, 1e-5)
                .apply(lens)
                .minus(HEAD.moved(TWIST, -1e-5).apply(lens));
        RotationTest.assertClose(HEAD.velocityOf(lens, TWIST), travel.times(0.5e5), 1e-8);
    }

    @Test
    void carriesACockpitPointIntoTheHeadsView() {
        Pose headToCockpit = new Pose(Rotation.ofEuler(0, 0, degrees(30)), new Vector3(0, -0.3, -0.5));
        // The dial is 0.6 m ahead of the eyes and 0.6 m below them.
        Sightline dial = headToCockpit.sight(new Vector3(0.6, -0.3, 0.1));
        assertThat(dial.azimuth()).isCloseTo(degrees(-30), within(1e-12));
        assertThat(dial.elevation()).isCloseTo(degrees(-45), within(1e-12));
        assertThat(dial.distance()).isCloseTo(0.6 * Math.sqrt(2), within(1e-12));
    }
}
