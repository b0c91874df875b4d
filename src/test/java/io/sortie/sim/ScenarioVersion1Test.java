package io.sortie.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Series;
import io.sortie.data.Unit;
import io.sortie.format.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A frozen scenario with every key of the format. The expected figures are those that release 0.1.0 gives. */
class ScenarioVersion1Test {
    private static final Simulation FLIGHT = Scenario.read(Path.of("src/test/resources/io/sortie/sim/version-1.toml"))
            .run();
    private static final long START = Instant.parse("2023-03-04T04:06:07Z").getEpochSecond();

    @Test
    void itWritesTheSameFilesAndPoints(@TempDir Path folder) throws IOException {
        assertThat(FLIGHT.write(folder))
                .map(file -> file.getFileName().toString())
                .containsExactly("reference.csv", "panel.csv.gz", "receiver.nmea", "glasses.csv", "points.toml");
        assertThat(FLIGHT.duration()).isEqualTo(243.08);
        assertThat(Files.readString(folder.resolve("receiver.nmea"))).startsWith("$G");
        assertThat(Recordings.open(folder.resolve("glasses.csv")).channelNames())
                .containsExactly("heading", "head_roll", "head_pitch", "head_yaw");
        assertThat(Files.readString(folder.resolve("points.toml"))).isEqualTo("""
                # The test points of a simulated flight, for its card.

                [[point]]
                name = "Takeoff"
                start = 3.00
                end = 43.52

                [[point]]
                name = "Turn \\"A\\""
                start = 43.52
                end = 71.06

                [[point]]
                name = "Sideslip"
                start = 71.06
                end = 77.06

                [[point]]
                name = "Doublets"
                start = 77.06
                end = 90.06

                [[point]]
                name = "Landing"
                start = 110.30
                end = 243.08
                """);
    }

    /** The time and value are of the first sample from 60 s on, in a climbing turn. The RMS is of the whole flight. */
    @ParameterizedTest
    @CsvSource({
        "reference, latitude, 1216, 60.0000, 52.25356259, 52.2620",
        "reference, longitude, 1216, 60.0000, -1.4708341, 1.4379",
        "reference, altitude, 1216, 60.0000, 234.549, 218.6182",
        "reference, roll, 1216, 60.0000, -25.482, 5.7635",
        "reference, heading, 1216, 60.0000, 85.212, 74.8781",
        "reference, ias, 1216, 60.0000, 48.275, 40.3865",
        "reference, alpha, 1153, 60.0000, 4.183, 6.2806",
        "reference, beta, 1153, 60.0000, 0.651, 1.4931",
        "panel, roll_rate, 4861, 60.0535, 2.977, 2.7522",
        "panel, pitch_rate, 4861, 60.0535, 2.849, 1.4794",
        "panel, yaw_rate, 4861, 60.0535, -5.738, 1.7060",
        "panel, accel_x, 4861, 60.0535, 3.27, 2.9772",
        "panel, accel_y, 4861, 60.0535, -0.873, 0.6856",
        "panel, accel_z, 4861, 60.0535, -11.502, 9.3733",
        "panel, mag_x, 2431, 60.0500, -4.783, 4.0228",
        "panel, mag_y, 2431, 60.0500, -39.832, 21.4474",
        "panel, mag_z, 2431, 60.0500, 29.753, 44.8411",
        "panel, roll, 2431, 60.0500, -25.849, 6.5327",
        "panel, pitch, 2431, 60.0500, 19.704, 20.2252",
        "panel, heading_magnetic, 2431, 60.0500, 69.661, 61.8524",
        "panel, alpha, 2305, 60.0500, 6.968, 8.0842",
        "panel, beta, 2305, 60.0500, -0.909, 1.4311",
        "panel, ias, 2431, 60.0500, 49.494, 41.3967",
        "panel, baro_altitude, 2431, 60.0500, 229.729, 218.6397",
        "receiver, latitude, 465, 60.0000, 52.25357988, 52.2624",
        "receiver, longitude, 465, 60.0000, -1.4710351, 1.4360",
        "receiver, altitude, 465, 60.0000, 229.145, 219.4445",
        "receiver, ground_speed, 465, 60.0000, 44.036, 37.0383",
        "receiver, track, 465, 60.0000, 89.077, 80.4670",
        "receiver, climb_rate, 465, 60.0000, 2.828, 1.9136",
        "glasses, heading, 1216, 60.0000, 85.212, 78.3858",
        "glasses, head_roll, 1216, 60.0000, 0, 2.3752",
        "glasses, head_pitch, 1216, 60.0000, 0, 6.6449",
        "glasses, head_yaw, 1216, 60.0000, 0, 18.8092",
    })
    void itFliesAsItDid(String device, String channel, int samples, double time, double value, double rms) {
        Series series = FLIGHT.recording(device).series(channel).shifted(-START);
        Unit unit = series.channel().unit();
        double[] values = Arrays.stream(series.values()).map(unit::fromSi).toArray();
        int index = series.indexAtOrAfter(60);
        // Another machine's sines can tip the rounding of the last digit.
        double lastDigit = channel.matches("latitude|longitude") ? 1e-8 : 1e-3;

        assertThat(series.size()).isEqualTo(samples);
        assertThat(series.time(index)).isCloseTo(time, within(1e-5));
        assertThat(values[index]).isCloseTo(value, within(1.5 * lastDigit));
        assertThat(Flown.rms(values)).isCloseTo(rms, within(2e-4));
    }
}
