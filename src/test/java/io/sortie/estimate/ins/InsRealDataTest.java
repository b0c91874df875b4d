package io.sortie.estimate.ins;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.fusion.Errors;
import io.sortie.format.Mount;
import io.sortie.format.ReadOptions;
import io.sortie.format.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Flights that no code of this project made. */
class InsRealDataTest {
    private static final Ins INS = Ins.withDefaults();

    private static Recording open(String name) {
        return Recordings.open(Needs.realData(name));
    }

    private static void assertHonest(Errors errors, Channel... channels) {
        for (Channel channel : channels) {
            assertThat(errors.inSigmas(channel)).as(channel.name()).isBetween(1 / 3.0, 3.0);
        }
    }

    @Test
    void aVibratingPhoneOnAnIndependentSimulation() {
        Recording truth = open("jsbsim/cards.csv");
        Recording phone = open("jsbsim/cards-phone.csv");
        Errors causal = Errors.after(60, truth, INS.estimateCausally(phone));
        Errors smoothed = Errors.after(60, truth, INS.estimate(phone));
        for (Channel tilt : List.of(ROLL, PITCH)) {
            assertThat(causal.rms(tilt)).isLessThan(1);
            assertThat(smoothed.rms(tilt)).isLessThan(0.5);
        }
        assertThat(causal.rms(HEADING)).isLessThan(5);
        assertThat(smoothed.rms(HEADING)).isLessThan(2);
        for (Errors errors : List.of(causal, smoothed)) {
            assertHonest(errors, InsOutput.channels(ALTITUDE).toArray(Channel[]::new));
        }
    }

    @Test
    void thatPhoneTurnedAnyWay() {
        Recording truth = open("jsbsim/cards.csv");
        Recording phone = open("jsbsim/cards-phone.csv");
        for (String mount : List.of("portrait", "-131,37,204")) {
            Recording body = MountFinder.apply(Mount.parse(mount).apply(phone));
            assertThat(Errors.after(0, truth, INS.estimate(body))
                            .statistics(ROLL, 2)
                            .within())
                    .isEqualTo(100);
        }
    }

    @Test
    void aSmallUavAgainstItsOwnFilter() {
        Recording sensors = open("uav/thor-sensors.csv");
        for (Recording estimate : List.of(INS.estimateCausally(sensors), INS.estimate(sensors))) {
            Errors errors = new Errors(open("uav/thor-onboard.csv"), estimate, new Span(280, 570));
            assertThat(errors.rms(ROLL)).isLessThan(0.8);
            assertThat(errors.rms(PITCH)).isLessThan(0.8);
            assertHonest(errors, ROLL, PITCH, HEADING);
        }
    }

    /** The gyro's integral is 100.0 % of the change of the drone's own pitch. */
    @Test
    void aDronesAntennaIsNotTakenForGyroScale() {
        Recording sensors = open("motion/drone-sensors.csv.gz");
        for (Recording estimate : List.of(INS.estimateCausally(sensors), INS.estimate(sensors))) {
            assertThat(InsTest.noted(estimate, "gyros read"))
                    .containsExactly(new double[] {100, 100, 100}, within(1.0));
        }
    }

    @Test
    void aCarOnAStraightRoadWithAGyroFourDegreesASecondOff() {
        Recording estimate = INS.estimateCausally(open("motion/car-sensors.csv.gz"));
        Errors errors = Errors.after(0, open("motion/car-truth.csv.gz"), estimate);
        assertThat(errors.rms(HEADING)).isLessThan(4);
        assertThat(estimate.series(HEADING).span().duration()).isGreaterThan(58);
        assertHonest(errors, ROLL, PITCH, HEADING);
    }

    @Test
    void aCheapImuInAStallBeatsItsOwnFilter(@TempDir Path folder) throws IOException {
        Path profile = Files.writeString(folder.resolve("stall.toml"), """
                time = { column = "timeStamp", unit = "ms" }
                [channel]
                accel_x = { column = "ForwardG", unit = "g" }
                accel_y = { column = "LateralG", unit = "g" }
                accel_z = { column = "VerticalG", unit = "g", polynomial = [0, -1] }
                roll_rate = { column = "RollRate", unit = "deg/s", polynomial = [0, -1] }
                pitch_rate = { column = "PitchRate", unit = "deg/s" }
                yaw_rate = { column = "YawRate", unit = "deg/s" }
                vel_north = { column = "vnGnssVelNedNorth", unit = "m/s" }
                vel_east = { column = "vnGnssVelNedEast", unit = "m/s" }
                vel_down = { column = "vnGnssVelNedDown", unit = "m/s" }
                roll = { column = "vnRoll", unit = "deg" }
                pitch = { column = "vnPitch", unit = "deg" }
                """);
        Recording stall = Recordings.open(
                Needs.realData("das/onspeed-stall.csv"), ReadOptions.defaults().withProfile(profile));
        Recording body = Mount.parse("0,5.25,0").apply(stall);
        Estimator noArm = INS.with("lever-arm-x", "0").with("lever-arm-y", "0").with("lever-arm-z", "0");
        for (Recording estimate : List.of(noArm.estimateCausally(body), noArm.estimate(body))) {
            Errors errors = Errors.after(0, stall, estimate);
            assertThat(errors.rms(ROLL)).isLessThan(1.58);
            assertThat(errors.rms(PITCH)).isLessThan(1.67);
            assertHonest(errors, ROLL, PITCH);
        }
        // With the lever arm found, smoothed pitch is well inside its sigma, which is nearly all accelerometer bias.
        Errors causal = Errors.after(0, stall, INS.estimateCausally(body));
        Errors smoothed = Errors.after(0, stall, INS.estimate(body));
        assertThat(causal.rms(ROLL)).isLessThan(1.58);
        assertThat(causal.rms(PITCH)).isLessThan(1);
        assertThat(smoothed.rms(ROLL)).isLessThan(1);
        assertThat(smoothed.rms(PITCH)).isLessThan(0.4);
        assertHonest(causal, ROLL, PITCH);
        assertHonest(smoothed, ROLL);
        assertThat(smoothed.inSigmas(PITCH)).isLessThan(3);
    }
}
