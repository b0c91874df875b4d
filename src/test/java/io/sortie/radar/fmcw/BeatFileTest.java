package io.sortie.radar.fmcw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BeatFileTest {
    /** A 24 GHz radar with odd sizes, unlike the standard one in every number. */
    private static final Waveform OTHER = new Waveform(24e9, 200e6, 4000, 1e6, 80, 255, 243);

    @TempDir
    Path folder;

    @Test
    void aFileWrittenByTheDocumentedLayoutIsProcessed() throws IOException {
        Recording readings = Receiver.process(Files.write(folder.resolve("own.beat"), recorded(1)), beam -> Double.NaN);

        assertThat(readings.channelNames()).containsExactly("range_2", "doppler_2");
        assertThat(readings.series("range_2").time(0)).isEqualTo(12.5);
        assertThat(readings.series("range_2").value(0)).isCloseTo(50, within(0.1));
        assertThat(readings.series("doppler_2").value(0)).isCloseTo(8, within(0.02));
    }

    /** Release 0.1.0 wrote it, of simulated targets at 10 m closing at 3 m/s and at 15 m opening at 5 m/s. */
    @Test
    void aVersion1FileOpensWhole() {
        Path file = Path.of("src/test/resources/io/sortie/radar/fmcw/version-1.beat");
        Waveform waveform = new Waveform(24e9, 150e6, 4000, 2e5, 20, 32, 48);
        List<Dwell> dwells = new ArrayList<>();
        List<Note> notes = new ArrayList<>();

        BeatFile.read(file, dwells::add, notes::add);
        Recording readings = Receiver.process(file, beam -> 0);

        assertThat(notes).isEmpty();
        assertThat(dwells)
                .extracting(
                        Dwell::time,
                        Dwell::beam,
                        dwell -> dwell.signal().waveform(),
                        dwell -> dwell.signal().sample(0, 0),
                        dwell -> dwell.signal().sample(31, 47))
                .containsExactly(
                        tuple(12.5, 1, waveform, -0.19451960921287537, -0.1822608858346939),
                        tuple(12.75, 3, waveform, -0.36429160833358765, 0.4802403151988983));
        assertThat(readings.channelNames()).containsExactly("range_1", "doppler_1", "range_3", "doppler_3");
        assertThat(readings.allSeries().stream()
                        .mapToDouble(series -> series.value(0))
                        .toArray())
                .containsExactly(new double[] {10, 3, 15, -5}, within(0.01));
    }

    @Test
    void whatIsWrittenIsReadAndATornEndIsNoted() throws IOException {
        Path file = folder.resolve("torn.beat");
        BeatSignal signal = BeatSignal.of(OTHER, List.of(new Reading(40, 3)));
        BeatFile.write(
                file,
                OTHER,
                out -> Stream.of(1, 2).map(beam -> new Dwell(7, beam, signal)).forEach(out));
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 10));
        List<Dwell> dwells = new ArrayList<>();
        List<Note> notes = new ArrayList<>();

        BeatFile.read(file, dwells::add, notes::add);

        assertThat(dwells).hasSize(1);
        assertThat(dwells.get(0).signal().sweep(254)).isEqualTo(signal.sweep(254));
        assertThat(notes).singleElement().asString().contains("ends inside a dwell", "dwell 2");
    }

    @Test
    void aLaterVersionAndAnImpossibleHeaderAreRefused() throws IOException {
        Path later = Files.write(folder.resolve("later.beat"), recorded(2));
        byte[] huge = recorded(1);
        huge[15] = 0x7f;
        Path impossible = Files.write(folder.resolve("huge.beat"), huge);

        assertThatThrownBy(() -> Receiver.process(later, beam -> 0)).hasMessageContainingAll("later.beat", "version 2");
        assertThatThrownBy(() -> Receiver.process(impossible, beam -> 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("huge.beat");
    }

    /** A converter's counts for a target at 50 m closing at 8 m/s, from the delay of a linear sweep. */
    private static byte[] recorded(int version) {
        ByteBuffer bytes = ByteBuffer.allocate(72 + 4 * 255 * 243).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("SORTBEAT".getBytes(StandardCharsets.US_ASCII))
                .putInt(version)
                .putInt(255)
                .putInt(243);
        DoubleStream.of(24e9, 200e6, 4000, 1e6, 80).forEach(bytes::putDouble);
        bytes.putDouble(12.5).putInt(2);
        for (int k = 0; k < 255; k++) {
            for (int n = 0; n < 243; n++) {
                double delay = 2 * (50 - 8 * ((k - 127.5) / 4000 + n / 1e6)) / 299_792_458;
                bytes.putFloat(
                        Math.round(2048 + 300 * Math.cos(2 * Math.PI * delay * (24e9 + 200e6 * 4000 * n / 1e6))));
            }
        }
        return bytes.array();
    }
}
