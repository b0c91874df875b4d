package io.sortie.estimate.tilt;

import static io.sortie.data.Channels.ACCEL;
import static io.sortie.data.Channels.GYRO;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.MAG;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.Signals;
import io.sortie.compare.Comparison;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.estimate.Estimator;
import io.sortie.format.Recordings;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhoneAttitudeTest {
    private static final Vector3 UP = new Vector3(0, 0, -Units.GRAVITY);

    private static List<Series> axes(List<Channel> channels, double hertz, DoubleFunction<Vector3> vector) {
        return List.of(
                Signals.sampled(
                        channels.get(0), 0, 20, hertz, t -> vector.apply(t).x()),
                Signals.sampled(
                        channels.get(1), 0, 20, hertz, t -> vector.apply(t).y()),
                Signals.sampled(
                        channels.get(2), 0, 20, hertz, t -> vector.apply(t).z()));
    }

    /** A phone held in these attitudes, whose gyro reads a constant. */
    private static Recording phone(double hertz, Vector3 gyro, DoubleFunction<Rotation> attitude) {
        return Recording.of(
                "phone",
                Stream.of(
                                axes(
                                        ACCEL,
                                        hertz,
                                        t -> attitude.apply(t).inverse().apply(UP)),
                                axes(MAG, 10, t -> attitude.apply(t).inverse().apply(new Vector3(2e-5, 0, 4.5e-5))),
                                axes(GYRO, 100, t -> gyro))
                        .flatMap(List::stream)
                        .toList());
    }

    private static Rotation euler(double roll, double pitch, double yaw) {
        return Rotation.ofEuler(degrees(roll), degrees(pitch), degrees(yaw));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 50, 200})
    void thePublishedWeightMeansTheSameAtEveryRate(double hertz) {
        Recording phone = phone(hertz, Vector3.ZERO, t -> euler(t > 1 ? 0.1 : 0, 0, 0));

        assertThat(Tilt.withDefaults().estimate(phone).series(ROLL).valueAt(1.4))
                .isCloseTo(degrees(0.1) * (1 - Math.pow(0.95, 20)), within(1e-8));
    }

    @Test
    void aStillPhoneGivesItsAttitudeAndMagneticHeading() {
        Recording attitude = Complementary.withDefaults().estimate(phone(50, Vector3.ZERO, t -> euler(30, -20, 250)));

        assertThat(attitude.series(ROLL).valueAt(5)).isCloseTo(degrees(30), within(1e-9));
        assertThat(attitude.series(PITCH).valueAt(5)).isCloseTo(degrees(-20), within(1e-9));
        assertThat(attitude.series(HEADING_MAGNETIC).valueAt(5)).isCloseTo(degrees(250), within(1e-9));
    }

    @Test
    void aGyroBiasLeavesNineOfItsStepsAsThePublishedBlendImplies() {
        Recording phone = phone(50, new Vector3(degrees(2), 0, 0), t -> Rotation.IDENTITY);

        assertThat(Complementary.withDefaults().estimate(phone).series(ROLL).valueAt(10))
                .isCloseTo(9 * degrees(2) * 0.02, within(1e-9));
    }

    @Test
    void withNoSmoothingTheGyroCancelsTheBlendsLagThroughInvertedFlight() {
        Recording roll = phone(50, new Vector3(degrees(20), 0, 0), t -> euler(20 * t, 0, 0));

        Recording attitude = Complementary.withDefaults().with("weight", "1").estimate(roll);

        assertThat(attitude.series(ROLL).valueAt(10)).isCloseTo(degrees(-160), within(1e-9));
    }

    @Test
    void zeroingTurnsTheSensorsAndACausalRunWaitsForIt() {
        Rotation mount = euler(10, 70, 0);
        Recording phone =
                phone(50, Vector3.ZERO, t -> euler(t > 6 ? 25 : 0, 0, 0).times(mount));
        Estimator zeroed = Tilt.withDefaults().with("zero", "1,5");

        Recording attitude = zeroed.estimate(phone);

        assertThat(attitude.series(PITCH).value(0)).isCloseTo(0, within(1e-9));
        assertThat(attitude.series(ROLL).valueAt(20)).isCloseTo(degrees(25), within(1e-9));
        assertThat(zeroed.estimateCausally(phone).span().start()).isEqualTo(5);
        assertThatThrownBy(() -> zeroed.with("zero", "50,60").estimate(phone))
                .hasMessageContaining("no accelerometer samples");
        assertThatThrownBy(() -> zeroed.with("zero", "5")).hasMessageContaining("START,END");
    }

    @ParameterizedTest
    @CsvSource({
        "altitude, 5480, 1",
        "altitude, 5490, 0",
        "altitude, -1, 0",
        "roll_rate, 44, 1",
        "roll_rate, -46, 0",
        "climb_rate, 15.2, 1",
        "vel_down, 15.3, 0"
    })
    void healthHasThePublishedLimits(String name, double value, double healthy) {
        Channel channel = Channels.find(name).orElseThrow();
        Recording phone = phone(50, Vector3.ZERO, t -> Rotation.IDENTITY)
                .with(Signals.sampled(channel, 0, 20, 1, t -> channel.unit().toSi(value)));

        assertThat(Tilt.withDefaults().estimate(phone).series(Tilt.HEALTHY).values())
                .containsOnly(healthy);
    }

    @Test
    void invertedFlightIsUnhealthy() {
        Recording attitude = Tilt.withDefaults().estimate(phone(50, Vector3.ZERO, t -> euler(100, 0, 0)));

        assertThat(attitude.series(Tilt.HEALTHY).values()).containsOnly(0);
    }

    @Test
    void inATurnTiltReadsLevelAndTheForceBalanceDoesNot() {
        double radius = 400;
        Geodetic start = Geodetic.ofDegrees(-33, 151, 0);
        DoubleFunction<Geodetic> place = t -> start.moved(
                new Vector3(radius * Math.sin(50 * t / radius), radius * (1 - Math.cos(50 * t / radius)), 0));
        double bank = Math.atan(50 * 50 / radius / Units.GRAVITY);
        Vector3 force =
                Rotation.ofEuler(bank, degrees(5), 0).inverse().apply(UP.plus(new Vector3(0, 50 * 50 / radius, 0)));
        Recording turn = Recording.of("turn", axes(ACCEL, 50, t -> force))
                .with(Signals.sampled(LATITUDE, 0, 15, 1, t -> place.apply(t).latitude()))
                .with(Signals.sampled(LONGITUDE, 0, 15, 1, t -> place.apply(t).longitude()));

        assertThat(Tilt.withDefaults().estimate(turn).series(ROLL).valueAt(10)).isCloseTo(0, within(degrees(0.2)));
        for (Recording attitude : List.of(
                ForceBalance.withDefaults().estimate(turn),
                ForceBalance.withDefaults().estimateCausally(turn))) {
            assertThat(attitude.series(ROLL).valueAt(10)).isCloseTo(bank, within(degrees(0.02)));
            assertThat(attitude.series(PITCH).valueAt(10)).isCloseTo(degrees(5), within(degrees(0.02)));
            assertThat(attitude.span().end()).as("the end of the fixes").isLessThan(18);
        }
    }

    @Test
    void onAVibratingPhoneTiltHasItsKnownErrorAndTheForceBalanceLess() {
        Recording truth = Recordings.open(Needs.realData("jsbsim/cards.csv")).within(new Span(60, 600));
        Recording phone = Recordings.open(Needs.realData("jsbsim/cards-phone.csv"));
        BiFunction<Estimator, Channel, Double> rms = (estimator, channel) -> Math.toDegrees(
                Comparison.of(truth.series(channel), estimator.estimate(phone).series(channel))
                        .statistics(1)
                        .rms());

        assertThat(rms.apply(Tilt.withDefaults(), ROLL)).isCloseTo(16.1, within(0.1));
        assertThat(rms.apply(Tilt.withDefaults(), PITCH)).isCloseTo(2.0, within(0.1));
        assertThat(rms.apply(Complementary.withDefaults(), ROLL)).isCloseTo(16.1, within(0.2));
        assertThat(rms.apply(ForceBalance.withDefaults(), ROLL)).isLessThan(5);
    }
}
