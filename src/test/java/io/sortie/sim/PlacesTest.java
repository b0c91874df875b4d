package io.sortie.sim;

import static io.sortie.data.Channels.ACCEL;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEAD_PITCH;
import static io.sortie.data.Channels.HEAD_ROLL;
import static io.sortie.data.Channels.HEAD_YAW;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Devices away from the centre of gravity, and on a head with a neck. */
class PlacesTest {
    private static final double STEP = 0.01;
    private static final String ROLLING = "leg = [{ bank = 45, duration = 8 }, { bank = -45, duration = 12 }]\n";
    private static final String WORN = "device.worn = { on = \"head\", truth = { rate = 100 } }";

    @Test
    void aDeviceOnTheAirframeFeelsTheAccelerationOfItsOwnPath() {
        Simulation flown =
                Flown.fly(ROLLING + "device.tip = { position = [1, 4, -0.5], truth = { rate = 100 } }" + Flown.TRUTH);
        assertFollows(flown.recording("truth"), flown.recording("tip"), i -> new Vector3(1, 4, -0.5));
    }

    @Test
    void soDoesOneOnANeck() {
        Simulation flown = Flown.fly(
                ROLLING + "head = { still = 1, dwell = 1, seat = [0.2, -0.3, -0.6], neck = [0.1, 0, -0.12] }\n" + WORN
                        + Flown.TRUTH);
        Recording truth = flown.recording("truth");
        assertFollows(
                truth,
                flown.recording("worn"),
                i -> attitude(truth, List.of(HEAD_ROLL, HEAD_PITCH, HEAD_YAW), i)
                        .apply(new Vector3(0.1, 0, -0.12))
                        .plus(new Vector3(0.2, -0.3, -0.6)));
    }

    @Test
    void swayHasTheSizeAskedFor() {
        Simulation flown = Flown.fly("start.speed = 0\nleg = [{ kind = \"stand\", duration = 200 }]\n"
                + "head = { still = 1000, sway = 0.05 }\n" + WORN + Flown.TRUTH);
        for (Channel axis : ACCEL) {
            double[] force = Flown.errors(
                    flown.recording("worn").series(axis),
                    flown.recording("truth").series(axis),
                    0);
            // The slowest tone lasts about 10 s, so a running mean of 40 s takes out only what integration adds.
            double[] place = detrended(integral(detrended(integral(force))));
            assertThat(Flown.rms(place)).as(axis.name()).isCloseTo(0.05, within(0.01));
        }
    }

    /** The figures are from release 0.1.0. */
    @Test
    void withoutTheKeysAWornImuRecordsWhatItDid() {
        String flight = ROLLING + "head.still = 1\ndevice.worn = { on = \"head\", imu = { vibration = 1 } }\n";
        Recording plain = Flown.fly(flight).recording("worn");
        assertThat(plain.allSeries().stream()
                        .mapToDouble(series -> Flown.rms(series.values()))
                        .toArray())
                .containsExactly(
                        new double[] {0.1627076, 0.1266558, 0.2593598, 1.0361864, 0.9127054, 12.6543824}, within(1e-6));

        Recording zeros = Flown.fly(flight + "head.neck = [0, 0, 0]\nhead.seat = [0, 0, 0]\nhead.sway = 0")
                .recording("worn");
        for (Series series : plain.allSeries()) {
            assertThat(zeros.series(series.channel()).values()).isEqualTo(series.values());
        }
    }

    /** Over each half second, the extra force must add up to the change in the velocity of the device's offset. */
    private static void assertFollows(Recording centre, Recording device, IntFunction<Vector3> place) {
        IntFunction<Vector3> offset =
                i -> attitude(centre, List.of(ROLL, PITCH, HEADING), i).apply(place.apply(i));
        IntFunction<Vector3> velocity =
                i -> offset.apply(i + 2).minus(offset.apply(i - 2)).times(1 / (4 * STEP));
        double largest = 0;
        for (int from = 2; from < 1900; from += 50) {
            Vector3 gained = Vector3.ZERO;
            for (int i = from; i <= from + 50; i++) {
                double weight = i == from || i == from + 50 ? STEP / 2 : STEP;
                gained = gained.plus(
                        forceInNed(device, i).minus(forceInNed(centre, i)).times(weight));
            }
            assertThat(gained.minus(velocity.apply(from + 50).minus(velocity.apply(from)))
                            .norm())
                    .isLessThan(0.01 + 0.02 * gained.norm());
            largest = Math.max(largest, gained.norm());
        }
        assertThat(largest).isGreaterThan(0.15);
    }

    private static Vector3 forceInNed(Recording recording, int i) {
        return attitude(recording, List.of(ROLL, PITCH, HEADING), i).apply(vector(recording, ACCEL, i));
    }

    private static Rotation attitude(Recording recording, List<Channel> angles, int i) {
        Vector3 euler = vector(recording, angles, i);
        return Rotation.ofEuler(euler.x(), euler.y(), euler.z());
    }

    private static Vector3 vector(Recording recording, List<Channel> axes, int i) {
        return Vector3.of(
                axes.stream()
                        .mapToDouble(axis -> recording.series(axis).value(i))
                        .toArray(),
                0);
    }

    private static double[] integral(double[] values) {
        double[] sums = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + values[i] * STEP;
        }
        return sums;
    }

    private static double[] detrended(double[] values) {
        double[] sums = integral(values);
        int half = 2000;
        return IntStream.range(half, values.length - half)
                .mapToDouble(i -> values[i] - (sums[i + half] - sums[i - half]) / (2 * half * STEP))
                .toArray();
    }
}
