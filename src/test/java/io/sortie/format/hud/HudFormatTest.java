package io.sortie.format.hud;

import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.FLIGHT_PATH_ANGLE;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static io.sortie.data.Units.knots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.format.Format;
import io.sortie.format.device.Streams;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HudFormatTest {
    private static final Format FORMAT = new HudFormat();
    private static final String LINE = "START_DATA:90;1000;-10;5;270;3;6.5;\n";

    @Test
    void readsKnotsFeetAndDegreesAtTheUsualRate() {
        Recording read = Streams.read(FORMAT, "ready> " + LINE + LINE);
        Streams.assertFirst(
                read,
                List.of(IAS, ALTITUDE, ROLL, PITCH, HEADING, FLIGHT_PATH_ANGLE, ALPHA),
                1e-9,
                46.3,
                304.8,
                -10,
                5,
                270,
                3,
                6.5);
        assertThat(read.series(ROLL).times()).containsExactly(0, 0.02);
        assertThat(read.notes().toString()).contains("50 Hz", "--rate");
    }

    @Test
    void aDamagedLineKeepsItsTurnAndACutOneIsLeftOut() {
        Recording read = Streams.read(FORMAT, LINE + "START_DATA:90;1x;\n" + LINE + LINE.replace(".5;\n", ""));
        assertThat(read.series(ALPHA).times()).containsExactly(0, 0.04);
        assertThat(read.notes().toString()).contains("line 2, line 4");
    }

    @Test
    void keepsAndFlagsWhatTheGlassesIgnore() {
        Recording read = Streams.live(FORMAT, Streams.bytes(LINE.replace("-10", "45")));
        Streams.assertFirst(read, List.of(ROLL), 1e-9, 45);
        assertThat(read.series(ROLL).time(0)).isEqualTo(100);
        assertThat(read.notes().toString()).contains("roll outside -30 to 30 deg");
    }

    @Test
    void writesOneLineFromSiValues() {
        Map<Channel, Double> values = Map.of(IAS, knots(90), ALTITUDE, 304.8, HEADING, degrees(-90));
        assertThat(HudFormat.line(channel -> values.getOrDefault(channel, Double.NaN)))
                .isEqualTo("START_DATA:90.000;1000.000;NaN;NaN;270.000;NaN;NaN;\n");
    }

    @Test
    void aRecordingOfAnyRateReadsBackInTime() {
        Series roll =
                Streams.read(FORMAT, Streams.write(FORMAT, Streams.flight())).series(ROLL);
        assertThat(roll.span().end()).isCloseTo(3.9, within(1e-9));
        assertThat(roll.valueAt(2)).isCloseTo(degrees(20.6), within(1e-5));
    }
}
