package io.sortie.geometry;

import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class GeodeticTest {
    private static final Geodetic COAST = Geodetic.ofDegrees(52.4, 4.6, 1000);

    @Test
    void ecefMatchesWorkedValues() {
        RotationTest.assertClose(COAST.toEcef(), new Vector3(3_887_838.430, 312_808.053, 5_030_875.127), 1e-3);
        RotationTest.assertClose(Geodetic.ofDegrees(90, 0, 0).toEcef(), new Vector3(0, 0, 6_356_752.314), 1e-3);
    }

    @Property(tries = 300, seed = "4", edgeCases = EdgeCasesMode.NONE)
    void ecefRoundTripsAnywhere(
            @ForAll @DoubleRange(min = -90, max = 90) double latitude,
            @ForAll @DoubleRange(min = -180, max = 180) double longitude,
            @ForAll @DoubleRange(min = -400, max = 40_000) double height) {
        Geodetic place = Geodetic.ofDegrees(latitude, longitude, height);
        Geodetic back = Geodetic.ofEcef(place.toEcef());
        assertThat(back.latitude()).isCloseTo(place.latitude(), within(1e-12));
        assertThat(back.height()).isCloseTo(height, within(1e-6));
        RotationTest.assertClose(back.toEcef(), place.toEcef(), 1e-6);
    }

    @Test
    void aDegreeAtTheEquatorHasItsKnownLengths() {
        Geodetic equator = Geodetic.ofDegrees(0, 0, 0);
        assertThat(degrees(equator.northRadius())).isCloseTo(110_574.3, within(0.1));
        assertThat(degrees(equator.eastRadius())).isCloseTo(111_319.5, within(0.1));
    }

    @Test
    void aShortStepAgreesWithTheStraightLineEvenOverTheDateLine() {
        Vector3 step = new Vector3(30, 40, -5);
        for (Geodetic from : List.of(COAST, Geodetic.ofDegrees(-17, 179.9999, 0))) {
            RotationTest.assertClose(from.nedTo(from.moved(step)), step, 1e-3);
            RotationTest.assertClose(from.stepTo(from.moved(step)), step, 1e-6);
            assertThat(from.moved(step).longitude()).isBetween(-Math.PI, Math.PI);
        }
    }
}
