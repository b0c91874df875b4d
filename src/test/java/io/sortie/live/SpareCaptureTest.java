package io.sortie.live;

import static io.sortie.data.Channels.ROLL;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.data.Progress;
import io.sortie.format.Recordings;
import io.sortie.link.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpareCaptureTest {
    @TempDir
    Path root;

    @Test
    void aRunWhoseFolderGoesAwayIsWholeInTheSpare() throws IOException {
        Path device = Files.writeString(root.resolve("device.csv"), "time [s],roll [deg]\n");
        Path asked = root.resolve("flight");
        Path spare = root.resolve("other/flight-spare");
        LiveSession session = LiveSession.start(
                LiveSession.cardFor(List.of("tail:" + device)), asked, List.of(root.resolve("other")));
        try (session) {
            session.togglePoint("Turn");
            send(session, device, 0, 100);
            Files.move(asked, root.resolve("elsewhere"));
            Await.until(
                    "an alarm says where",
                    () -> session.snapshot().pendingAlarms().stream()
                            .anyMatch(alarm -> alarm.text().endsWith("recording goes on in " + spare)));
            send(session, device, 100, 200);
        }

        assertThat(session.folder()).isEqualTo(spare);
        assertThat(session.shortfall()).startsWith(asked + ": ").endsWith("the whole capture is in " + spare);
        assertThat(Recordings.open(spare.resolve("sources/1")).series(ROLL).size())
                .isEqualTo(200);
        LiveSnapshot replay = Replay.of(spare, Progress.NONE);
        assertThat(replay.alarms()).isEqualTo(session.snapshot().alarms());
        assertThat(replay.marks()).hasSize(1).isEqualTo(session.snapshot().marks());
    }

    private static void send(LiveSession session, Path device, int from, int to) throws IOException {
        List<String> rows = IntStream.range(from, to)
                .mapToObj(i -> i / 100.0 + "," + i % 30)
                .toList();
        Files.write(device, rows, StandardOpenOption.APPEND);
        Await.until("the rows are in", () -> session.snapshot().links().get(0).rows() == to);
    }
}
