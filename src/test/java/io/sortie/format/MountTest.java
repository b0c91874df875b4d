package io.sortie.format;

import static io.sortie.data.Channels.ACCEL_X;
import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MountTest {
    private static Recording sample(List<Channel> channels, double... values) {
        return Recording.of(
                "sensor",
                IntStream.range(0, values.length)
                        .mapToObj(i -> Series.of(channels.get(i), new double[] {0}, new double[] {values[i]}))
                        .toList());
    }

    private static double[] first(Recording recording, List<Channel> channels) {
        return channels.stream()
                .mapToDouble(one -> recording.series(one).value(0))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "flat|1|2|3",
                "portrait|3|2|-1",
                "landscape-left|3|-1|-2",
                "Landscape_Right|3|1|2",
                "face-down|1|-2|-3",
                "top-aft, screen-up|-1|-2|3",
                "0,0,90|-2|1|3"
            })
    void turnsTopRightAndBackIntoBodyAxes(String mount, double x, double y, double z) {
        Recording body = Mount.parse(mount).apply(sample(Channels.GYRO, 1, 2, 3));
        assertThat(first(body, Channels.GYRO)).containsExactly(new double[] {x, y, z}, within(1e-12));
    }

    @Test
    void aPhoneTiltedWithItsCradleMeansALevelAircraft() {
        List<Channel> attitude = List.of(ROLL, PITCH, HEADING);
        Recording body = Mount.parse("0,70,20").apply(sample(attitude, 0, degrees(70), degrees(10)));
        assertThat(first(body, attitude)).containsExactly(new double[] {0, 0, degrees(350)}, within(1e-12));
    }

    @Test
    void aLoneAxisSurvivesASquareMountAndIsReportedOtherwise() {
        Recording lone = sample(List.of(ACCEL_X), 9.8);
        assertThat(Mount.parse("portrait").apply(lone).channels()).containsExactly(ACCEL_Z);
        Recording tilted = Mount.parse("0,30,0").apply(lone);
        assertThat(tilted.isEmpty()).isTrue();
        assertThat(tilted.notes().toString()).contains("cannot turn", "accel_x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"flat", "landscape-left", "screen-left,top-forward", "1.5,-20,170"})
    void printsWhatItParses(String text) {
        assertThat(Mount.parse(text)).hasToString(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "sideways", "screen-up,top-down", "screen-up,top-north", "1,2", "1,2,x"})
    void refusesNonsenseByName(String text) {
        assertThatThrownBy(() -> Mount.parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'" + text + "'");
    }
}
