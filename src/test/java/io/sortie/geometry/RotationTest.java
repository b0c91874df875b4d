package io.sortie.geometry;

import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RotationTest {
    static void assertClose(Vector3 actual, Vector3 expected, double tolerance) {
        assertThat(actual.minus(expected).norm())
                .as("%s against %s", actual, expected)
                .isLessThan(tolerance);
    }

    @Provide
    Arbitrary<EulerAngles> attitudes() {
        return Combinators.combine(angles(3.14), angles(1.55), angles(3.14)).as(EulerAngles::new);
    }

    private static Arbitrary<Double> angles(double largest) {
        return Arbitraries.doubles().between(-largest, largest);
    }

    @Property(tries = 200, seed = "1", edgeCases = EdgeCasesMode.NONE)
    void theMatrixIsYawTimesPitchTimesRoll(@ForAll("attitudes") EulerAngles a) {
        double cr = Math.cos(a.roll());
        double sr = Math.sin(a.roll());
        double cp = Math.cos(a.pitch());
        double sp = Math.sin(a.pitch());
        double cy = Math.cos(a.yaw());
        double sy = Math.sin(a.yaw());
        Matrix expected = new Matrix(new double[][] {{cy, -sy, 0}, {sy, cy, 0}, {0, 0, 1}})
                .mult(new Matrix(new double[][] {{cp, 0, sp}, {0, 1, 0}, {-sp, 0, cp}}))
                .mult(new Matrix(new double[][] {{1, 0, 0}, {0, cr, -sr}, {0, sr, cr}}));
        assertThat(new Matrix(a.toRotation().toMatrix()).minus(expected).normF())
                .isLessThan(1e-12);
    }

    @Property(tries = 200, seed = "2", edgeCases = EdgeCasesMode.NONE)
    void eulerAnglesVectorsAndAxesRoundTrip(@ForAll("attitudes") EulerAngles a) {
        Rotation rotation = a.toRotation();
        EulerAngles back = rotation.toEuler();
        assertClose(
                new Vector3(back.roll(), back.pitch(), back.yaw()), new Vector3(a.roll(), a.pitch(), a.yaw()), 1e-10);
        assertThat(Rotation.ofVector(rotation.toVector()).angleTo(rotation)).isLessThan(1e-10);
        assertThat(Rotation.ofAxes(rotation.apply(Vector3.X), rotation.apply(Vector3.Y))
                        .angleTo(rotation))
                .isLessThan(1e-10);
    }

    @Property(tries = 200, seed = "3", edgeCases = EdgeCasesMode.NONE)
    void eulerRatesAreTheDerivativesOfTheAngles(@ForAll("attitudes") EulerAngles a) {
        Vector3 body = new Vector3(0.3, -0.2, 0.5);
        EulerAngles before = a.toRotation().turned(body, -1e-6).toEuler();
        EulerAngles after = a.toRotation().turned(body, 1e-6).toEuler();
        EulerAngles rates = a.rates(body);
        assertClose(
                new Vector3(rates.roll(), rates.pitch(), rates.yaw()),
                new Vector3(after.roll() - before.roll(), after.pitch() - before.pitch(), after.yaw() - before.yaw())
                        .times(0.5e6),
                1e-6);
        assertClose(a.bodyRates(rates), body, 1e-12);
    }

    @Test
    void partOfTheWayToAnotherGoesTheShorterWayRound() {
        Rotation between = Rotation.ofEuler(0, 0, degrees(170)).towards(Rotation.ofEuler(0, 0, degrees(-150)), 0.75);
        assertThat(between.toEuler().yaw()).isCloseTo(degrees(-160), within(1e-12));
    }

    @Test
    void aQuaternionHoldsHalfTheAngle() {
        Rotation quarter = Rotation.ofVector(Vector3.Z.times(degrees(90)));
        assertThat(new double[] {quarter.w(), quarter.x(), quarter.y(), quarter.z()})
                .containsExactly(new double[] {Math.sqrt(0.5), 0, 0, Math.sqrt(0.5)}, within(1e-15));
        assertClose(quarter.apply(Vector3.X), Vector3.Y, 1e-15);
    }

    @ParameterizedTest
    @ValueSource(doubles = {90, -90})
    void pointingStraightUpOrDownKeepsTheAttitude(double pitch) {
        Rotation rotation = Rotation.ofEuler(0.4, degrees(pitch), 1.1);
        assertThat(rotation.toEuler().roll()).isZero();
        assertThat(rotation.toEuler().toRotation().angleTo(rotation)).isLessThan(1e-7);
    }

    @Test
    void betweenIsTheSmallestTurnEvenForOpposites() {
        Vector3 from = new Vector3(1, 2, -2);
        for (Vector3 to : List.of(new Vector3(0, 3, 4), from, from.times(-1))) {
            Rotation turn = Rotation.between(from, to);
            assertClose(turn.apply(from).unit(), to.unit(), 1e-12);
            assertThat(turn.angleTo(Rotation.IDENTITY)).isCloseTo(from.angleTo(to), within(1e-12));
        }
    }

    @Test
    void anglesGoTheShortWayRound() {
        assertThat(Angles.difference(degrees(2), degrees(359))).isCloseTo(degrees(3), within(1e-12));
        assertThat(Angles.signed(degrees(910))).isCloseTo(degrees(-170), within(1e-12));
        assertThat(Angles.compass(degrees(-10))).isCloseTo(degrees(350), within(1e-12));
        assertThat(Angles.compass(-1e-20)).isZero();
    }
}
