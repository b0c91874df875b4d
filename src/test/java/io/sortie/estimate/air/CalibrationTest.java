package io.sortie.estimate.air;

import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.PRESSURE_ALTITUDE;
import static io.sortie.data.Channels.TAS;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.data.Units.degrees;
import static io.sortie.data.Units.knots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.Signals;
import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.format.Recordings;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CalibrationTest {
    private static final List<Span> FOUR =
            List.of(new Span(0, 9), new Span(10, 19), new Span(20, 29), new Span(30, 39));

    /** Ten seconds on each heading at 60 m/s, in a wind of 10 m/s from the west, at standard sea level. */
    private static Recording legs(double... headings) {
        DoubleUnaryOperator heading = t -> degrees(headings[(int) t / 10]);
        double end = 10.0 * headings.length - 1;
        return Recording.of(
                "legs",
                Signals.sampled(VEL_NORTH, 0, end, 1, t -> 60 * Math.cos(heading.applyAsDouble(t))),
                Signals.sampled(VEL_EAST, 0, end, 1, t -> 60 * Math.sin(heading.applyAsDouble(t)) + 10),
                Signals.sampled(PRESSURE_ALTITUDE, 0, end, 1, t -> 0),
                Signals.sampled(IAS, 0, end, 1, t -> 58));
    }

    @Test
    void unevenLegsGiveTheWindAndThePositionError() {
        AirspeedCalibration result = AirspeedCalibration.of(legs(350, 70, 200, 260), FOUR);

        assertThat(result.trueAirspeed()).isCloseTo(60, within(1e-9));
        assertThat(result.windSpeed()).isCloseTo(10, within(1e-9));
        assertThat(result.windFrom()).isCloseTo(degrees(270), within(1e-9));
        assertThat(result.correction()).isCloseTo(2, within(1e-6));
        assertThat(result.scatter()).isCloseTo(0, within(1e-9));
    }

    @Test
    void outAndBackTwiceCannotFixTheCircle() {
        assertThatThrownBy(() -> AirspeedCalibration.of(legs(0, 180, 2, 181), FOUR))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("too alike");
    }

    @Test
    void aLegThatTurnsIsNoted() {
        List<Span> spans = List.of(new Span(0, 12), new Span(20, 29), new Span(30, 39));

        assertThat(AirspeedCalibration.of(legs(0, 90, 180, 270), spans).notes())
                .anyMatch(note -> note.text().contains("0 to 12 s"));
    }

    @Test
    void aFullTurnOfAnIndependentModelShowsItsWind() {
        Recording flight = Recordings.open(Needs.realData("jsbsim/cards.csv"));
        List<Span> arcs = IntStream.range(0, 6)
                .mapToObj(i -> new Span(166 + 6 * i, 167 + 6 * i))
                .toList();

        AirspeedCalibration result = AirspeedCalibration.of(flight, arcs);

        assertThat(result.windSpeed()).isCloseTo(knots(15), within(knots(2)));
        assertThat(result.correction()).isCloseTo(0, within(knots(2)));
    }

    @Test
    void trimShotsGiveTheVanesLine() {
        DoubleUnaryOperator alpha = t -> degrees(2 + 3 * Math.floor(t / 10));
        Recording shots = Recording.of(
                "shots",
                Signals.sampled(ALPHA, 0, 39, 1, t -> (alpha.applyAsDouble(t) - degrees(1)) / 0.8),
                Signals.sampled(PITCH, 0, 39, 1, t -> alpha.applyAsDouble(t) + Math.asin(2.0 / 50)),
                Signals.sampled(ALTITUDE, 0, 39, 1, t -> 900 + 2 * t),
                Signals.sampled(TAS, 0, 39, 1, t -> 50));

        VaneCalibration result = VaneCalibration.of(shots, FOUR);

        assertThat(result.line().slope()).isCloseTo(0.8, within(1e-9));
        assertThat(result.line().intercept()).isCloseTo(degrees(1), within(1e-9));
        assertThatThrownBy(() -> VaneCalibration.of(shots, FOUR.subList(0, 1)))
                .hasMessageContaining("different speeds");
    }
}
