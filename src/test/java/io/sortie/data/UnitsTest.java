package io.sortie.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
    /** The factors are those of NIST Special Publication 811. */
    @ParameterizedTest
    @CsvSource({
        "kt,0.5144444",
        "KNOTS,0.5144444",
        "ft/min,0.00508",
        "°/s,0.01745329",
        "deg/sec,0.01745329",
        "m/s²,1",
        "G,9.80665",
        "inHg,3386.389",
        "psi,6894.757",
        "mph,0.44704",
        "µT,1e-6",
        "°C,274.15",
        "deg F,255.92778"
    })
    void oneOfEachInSi(String spelling, double si) {
        assertThat(Units.of(spelling).toSi(1)).isCloseTo(si, withinPercentage(1e-4));
    }

    @Test
    void aDifferenceOfTemperatureHasNoOffset() {
        assertThat(Measure.parse("9 degF").differenceToSi(Units.CELSIUS)).isCloseTo(5, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "1,5", "1 000", "1.2.3", "deg"})
    void anAmbiguousValueIsRefused(String text) {
        assertThatThrownBy(() -> Measure.parse(text)).isInstanceOf(BadInputException.class);
    }
}
