package io.sortie.sim;

import static io.sortie.data.Channels.ACCEL_X;
import static io.sortie.data.Channels.ACCEL_Y;
import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.MAG_X;
import static io.sortie.data.Channels.MAG_Y;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.PITCH_RATE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.ROLL_RATE;
import static io.sortie.data.Channels.TAS;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.YAW_RATE;
import static io.sortie.data.Units.degrees;
import static io.sortie.data.Units.feet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SensorsTest {
    private static final String TURNS = """
            leg = [{ duration = 20 }, { bank = 30, climb = 500, duration = 60 }, { bank = -30, duration = 40 }]
            """;

    private static Simulation with(String sensor) {
        return Flown.fly(TURNS + "device.under_test." + sensor + Flown.TRUTH);
    }

    private static double[] errors(Simulation flown, Channel channel, double latency) {
        return Flown.errors(
                flown.recording("under_test").series(channel),
                flown.recording("truth").series(channel),
                latency);
    }

    @Test
    void aGpsReportsLateOnWholeSecondsAndIsSilentInAnOutage() {
        Simulation flown = with(
                "gps = { latency = 0.735, outage = [30, 39.5], position_noise = 0, altitude_noise = 0, velocity_noise = 0 }");
        assertThat(Flown.onFlightClock(flown, "under_test").series(TRACK).times())
                .startsWith(1, 2)
                .containsSequence(29, 40)
                .endsWith(120);
        assertThat(Flown.peak(errors(flown, TRACK, 0.735))).isLessThan(degrees(0.002));
        assertThat(Flown.peak(errors(flown, LATITUDE, 0.735)) * 6.4e6).isLessThan(0.005);
        assertThat(Flown.peak(errors(flown, TRACK, 0))).isGreaterThan(degrees(4));
    }

    @Test
    void gpsErrorsHaveTheSizesAskedFor() {
        Simulation flown = Flown.fly("""
                leg = [{ duration = 7200, wander = 0 }]
                device.truth.truth.rate = 1
                device.under_test.gps = { latency = 0, position_noise = 4, altitude_noise = 7, velocity_noise = 0.3 }
                """);
        assertThat(Flown.rms(errors(flown, LATITUDE, 0)) * 6.37e6).isCloseTo(4, within(1.0));
        assertThat(Flown.rms(errors(flown, ALTITUDE, 0))).isCloseTo(7, within(1.75));
        assertThat(Flown.rms(errors(flown, GROUND_SPEED, 0))).isCloseTo(0.3, within(0.01));
    }

    @Test
    void aSluggishAltitudeTrailsASteadyClimbByItsLag() {
        double[] errors = errors(with("gps = { latency = 0, altitude_noise = 0, altitude_lag = 3 }"), ALTITUDE, 0);
        assertThat(Flown.mean(Arrays.copyOfRange(errors, 50, 80))).isCloseTo(-3 * feet(500) / 60, within(0.5));
    }

    @Test
    void anImuHasItsBiasNoiseAndScale() {
        Simulation flown = with(
                "imu = { gyro_bias = [1, 0, 0], gyro_noise = 0.2, accel_bias = [0, \"10 mg\", 0], accel_noise = 0 }");
        double[] roll = errors(flown, ROLL_RATE, 0);
        assertThat(Flown.mean(roll)).isCloseTo(degrees(1), within(degrees(0.01)));
        assertThat(Flown.rms(errors(flown, PITCH_RATE, 0))).isCloseTo(degrees(0.2), within(degrees(0.01)));
        assertThat(Flown.mean(errors(flown, ACCEL_Y, 0))).isCloseTo(0.098, within(0.001));

        Simulation scaled = with("imu = { gyro_scale = 1.14, gyro_noise = 0 }");
        assertThat(Flown.rms(errors(scaled, YAW_RATE, 0))
                        / Flown.rms(scaled.recording("truth").series(YAW_RATE).values()))
                .isCloseTo(0.14, within(0.001));
    }

    @Test
    void vibrationPeaksNearItsSettingAtTheEnginesFrequency() {
        double[] shake = errors(with("imu = { rate = 100, vibration = 3, rpm = 1200, accel_noise = 0 }"), ACCEL_Z, 0);
        assertThat(Flown.peak(shake)).isBetween(2.2, 3.8);
        assertThat(Flown.mean(shake)).isCloseTo(0, within(0.02));
        double[] aTurnLater = IntStream.range(5, shake.length)
                .mapToDouble(i -> shake[i] - shake[i - 5])
                .toArray();
        assertThat(Flown.rms(aTurnLater)).isLessThan(0.6 * Flown.rms(shake));
    }

    @Test
    void aMountTurnsWhatTheSensorsRead() {
        // The sensor's x axis points along the right wing, and the aircraft heads north.
        Recording phone = Flown.fly("""
                start.speed = 0
                leg = [{ kind = "stand", duration = 1 }]
                device.phone = { mount = [30, 0, 90], imu.accel_noise = 0, magnetometer.noise = 0 }
                """).recording("phone");
        assertThat(phone.series(ACCEL_Y).value(0)).isCloseTo(-9.80665 / 2, within(0.001));
        assertThat(phone.series(MAG_X).value(0)).isCloseTo(0, within(1e-9));
        assertThat(phone.series(MAG_Y).value(0)).isCloseTo((43 / 2.0 - 22 * Math.sqrt(0.75)) * 1e-6, within(1e-9));
    }

    @Test
    void aVaneAheadOfTheCentreOfGravityReadsLowWhilePitchingUp() {
        Simulation flown = with("vanes = { noise = 0, arm = 4 }");
        Recording truth = flown.recording("truth");
        double expected =
                -4 * truth.series(PITCH_RATE).value(6000) / truth.series(TAS).value(6000);
        assertThat(expected).isLessThan(degrees(-0.15));
        assertThat(errors(flown, ALPHA, 0)[3000]).isCloseTo(expected, within(degrees(0.003)));
    }

    @Test
    void anAhrsSinksTowardsLevelInATurnUnlessItTrustsItsGyros() {
        assertThat(errors(with("ahrs = { rate = 1, levelling = 1e6, noise = 0 }"), ROLL, 0)[70])
                .isCloseTo(0, within(degrees(0.01)));
        Simulation quick = with("ahrs = { levelling = 1, noise = 0 }");
        assertThat(errors(quick, ROLL, 0)[3500]).isCloseTo(degrees(-30), within(degrees(2)));
        assertThat(errors(quick, ROLL, 0)[500]).isCloseTo(0, within(degrees(1.5)));
    }

    @Test
    void aGyroBiasLeavesAnAhrsOffByBiasTimesItsTimeConstant() {
        Simulation flown = Flown.fly("""
                start.speed = 0
                leg = [{ kind = "stand", duration = 100 }]
                device.ahrs.ahrs = { levelling = 10, noise = 0, gyro_bias = [0, 0.2, 0] }
                """);
        assertThat(Flown.last(flown.recording("ahrs").series(PITCH))).isCloseTo(degrees(2), within(degrees(0.01)));
    }

    @Test
    void aJitteringClockThatIsAheadStillStampsTheMomentItSampled() {
        Simulation flown = Flown.fly(TURNS
                + "device.under_test = { clock_error = 100, truth = { rate = 10, jitter = \"30 ms\" } }" + Flown.TRUTH);
        Series roll = Flown.onFlightClock(flown, "under_test").series(ROLL);
        double[] lateness = IntStream.range(0, roll.size())
                .mapToDouble(i -> roll.time(i) - 100 - i / 10.0)
                .toArray();
        assertThat(Flown.peak(lateness)).isBetween(0.028, 0.0301);
        assertThat(Flown.peak(errors(flown, ROLL, 100))).isLessThan(degrees(0.002));
    }

    @Test
    void theSeedAloneDecidesTheNoiseAndAnotherDeviceLeavesItAlone() {
        String scenario = "wind.turbulence = \"light\"\nleg = [{ duration = 5 }]\ndevice.a.imu = {}\n";
        double[] first = Scenario.parse(scenario, "a")
                .run(7)
                .recording("a")
                .series(ACCEL_X)
                .values();
        Simulation more =
                Scenario.parse("seed = 7\ndevice.b.imu = {}\n" + scenario, "b").run();
        assertThat(more.recording("a").series(ACCEL_X).values()).isEqualTo(first);
        assertThat(more.recording("b").series(ACCEL_X).values()).isNotEqualTo(first);
        assertThat(Scenario.parse(scenario, "c")
                        .run(8)
                        .recording("a")
                        .series(ACCEL_X)
                        .values())
                .isNotEqualTo(first);
    }
}
