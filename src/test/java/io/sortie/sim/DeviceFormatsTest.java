package io.sortie.sim;

import static io.sortie.data.Channels.YAW_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import io.sortie.format.Recordings;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a device measured comes back through the real decoder of its format. */
class DeviceFormatsTest {
    private static final String TURN = "leg = [{ bank = 30, climb = 500, duration = 10 }]\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            csv       | imu = {}                | accel_z  | 1e-9
            novatel   | truth.rate = 10         | roll     | 1e-9
            nmea      | gps = {}                | track    | 0.001
            bno055    | ahrs.rate = 10          | roll     | 0.001
            hud       | truth.rate = 50         | alpha    | 0.001
            mavlink   | truth.rate = 10         | pitch    | 1e-6
            """)
    void aFileIsRecognisedAndHoldsWhatWasMeasured(
            String format, String sensor, String channel, double tolerance, @TempDir Path folder) {
        Simulation flown = Flown.fly(TURN + "[device.a]\nformat = \"" + format + "\"\n" + sensor);
        double[] measured = flown.recording("a").series(channel).values();
        Recording read = Recordings.open(flown.write(folder).get(0));
        assertThat(read.series(channel).values()).containsExactly(measured, within(tolerance));
    }

    @ParameterizedTest
    @ValueSource(strings = {"phone.zip", "phone.json", "phone.json.gz"})
    void sensorLoggerIsWrittenAsAnExportOrAsPushedBodies(String file, @TempDir Path folder) {
        Simulation flown =
                Flown.fly(TURN + "device.a = { format = \"sensor-logger\", imu = {}, file = \"" + file + "\" }");
        assertThat(Recordings.open(flown.write(folder).get(0)).series(YAW_RATE).values())
                .containsExactly(flown.recording("a").series(YAW_RATE).values(), within(1e-6));
    }

    @Test
    void whatAFormatLeavesOutIsNoted() {
        assertThat(Flown.fly(TURN + "device.a = { format = \"nmea\", gps = {}, vanes = {} }")
                        .notes())
                .singleElement()
                .asString()
                .contains("a.nmea leaves out alpha, beta");
    }

    @Test
    void aFormatThatHoldsNothingOfADeviceIsRefused() {
        assertThatThrownBy(() -> Flown.fly(TURN + "device.a = { format = \"nmea\", imu = {} }"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("test.toml:2: ");
    }
}
