package io.sortie.format.device;

import static io.sortie.data.Channels.ACCEL_X;
import static io.sortie.data.Channels.ACCEL_Y;
import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.ALTITUDE_ELLIPSOID;
import static io.sortie.data.Channels.BETA;
import static io.sortie.data.Channels.FLIGHT_PATH_ANGLE;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.MAG_X;
import static io.sortie.data.Channels.MAG_Y;
import static io.sortie.data.Channels.MAG_Z;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.PITCH_RATE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.ROLL_RATE;
import static io.sortie.data.Channels.STATIC_PRESSURE;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.data.Channels.YAW_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import io.sortie.data.Channel;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Series;
import io.sortie.format.Decoder;
import io.sortie.format.Format;
import io.sortie.format.ReadOptions;
import io.sortie.format.Recordings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Made-up flights and short ways through a format, for the tests of devices. */
public final class Streams {
    /** 23:59:58 UTC on 14 March 2024, so that the flight crosses midnight. */
    public static final double START = 1_710_460_798;

    private Streams() {}

    public static Recording read(Format format, byte[] bytes, ReadOptions options) {
        RecordingBuilder recording = new RecordingBuilder("test");
        Decoder decoder = format.decoder(recording, options);
        decoder.feed(bytes, 0, bytes.length);
        decoder.finish();
        return recording.build();
    }

    public static Recording read(Format format, byte[] bytes) {
        return read(format, bytes, ReadOptions.defaults());
    }

    public static Recording read(Format format, String text) {
        return read(format, bytes(text));
    }

    /** What a link has delivered while it is still open. Rows with no clock arrive each second from 100. */
    public static Recording live(Format format, byte[] bytes) {
        RecordingBuilder recording = new RecordingBuilder("test");
        double[] arrival = {100};
        format.decoder(recording, ReadOptions.defaults().withArrivalClock(() -> arrival[0]++))
                .feed(bytes, 0, bytes.length);
        return recording.snapshot();
    }

    /** A real file, which must be detected as that format. */
    public static Recording real(String name, String format) {
        Recording recording = Recordings.open(Needs.realData(name));
        assertThat(recording.facts()).containsEntry(Recording.FORMAT, format);
        return recording;
    }

    public static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    public static byte[] write(Format format, Recording recording) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            format.encoder().orElseThrow().write(recording, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** The first value of each channel, in the channel's own unit. */
    public static double[] first(Recording recording, Channel... channels) {
        return first(recording, List.of(channels));
    }

    public static double[] first(Recording recording, List<Channel> channels) {
        return channels.stream()
                .mapToDouble(one -> one.unit().fromSi(recording.series(one).value(0)))
                .toArray();
    }

    public static void assertFirst(Recording recording, List<Channel> channels, double tolerance, double... values) {
        assertThat(first(recording, channels)).as("%s", channels).containsExactly(values, within(tolerance));
    }

    public static double mean(Series series) {
        return DoubleStream.of(series.values()).average().orElseThrow();
    }

    /** How often the notes with these words say it happened. */
    public static long count(Recording recording, String words) {
        return recording.notes().stream()
                .filter(note -> note.toString().contains(words))
                .mapToLong(Note::count)
                .sum();
    }

    /** Four seconds at 10 Hz in which every channel has its own value and changes. It obeys no physics. */
    public static Recording flight() {
        List<Channel> channels = List.of(
                LATITUDE,
                LONGITUDE,
                ALTITUDE,
                ALTITUDE_ELLIPSOID,
                VEL_NORTH,
                VEL_EAST,
                VEL_DOWN,
                ROLL,
                PITCH,
                HEADING,
                ROLL_RATE,
                PITCH_RATE,
                YAW_RATE,
                ACCEL_X,
                ACCEL_Y,
                ACCEL_Z,
                MAG_X,
                MAG_Y,
                MAG_Z,
                IAS,
                ALPHA,
                BETA,
                FLIGHT_PATH_ANGLE,
                STATIC_PRESSURE);
        double[] starts = {
            -33.9, -70.7, 900, 925, -30, 40, -2, 20, -5, 250, 3, -4, 7, 0.5, -0.3, -10.2, 20, -6, 41, 48, 4, -1, 2.5,
            910
        };
        double[] times =
                IntStream.range(0, 40).mapToDouble(i -> START + i / 10.0).toArray();
        List<Series> series = new ArrayList<>();
        for (int c = 0; c < starts.length; c++) {
            Channel channel = channels.get(c);
            double start = starts[c];
            double step = c < 2 ? 1e-4 : 0.03;
            double[] values = IntStream.range(0, times.length)
                    .mapToDouble(i -> channel.unit().toSi(start + i * step))
                    .toArray();
            series.add(Series.of(channel, times, values));
        }
        return Recording.of("flight", series);
    }

    /** That these channels of {@link #flight} come back whole, within a tolerance in their own units. */
    public static void assertSameFlight(Recording read, double tolerance, Channel... channels) {
        Recording flight = flight();
        for (Channel channel : channels) {
            assertThat(read.series(channel).values())
                    .as(channel.name())
                    .containsExactly(
                            flight.series(channel).values(),
                            within(channel.unit().differenceToSi(tolerance)));
        }
    }
}
