package io.sortie.estimate.air;

import static io.sortie.data.Channels.ACCEL_X;
import static io.sortie.data.Channels.ACCEL_Y;
import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.BETA;
import static io.sortie.data.Channels.PITCH_RATE;
import static io.sortie.data.Channels.ROLL_RATE;
import static io.sortie.data.Channels.TAS;
import static io.sortie.data.Channels.YAW_RATE;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.Signals;
import io.sortie.compare.Comparison;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.estimate.Estimator;
import io.sortie.format.Recordings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowAnglesTest {
    private static final Span SETTLED = new Span(15, Double.POSITIVE_INFINITY);

    @ParameterizedTest
    @CsvSource({"full, 0, 0.05", "small-angle, 0, 0.05", "full, 0.25, 0.15"})
    void inCalmAirItFollowsTheInertialAnglesDespiteAGyroBias(String rates, double bias, double limit) {
        Recording flight = jsbsim("modes-calm");
        Recording biased = flight.with(flight.series(PITCH_RATE).map(PITCH_RATE, (t, q) -> q + degrees(bias)));

        for (Recording angles : bothPasses(FlowAngles.withDefaults().with("rates", rates), biased)) {
            assertThat(error(flight, angles, ALPHA)).isLessThan(degrees(limit));
            assertThat(error(flight, angles, BETA)).isLessThan(degrees(limit));
        }
    }

    @Test
    void aLongTimeConstantRejectsHeavyGusts() {
        Recording flight = jsbsim("level-heavy");

        for (Recording angles : bothPasses(FlowAngles.withDefaults().with("tau", "10"), flight)) {
            assertThat(error(flight, angles, ALPHA)).isLessThan(0.65 * error(flight, flight, ALPHA));
        }
    }

    @Test
    void leverArmAndLagAreTakenOut() {
        Recording flight = jsbsim("modes-calm");
        Series q = flight.series(PITCH_RATE);
        Series r = flight.series(YAW_RATE);
        Series speed = flight.series(TAS);
        Recording onBoom = flight.with(flight.series(ALPHA)
                        .map(ALPHA, (t, alpha) -> alpha - 4 * q.valueAt(t) / speed.valueAt(t))
                        .shifted(0.1))
                .with(flight.series(BETA)
                        .map(BETA, (t, beta) -> beta + 4 * r.valueAt(t) / speed.valueAt(t))
                        .shifted(0.1));
        Estimator quick = FlowAngles.withDefaults().with("tau", "0.2");

        Recording corrected = quick.with("vane-x", "4").with("lag", "0.1").estimate(onBoom);

        for (Channel angle : List.of(ALPHA, BETA)) {
            assertThat(error(flight, corrected, angle)).isLessThan(0.25 * error(flight, quick.estimate(onBoom), angle));
        }
    }

    @Test
    void aSlowVaneWithADropoutLeavesOnlyThatGap() {
        Recording flight = jsbsim("modes-calm");
        Series slow = flight.series(ALPHA)
                .map(ALPHA, (t, alpha) -> Math.round(t * 50) % 10 == 0 && (t < 60 || t > 65) ? alpha : Double.NaN);

        for (Recording angles : bothPasses(FlowAngles.withDefaults(), flight.with(slow))) {
            assertThat(error(flight, angles, ALPHA)).isLessThan(degrees(0.05));
            assertThat(angles.series(ALPHA).valueAt(62)).isNaN();
            assertThat(angles.series(ALPHA).within(new Span(20, 30)).size()).isEqualTo(501);
        }
    }

    @Test
    void onTheCitationItHasNoOffsetFromTheVaneAndNoSideslip() {
        Recording das = Recordings.open(Needs.realData("das/citation-manoeuvres.csv"));
        Recording flight = mapped(
                        das,
                        List.of(
                                "vane_AOA",
                                "Dadc1_tas",
                                "Ahrs1_bRollRate",
                                "Ahrs1_bPitchRate",
                                "Ahrs1_bYawRate",
                                "Ahrs1_bLongAcc",
                                "Ahrs1_bLatAcc"))
                .with(das.series("Ahrs1_bNormAcc").map(ACCEL_Z, (t, extra) -> -Units.GRAVITY - extra));

        for (Recording angles : bothPasses(FlowAngles.withDefaults().with("lag", "0.2"), flight)) {
            assertThat(offset(flight, angles, ALPHA)).isCloseTo(0, within(degrees(0.05)));
            assertThat(angles.has(BETA)).isFalse();
            assertThat(angles.notes()).anyMatch(note -> note.text().contains("sideslip"));
        }
    }

    @Test
    void onTheAttasThePublishedFilterStandsOffTheVaneAndThisOneDoesNot() {
        Recording das = Recordings.open(Needs.realData("das/attas-aileron-rudder.csv"));
        Recording flight = mapped(das, List.of("ALCG", "VTASCG", "PRGX", "QRGY", "RRGZ", "AXCG", "AYCG"))
                .with(das.series("AZCG").as(ACCEL_Z))
                .with(das.series("BECG").as(BETA));

        Recording published = FlowAngles.withDefaults().with("bias", "keep").estimate(flight);

        assertThat(Math.abs(offset(flight, published, ALPHA))).isCloseTo(degrees(0.46), within(degrees(0.05)));
        for (Recording angles : bothPasses(FlowAngles.withDefaults(), flight)) {
            assertThat(offset(flight, angles, ALPHA)).isCloseTo(0, within(degrees(0.05)));
            assertThat(offset(flight, angles, BETA)).isCloseTo(0, within(degrees(0.05)));
        }
    }

    @Test
    void theSmootherHasTheLowPassGainAndNoLag() {
        Recording gusty = level(50).with(Signals.sampled(ALPHA, 0, 100, 50, t -> 0.01 * Math.sin(t)));

        Series alpha = FlowAngles.withDefaults().estimate(gusty).series(ALPHA);

        assertThat(alpha.valueAt(16.5 * Math.PI)).isCloseTo(0.005, within(1e-5));
        assertThat(alpha.valueAt(16 * Math.PI)).isCloseTo(0, within(1e-5));
    }

    @Test
    void belowFlyingSpeedThereIsNoAnswer() {
        assertThat(FlowAngles.withDefaults().estimate(level(5)).isEmpty()).isTrue();
    }

    private static Recording level(double speed) {
        return Recording.of(
                        "level",
                        FlowAngles.TYPE.inputs().channels().stream()
                                .map(channel -> Signals.sampled(channel, 0, 100, 50, t -> 0))
                                .toList())
                .with(Signals.sampled(ACCEL_Z, 0, 100, 50, t -> -Units.GRAVITY))
                .with(Signals.sampled(TAS, 0, 100, 1, t -> speed));
    }

    private static Recording mapped(Recording das, List<String> columns) {
        List<Channel> channels = List.of(ALPHA, TAS, ROLL_RATE, PITCH_RATE, YAW_RATE, ACCEL_X, ACCEL_Y);
        Recording flight = das;
        for (int i = 0; i < channels.size(); i++) {
            flight = flight.with(das.series(columns.get(i)).as(channels.get(i)));
        }
        return flight;
    }

    private static Recording jsbsim(String name) {
        return Recordings.open(Needs.realData("jsbsim/" + name + ".csv"));
    }

    private static List<Recording> bothPasses(Estimator estimator, Recording flight) {
        return List.of(estimator.estimate(flight), estimator.estimateCausally(flight));
    }

    private static double error(Recording flight, Recording angles, Channel angle) {
        return Comparison.of(flight.series(angle + "_inertial"), angles.series(angle))
                .within(SETTLED)
                .statistics(1)
                .rms();
    }

    private static double offset(Recording flight, Recording angles, Channel angle) {
        return Comparison.of(flight.series(angle), angles.series(angle))
                .within(SETTLED.shifted(flight.span().start()))
                .statistics(1)
                .bias();
    }
}
