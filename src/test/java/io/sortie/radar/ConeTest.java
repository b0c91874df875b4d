package io.sortie.radar;

import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConeTest {
    private static final double REACH = 5000;

    /** A ridge 150 m high across the beam, whose far side is in shadow. */
    private static final Ground RIDGE = new Ground() {
        @Override
        public double depth(double north, double east) {
            return 1000 - 150 * Math.exp(-Math.pow((north - 950 - 0.2 * east) / 60, 2));
        }

        @Override
        public double step() {
            return 2;
        }
    };

    @Test
    void straightDownTheMeansAreThoseOfADisc() {
        Footprint disc = cone(90, 20, Ground.flat(1000)).footprint(17).orElseThrow();

        double secant = 1 / Math.cos(degrees(10));
        assertThat(disc.range())
                .isCloseTo(1000 * 2 / 3.0 * (Math.pow(secant, 3) - 1) / (secant * secant - 1), within(1e-4));
        assertThat(disc.direction().z()).isCloseTo(2 / (secant + 1), within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {40, 60, 84.9, 85.1, 88})
    void theMeansAreThoseOfAGridOfTheGroundInSight(double depression) {
        Beam beam = new Beam(degrees(depression), 0, degrees(10), Vector3.ZERO);
        List<Vector3> seen = new ArrayList<>();
        for (double north = -100; north < 1500; north += 2) {
            for (double east = -159; east < 160; east += 2) {
                Vector3 point = new Vector3(north, east, RIDGE.depth(north, east));
                if (point.unit().dot(beam.direction()) > Math.cos(degrees(5)) && isInSight(point)) {
                    seen.add(point);
                }
            }
        }
        Vector3 direction = seen.stream()
                .map(Vector3::unit)
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1.0 / seen.size());

        Footprint footprint = cone(depression, 10, RIDGE).footprint(49).orElseThrow();

        assertThat(footprint.range())
                .isCloseTo(seen.stream().mapToDouble(Vector3::norm).average().orElseThrow(), within(0.5));
        assertThat(footprint.direction().minus(direction).norm()).isLessThan(3e-4);
    }

    @Test
    void aRayAndScatterersStopAtAHillInTheWay() {
        double range = cone(43, 0, RIDGE).footprint(1).orElseThrow().range();
        Vector3 hit = new Vector3(Math.cos(degrees(43)), 0, Math.sin(degrees(43))).times(range);

        assertThat(hit.z()).isCloseTo(RIDGE.depth(hit.x(), 0), within(1e-6));
        assertThat(hit.x()).isLessThan(950);
        assertThat(cone(40, 10, RIDGE).scatter(500, new SplittableRandom(1)))
                .hasSize(500)
                .allMatch(point -> isInSight(point.times(0.998)));
    }

    @Test
    void aConeThatPassesTheReachIsNotWhole() {
        // The upper edge meets flat ground at 5000 m when the depression is 5° + asin 0.2 = 16.54°.
        assertThat(cone(16.6, 10, Ground.flat(1000)).footprint(49).orElseThrow().whole())
                .isTrue();
        assertThat(cone(16.5, 10, Ground.flat(1000)).footprint(49).orElseThrow().whole())
                .isFalse();
        assertThat(cone(-20, 10, Ground.flat(1000)).footprint(49)).isEmpty();
        assertThat(cone(40, 10, Ground.flat(-1)).footprint(49)).isEmpty();
    }

    private static boolean isInSight(Vector3 point) {
        for (double share = 0.8; share < 0.9998; share += 0.0003) {
            if (point.z() * share > RIDGE.depth(point.x() * share, point.y() * share)) {
                return false;
            }
        }
        return true;
    }

    private static Cone cone(double depression, double aperture, Ground ground) {
        return new Cone(
                new Beam(degrees(depression), 0, degrees(aperture), Vector3.ZERO), Rotation.IDENTITY, ground, REACH);
    }
}
