package io.sortie.radar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MapErrorTest {
    private static final Geodetic PLACE = Geodetic.ofDegrees(43.7, 7.1, 1000);

    private static Ground ground(long seed, Geodetic from) {
        return new MapError(6, seed).addedTo(Ground.flat(0), from);
    }

    private static double rms(IntToDoubleFunction value) {
        return Math.sqrt(IntStream.range(0, 10_000)
                .mapToDouble(i -> Math.pow(value.applyAsDouble(i), 2))
                .average()
                .orElseThrow());
    }

    @Test
    void hasItsRmsAndIsSmooth() {
        Ground ground = ground(1, PLACE);

        assertThat(rms(i -> ground.depth(i % 100 * 700.0, Math.floor(i / 100.0) * 700)))
                .isCloseTo(6, within(0.2));
        assertThat(rms(i -> ground.depth(i * 10.0 + 10, 0) - ground.depth(i * 10.0, 0)))
                .isLessThan(0.3);
    }

    @Test
    void isFixedToTheEarthAndChangesWithTheSeed() {
        Ground fromElsewhere = ground(1, PLACE.moved(new Vector3(900, -400, -500)));
        double there = ground(1, PLACE).depth(1000, 300);

        assertThat(fromElsewhere.depth(100, 700)).isCloseTo(there, within(0.05));
        assertThat(ground(2, PLACE).depth(1000, 300)).isNotCloseTo(there, within(0.05));
    }
}
