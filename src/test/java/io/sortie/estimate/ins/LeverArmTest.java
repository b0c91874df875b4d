package io.sortie.estimate.ins;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.estimate.ins.InsTest.noted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.fusion.Errors;
import io.sortie.geometry.Vector3;
import java.util.List;
import org.junit.jupiter.api.Test;

class LeverArmTest {
    private static final Ins INS = Ins.withDefaults();
    private static final double METRES_A_DEGREE = 111e3;

    private static Estimator withArm(String x, String y, String z) {
        return INS.with("lever-arm-x", x).with("lever-arm-y", y).with("lever-arm-z", z);
    }

    @Test
    void aGivenArmIsTakenOutOfPositionAndVelocity() {
        MadeDrone craft = new MadeDrone(
                60,
                time -> new Vector3(30 * time, 40 * Math.sin(time / 4), 10 * Math.sin(time / 5)),
                time -> new Vector3(0.4 * Math.sin(time / 2), 0.2 * Math.sin(time / 1.5), 0.6 * Math.cos(time / 4)));
        Recording atImu = craft.seenAt(Vector3.ZERO);
        Recording atAntenna = craft.seenAt(new Vector3(-6.096, 1.5, -2));
        Estimator told = withArm("-20 ft", "1.5", "-2 m");
        for (Recording estimate : List.of(told.estimateCausally(atAntenna), told.estimate(atAntenna))) {
            Errors errors = Errors.after(20, atImu, estimate);
            for (Channel velocity : List.of(VEL_NORTH, VEL_EAST, VEL_DOWN)) {
                assertThat(errors.rms(velocity)).as(velocity.name()).isLessThan(0.06);
            }
            assertThat(errors.rms(LATITUDE) * METRES_A_DEGREE).isLessThan(1);
            assertThat(errors.rms(LONGITUDE) * METRES_A_DEGREE).isLessThan(1);
            assertThat(errors.rms(ALTITUDE)).isLessThan(0.3);
            assertThat(estimate.notes()).noneMatch(note -> note.text().contains("lever arm"));
        }
        Errors untreated = Errors.after(20, atImu, atAntenna);
        assertThat(untreated.rms(VEL_EAST)).isGreaterThan(0.3);
        assertThat(untreated.rms(LATITUDE) * METRES_A_DEGREE).isGreaterThan(3);
    }

    @Test
    void withNoHeadingThePositionsSigmaCoversTheArm() {
        MadeDrone parked = new MadeDrone(15, time -> Vector3.ZERO, time -> new Vector3(0, 0, 2));
        Recording estimate = withArm("-20", "0", "0").estimateCausally(parked.seenAt(new Vector3(-20, 0, 0)));
        assertThat(Errors.after(5, parked.seenAt(Vector3.ZERO), estimate).inSigmas(LATITUDE))
                .isLessThan(2);
    }

    @Test
    void aShortArmIsFoundAndNotTakenForGyroScale() {
        MadeDrone darting = new MadeDrone(
                60,
                time -> new Vector3(10 * time + 30 * Math.sin(time / 3), 0, 0),
                time -> new Vector3(0, 0.4 * Math.tanh(8 * Math.sin(time)), 0));
        Recording input = MadePhone.with(made -> {
                    made.gpsRate = 5;
                    made.latency = 0.1;
                    made.velocityVector = true;
                    made.velocityNoise = 0.05;
                    made.accelNoise = 0.3;
                })
                .record(darting.seenAt(new Vector3(0, 0, -0.3)));
        Recording estimate = INS.estimate(input);
        assertThat(noted(estimate, "lever arm")[2]).isCloseTo(-0.3, within(0.03));
        assertThat(noted(estimate, "gyros read")[1]).isCloseTo(100, within(1.0));
        assertThat(noted(withArm("0", "0", "0").estimate(input), "gyros read")[1])
                .isGreaterThan(101.5);
        // It only pitched, so the other gyros' scales are a guess, and the note must show that.
        assertThat(estimate.notes().toString()).containsPattern("give or take 1\\d, \\d, 1\\d %");
    }
}
