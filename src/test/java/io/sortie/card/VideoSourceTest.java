package io.sortie.card;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.compare.Verdict;
import io.sortie.data.BadInputException;
import io.sortie.data.Progress;
import io.sortie.data.Span;
import io.sortie.live.LiveSession;
import io.sortie.live.Rehearsal;
import io.sortie.live.Replay;
import io.sortie.report.Report;
import io.sortie.report.ReportOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.testfx.util.WaitForAsyncUtils;

/** The video's file is never there, so nothing here can have needed it or ffmpeg. */
class VideoSourceTest {
    private static final String VIDEO = "[source.cockpit]\nvideo = 'cockpit.mp4'\noffset = -500\n";
    private static final String DATA = """
            [source.das]
            file = "flight.csv"
            live = "udp://127.0.0.1:0"
            [[check]]
            channel = "das.roll"
            maximum = "30 deg"
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeFlight() throws IOException {
        Files.writeString(folder.resolve("flight.csv"), "time [s],roll [deg]\n10,0\n11,5\n12,20\n13,5\n");
    }

    @Test
    void aVideoSetsNeitherTheClockNorTheVerdictEvenWhenItComesFirst() throws IOException {
        Analysis analysis = Analysis.run(card(VIDEO + DATA));
        assertThat(analysis.span()).isEqualTo(new Span(10, 13));
        assertThat(analysis.verdict()).isEqualTo(Verdict.PASS);
        assertThat(analysis.recordings()).containsOnlyKeys("das");
        assertThat(analysis.offsets()).containsEntry("cockpit", -500.0);
        Path page = Report.of(analysis, ReportOptions.defaults()).write(folder.resolve("report"), Progress.NONE);
        assertThat(Files.readString(page)).contains("cockpit.mp4", "-500.0000 s");
    }

    @Test
    void itIsSavedWithTheCard() {
        Card card = card(VIDEO + DATA);
        Path file = folder.resolve("card.toml");
        assertThat(Cards.parse(Cards.text(card, file), file)).isEqualTo(card);
        assertThat(card.freeName("cockpit.mov")).isNotEqualTo("cockpit");
    }

    @Test
    void aCameraThatGainsIsFurtherOnThanTheCard() {
        Source camera = card(DATA + VIDEO + "drift = 100").videos().get(0);
        assertThat(camera.videoTime(-500)).isZero();
        assertThat(camera.videoTime(500)).isCloseTo(1000.1, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            offset = "auto"     | its offset cannot be auto
            drift = "auto"      | its drift cannot be auto
            file = "flight.csv" | take out its 'file'
            live = "udp://:0"   | take out its 'live'
            mount = "auto"      | take out its 'mount'
            """)
    void aKeyThatAVideoCannotHaveIsRefusedAtItsLine(String key, String message) {
        assertThatThrownBy(() -> card("[source.cockpit]\nvideo = 'a.mp4'\n" + key + "\n" + DATA))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("card.toml:3", message);
    }

    @Test
    void aVideoCannotStandAloneShareANameOrBeChecked() {
        assertThatThrownBy(() -> card(VIDEO)).hasMessageContaining("the card has none");
        assertThatThrownBy(() -> card(VIDEO + DATA + "[estimate.cockpit]\nestimator = 'tilt'\nsource = 'das'"))
                .hasMessageContaining("needs its own name");
        assertThatThrownBy(() -> Analysis.run(card(VIDEO + DATA.replace("das.roll", "cockpit.roll"))))
                .hasMessageContaining("'cockpit' is a video");
    }

    @Test
    void aLiveRunKeepsTheVideoInItsCardThroughAChange() {
        Path capture = folder.resolve("capture");
        try (LiveSession run = LiveSession.start(card(VIDEO + DATA), capture)) {
            run.change(card -> card.with(Source.named("gps").with(Source.LIVE, "udp://127.0.0.1:0")));
        }
        Card stored = Replay.analyze(capture, Progress.NONE).card();
        assertThat(stored.sources()).extracting(Source::name).containsExactly("das", "gps", "cockpit");
        Source video = stored.videos().get(0);
        assertThat(Path.of(video.settings().text(Source.VIDEO)).normalize()).isEqualTo(folder.resolve("cockpit.mp4"));
        assertThat(video.videoTime(0)).isEqualTo(500);
    }

    @Test
    void aRehearsalFliesOnlyTheRecordings() throws TimeoutException {
        Path capture = folder.resolve("capture");
        try (Rehearsal rehearsal = Rehearsal.start(card(VIDEO + DATA), capture, 100)) {
            assertThat(rehearsal.session().snapshot().links()).hasSize(1);
            WaitForAsyncUtils.waitFor(2, TimeUnit.MINUTES, rehearsal::hasLanded);
        }
        Analysis flown = Replay.analyze(capture, Progress.NONE);
        assertThat(flown.series("das.roll").size()).isEqualTo(4);
        assertThat(flown.card().videos()).hasSize(1);
    }

    private Card card(String text) {
        return Cards.parse(text, folder.resolve("card.toml"));
    }
}
