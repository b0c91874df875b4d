package io.sortie.estimate.ins;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.YAW_RATE;
import static io.sortie.data.Units.degrees;
import static io.sortie.estimate.fusion.MadeFlight.ramp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.estimate.fusion.Errors;
import io.sortie.geometry.Vector3;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** The gyros show 4°/s for the first 20 s of a straight track. That may be their bias, or a drone panning. */
class StraightTrackTest {
    private static final Ins INS = Ins.withDefaults();
    private static final Span STRAIGHT = new Span(0, 25);

    /** Straight for 25 s, then two sidesteps. */
    private static Recording flight(DoubleUnaryOperator heading) {
        return new MadeDrone(
                        50,
                        time -> new Vector3(12 * time, 40 * (ramp(time - 25, 10) - ramp(time - 37, 10)), 0),
                        time -> new Vector3(0, 0, heading.applyAsDouble(time)))
                .seenAt(Vector3.ZERO);
    }

    private static Recording sensed(Recording flight) {
        return MadePhone.with(made -> {
                    made.gpsRate = 2;
                    made.accelNoise = 0.5;
                    made.gyroBias = degrees(0.1);
                })
                .record(flight);
    }

    @Test
    void aBiasIsFoundBeforeAnyManoeuvreAndTheAssumptionIsNoted() {
        Recording flight = flight(time -> 0).within(STRAIGHT);
        Recording input = sensed(flight);
        Recording estimate = INS.estimateCausally(
                input.with(input.series(YAW_RATE).map(YAW_RATE, (time, rate) -> rate + degrees(4))));
        assertThat(InsTest.noted(estimate, "gyro bias")[2]).isCloseTo(4, within(0.4));
        assertThat(Errors.after(10, flight, estimate).rms(HEADING)).isLessThan(5);
        assertThat(estimate.notes().toString()).contains("was their bias");
    }

    @Test
    void aPanWidensTheSigmaUntilAManoeuvreShowsIt() {
        Recording flight = flight(time -> degrees(4) * Math.min(time, 20));
        Recording input = sensed(flight);
        Recording causal = INS.estimateCausally(input);
        assertThat(new Errors(flight, causal, STRAIGHT).inSigmas(HEADING)).isLessThan(3);
        assertThat(Errors.after(40, flight, causal).rms(HEADING)).isLessThan(5);
        assertThat(causal.notes().toString()).doesNotContain("was their bias");
        assertThat(Errors.after(0, flight, INS.estimate(input)).rms(HEADING)).isLessThan(5);
    }

    @Test
    void aPanTooSlowToCountAsATurnIsFollowedWhenItIsDeclared() {
        Recording flight = flight(time -> degrees(1.2) * Math.min(time, 20));
        Errors errors = Errors.after(0, flight, INS.with("pans", "true").estimate(sensed(flight)));
        assertThat(errors.rms(HEADING)).isLessThan(5);
        assertThat(errors.inSigmas(HEADING)).isLessThan(2);
    }

    @Test
    void gyrosThatAreKnownToBeGoodFollowAPan() {
        Recording flight = flight(time -> degrees(4) * Math.min(time, 20)).within(STRAIGHT);
        Recording estimate = INS.with("gyro-bias", "0.2").estimateCausally(sensed(flight));
        assertThat(Errors.after(0, flight, estimate).rms(HEADING)).isLessThan(8);
    }
}
