package io.sortie.ui;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.card.Cards;
import io.sortie.card.Source;
import io.sortie.ui.video.Clips;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.image.Image;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A numbered video beside a minute of flight whose clock starts at 1000 s, read from the window's own pixels. */
class VideoWindowTest {
    @TempDir
    Path folder;

    @Test
    void aVideoIsAddedLinedUpFollowedAndSaved() throws IOException, TimeoutException {
        Path clip = Clips.numbered(folder.resolve("cockpit.mp4"), Clips.H264);
        Path card = card("");
        List<ProcessHandle> decoders;
        try (WindowRig rig = new WindowRig(folder)) {
            rig.open(card);
            rig.answerWith(clip);
            rig.click("Sources");
            rig.click("#add-source");
            rig.moveCursor(1004.02);
            awaitFrame(rig, 100);

            // What the video shows now is at 30 s in the data.
            rig.act(() -> rig.model().viewport.moveSecondCursor(1030.02));
            rig.click("By cursors");
            awaitText(rig, "The video starts 22 s after the cursor.");
            for (int frame : new int[] {100, 480, 7, 251}) {
                rig.moveCursor(1026.02 + frame / 25.0);
                awaitFrame(rig, frame);
            }
            for (int frame = 254; frame < 300; frame += 3) {
                rig.act(() -> {
                    rig.model().playback.playing.set(true);
                    rig.model().playback.advance(0.12);
                    rig.model().playback.playing.set(false);
                });
                awaitFrame(rig, frame);
            }
            rig.moveCursor(1046.1);
            awaitText(rig, "The video ends before the cursor.");

            rig.robot.push(KeyCode.CONTROL, KeyCode.S);
            rig.await("the card to be saved", () -> !rig.model().session.unsaved.get());
            assertThat(Files.readString(card)).contains("[source.cockpit]", "video = \"cockpit.mp4\"");
            assertThat(Cards.read(card).videos().get(0).settings().number(Source.OFFSET))
                    .isEqualTo(1026);

            rig.moveCursor(1030.02);
            awaitFrame(rig, 100);
            decoders = Clips.decoders(clip);
            assertThat(decoders).isNotEmpty();
            rig.act(rig.stage()::hide);
            rig.await("ffmpeg to end with the window", () -> decoders.stream().noneMatch(ProcessHandle::isAlive));
        }
    }

    @Test
    void aCardOpensWithoutItsVideo() throws IOException, TimeoutException {
        try (WindowRig rig = new WindowRig(folder)) {
            rig.open(card("[source.cockpit]\nvideo = 'gone.mp4'\n"));
            awaitText(rig, folder.resolve("gone.mp4") + " is missing.");
        }
    }

    private Path card(String more) throws IOException {
        Files.writeString(
                folder.resolve("flight.csv"),
                IntStream.rangeClosed(0, 60)
                        .mapToObj(second -> (1000 + second) + "," + second + "\n")
                        .collect(Collectors.joining("", "time [s],roll [deg]\n", "")));
        return Files.writeString(folder.resolve("card.toml"), "[source.das]\nfile = 'flight.csv'\n" + more);
    }

    private static void awaitFrame(WindowRig rig, int frame) {
        Node picture = rig.find("#video");
        rig.await("frame " + frame, () -> number(picture) == frame);
    }

    /** And for the picture, which is drawn after its text is set, to have no frame. */
    private static void awaitText(WindowRig rig, String text) {
        Node picture = rig.find("#video");
        rig.await(text, () -> text.equals(picture.getAccessibleText()) && number(picture) == 0);
    }

    /** The frame is 5 by 3, and is fitted above a caption of 18 pixels. */
    private static int number(Node picture) {
        Image seen = picture.snapshot(null, null);
        double width = Math.min(seen.getWidth(), (seen.getHeight() - 18) * 5 / 3);
        return Clips.number(share -> seen.getPixelReader()
                        .getColor(
                                (int) (seen.getWidth() / 2 + (share - 0.5) * width), (int) (seen.getHeight() - 18) / 2)
                        .getBlue()
                > 0.9);
    }
}
