package io.sortie.format.csv;

import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.MAG_X;
import static io.sortie.data.Channels.OAT;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.SATELLITES;
import static io.sortie.data.Channels.STATIC_PRESSURE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Series;
import io.sortie.data.Units;
import io.sortie.format.Decoding;
import io.sortie.format.Format;
import io.sortie.format.Formats;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CsvFormatTest {
    private static final Format CSV = new CsvFormat();
    private static final List<Channel> CHANNELS = List.of(
            ROLL,
            LATITUDE,
            OAT,
            STATIC_PRESSURE,
            MAG_X,
            SATELLITES,
            ROLL.sigma(),
            Channels.range(2),
            Channel.of("E1 %Pwr", Units.of("%")),
            Channel.of("a, \"b\"; c", Units.KNOT),
            Channel.of("gyro[0]", Units.NONE),
            Channel.of("flap (left)", Units.NONE),
            Channel.of("=SUM(A1)", Units.NONE),
            Channel.of("Höhe über Grund", Units.FOOT),
            Channel.of("phi", Units.DEGREE),
            Channel.of("t", Units.SECOND),
            Channel.of("42", Units.NONE));

    @Test
    void writesCanonicalUnitsAndEmptyCells() throws IOException {
        Recording read = Decoding.whole(
                CSV,
                "time [s],ias [kt],roll [rad],oat [degF],prop [rpm]\n1700000000.02,90,,59,2400\n1700000000.04,,-0.5,,\n");
        assertThat(new String(written(read), StandardCharsets.UTF_8)).isEqualTo("""
                time [s],ias [m/s],roll [deg],oat [degC],prop [rpm]
                1700000000.02,46.3,,15,2400
                1700000000.04,,-28.6478897565412,,
                """);
    }

    @Test
    void aWrappedAngleIsWrittenPlainly() throws IOException {
        assertThat(new String(
                        written(Decoding.whole(CSV, "time [s],roll [deg],q[0]\n0,359,1\n")), StandardCharsets.UTF_8))
                .isEqualTo("time [s],roll [deg],q[0]\n0,-1,1\n");
    }

    @Test
    void aNameIsNeverAFormula() throws IOException {
        Recording recording =
                Recording.of("test", Series.of(Channel.of("=SUM(A1)", Units.NONE), new double[] {0}, new double[] {1}));
        assertThat(new String(written(recording), StandardCharsets.UTF_8)).startsWith("time [s],'=SUM");
    }

    @Property(seed = "31", tries = 150)
    void roundTrips(@ForAll long seed) throws IOException {
        Recording original = any(new Random(seed));
        byte[] bytes = written(original);

        Recording read = Decoding.whole(Formats.detect(bytes).orElseThrow(), bytes);

        assertThat(read.notes()).isEmpty();
        assertThat(read.channels()).isEqualTo(original.channels());
        for (Series series : original.allSeries()) {
            Series back = read.series(series.channel());
            assertThat(back.times()).isEqualTo(series.times());
            for (int i = 0; i < series.size(); i++) {
                assertThat(back.value(i))
                        .isCloseTo(
                                series.value(i),
                                within(1e-14
                                        * (Math.abs(series.value(i))
                                                + series.channel().unit().offset())));
            }
        }
    }

    @Property(seed = "32", tries = 100)
    void chunksAndDamageAreSurvived(@ForAll long seed) throws IOException {
        byte[] bytes = written(any(new Random(seed)));
        Decoding.assertChunksChangeNothing(CSV, bytes, seed);
        Decoding.assertSurvivesDamage(CSV, bytes, seed);
    }

    private static Recording any(Random random) {
        RecordingBuilder recording = new RecordingBuilder("test");
        List<Channel> channels = CHANNELS.stream()
                .filter(channel -> channel.equals(ROLL) || random.nextBoolean())
                .toList();
        double time = List.of(0.0, -50.0, 1.7e9).get(random.nextInt(3));
        recording.add(ROLL, time, 0.1);
        for (int rows = random.nextInt(30); rows > 0; rows--) {
            time += random.nextBoolean() ? 0.02 : 1e-3 + random.nextDouble();
            for (Channel channel : channels) {
                recording.add(
                        channel,
                        time,
                        random.nextInt(3) == 0
                                ? Double.NaN
                                : random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20));
            }
        }
        return recording.build();
    }

    private static byte[] written(Recording recording) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CSV.encoder().orElseThrow().write(recording, out);
        return out.toByteArray();
    }
}
