package io.sortie.data;

import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TAS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.sortie.Signals;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecordingTest {
    @Test
    void lateSamplesAreSortedInAndCounted() {
        RecordingBuilder builder = new RecordingBuilder("r");
        double[][] samples = {{1, 10}, {3, 30}, {2, 20}, {3, 31}, {1, 10}};
        Stream.of(samples).forEach(sample -> builder.add(IAS, sample[0], sample[1]));
        Recording recording = builder.build();
        assertThat(recording.series(IAS).values()).containsExactly(10, 20, 30);
        assertThat(recording.notes())
                .extracting(Note::kind, Note::count)
                .containsExactly(
                        tuple(Note.Kind.REPAIRED, 1L), tuple(Note.Kind.SKIPPED, 1L), tuple(Note.Kind.SKIPPED, 1L));
    }

    @Test
    void channelsThatShareSomeTimesKeepTheirOwn() {
        RecordingBuilder builder = new RecordingBuilder("r");
        for (int i = 0; i < 20_000; i++) {
            builder.add(IAS, i, i);
            builder.add(TAS, i == 100 ? 100.5 : i, i);
        }
        assertThat(builder.build().series(IAS).time(100)).isEqualTo(100);
        assertThat(builder.build().series(TAS).time(100)).isEqualTo(100.5);
    }

    @Test
    void aFaultIsCountedWithItsFirstPlaces() {
        RecordingBuilder builder = new RecordingBuilder("r");
        IntStream.rangeClosed(1, 7).forEach(line -> builder.note(Note.skipped("bad row", "line " + line)));
        assertThat(builder.build().notes().get(0))
                .hasToString("skipped: bad row (7 times: line 1, line 2, line 3, line 4, line 5, ...)");
    }

    @Test
    void rowsMergeTimeBases() {
        Recording recording =
                Recording.of("r", Signals.sampled(IAS, 0, 1, 2, time -> time), Signals.everySecond(TAS, 7, 8));
        List<String> seen = new ArrayList<>();
        for (Rows row = recording.rows(); row.next(); ) {
            seen.add(row.time() + " " + row.get(IAS) + " " + row.get(TAS));
        }
        assertThat(seen).containsExactly("0.0 0.0 7.0", "0.5 0.5 NaN", "1.0 1.0 8.0");
    }

    @Test
    void aMissingChannelNamesTheNearest() {
        assertThatThrownBy(() ->
                        Recording.of("log.csv", Signals.everySecond(ROLL, 1)).series("rol"))
                .hasMessage("log.csv: no channel 'rol'; did you mean 'roll'?");
    }
}
