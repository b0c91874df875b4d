package io.sortie.ui.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Needs;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads each frame's number from its pixels, and holds it to the time that was asked for. */
class VideoTest {
    private static final int NONE = -1;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "clip.mp4, " + Clips.H264,
        "late.mp4, " + Clips.H264 + " -output_ts_offset 7.3",
        "late.mkv, " + Clips.H264 + " -output_ts_offset 3600",
        "camcorder.mts, " + Clips.H264 + " -f mpegts",
        "old.mts, -c:v mpeg4 -g 100 -sc_threshold 1000000000 -q 2 -f mpegts",
        "old.avi, -c:v mjpeg -q 2"
    })
    void theFrameIsTheCursorsAfterSeekingAndInReplay(String name, String options) {
        Path file = Clips.numbered(folder.resolve(name), options);
        try (Video video = open(file)) {
            for (int frame : new int[] {0, 437, 199, 200, 201, 198, 499, 13, 310, 1}) {
                Still still = video.at((frame + 0.5) / Clips.RATE_HERTZ);
                assertThat(number(still)).as(still.reason()).isEqualTo(frame);
                assertThat(still.seconds()).isCloseTo((double) frame / Clips.RATE_HERTZ, within(0.001));
            }
            List<ProcessHandle> playing = Clips.decoders(file);
            for (int sixtieth = 3; sixtieth < 15 * 60; sixtieth++) {
                assertThat(number(video.at(sixtieth / 60.0))).isEqualTo(sixtieth * Clips.RATE_HERTZ / 60);
            }
            assertThat(Clips.decoders(file))
                    .as("replay starts no other process")
                    .hasSize(1)
                    .isSubsetOf(playing);
        }
    }

    @Test
    void framesGoByTheirOwnTimesWhenTheRateVaries() {
        // Every frame for 4 s, then every fifth, then none from 12 s to 16 s, and then every second one.
        String uneven = "-vf select='lt(n,100)+between(n,100,299)*not(mod(n,5))+gte(n,400)*not(mod(n,2))' -vsync vfr ";
        try (Video video = open(Clips.numbered(folder.resolve("phone.mp4"), uneven + Clips.H264))) {
            assertThat(numbers(video, 9.39, 2.01, 17.07, 11.9, 14, 15.99, 16, 4.19))
                    .containsExactly(230, 50, 426, 295, NONE, NONE, 400, 100);
            assertThat(numbers(video, 11, 12, 13, 14, 15, 16.1)).containsExactly(275, 295, NONE, NONE, NONE, 402);
            assertThat(video.at(13).reason()).isEqualTo("The video has no frame at the cursor.");
        }
    }

    @Test
    void thereIsNoFrameOutsideTheVideo() {
        try (Video video = open(Clips.numbered(folder.resolve("clip.mp4"), Clips.H264))) {
            assertThat(numbers(video, 0, -0.01, 19.99, 20.01, 5, 3000, 1e9, 19.97, 21))
                    .containsExactly(0, NONE, 499, NONE, 125, NONE, NONE, 499, NONE);
            assertThat(video.at(-12).reason()).isEqualTo("The video starts 12 s after the cursor.");
            assertThat(video.at(60).reason()).isEqualTo("The video ends before the cursor.");
        }
    }

    @Test
    void aVideoThatWasShotOnItsSideIsUpright() throws IOException {
        Path file = Clips.numbered(folder.resolve("side.mp4"), "-vf transpose=cclock " + Clips.H264);
        byte[] bytes = Files.readAllBytes(file);
        // A phone writes a quarter turn clockwise into the track header's matrix, in 16.16 fixed point.
        int matrix = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("tkhd") + 44;
        ByteBuffer.wrap(bytes, matrix, 20)
                .putInt(0)
                .putInt(1 << 16)
                .putInt(0)
                .putInt(-1 << 16)
                .putInt(0);
        try (Video video = open(Files.write(file, bytes))) {
            assertThat(numbers(video, 1.01, 15.01)).containsExactly(25, 375);
            assertThat(video.at(1).image())
                    .extracting(BufferedImage::getWidth, BufferedImage::getHeight)
                    .containsExactly(160, 96);
        }
    }

    @Test
    void aLargeFrameIsShrunkAndItsPixelsAreMadeSquare() {
        try (Video video = open(
                Clips.numbered(folder.resolve("hdv.mp4"), "-t 0.2 -vf scale=1440:1080,setsar=4/3 " + Clips.H264))) {
            assertThat(video.at(0).image())
                    .extracting(BufferedImage::getWidth, BufferedImage::getHeight)
                    .containsExactly(1280, 720);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"-version", "concat:a.mp4", "pipe:0", "a 'b' $HOME;%03d.mp4"})
    void anyNameIsOnlyAFilesName(String name) throws IOException {
        Path file = Files.move(Clips.numbered(folder.resolve("clip.mp4"), "-t 1 " + Clips.H264), folder.resolve(name));
        try (Video video = open(file)) {
            assertThat(number(video.at(0.5))).isEqualTo(12);
        }
        assertThat(Ffmpeg.command(Path.of("ffmpeg"), Path.of(name), 1280, 0, 0))
                .containsSequence("-i", "file:" + Path.of(name).toAbsolutePath());
    }

    @Test
    void aPlaylistIsNotFollowed() throws IOException {
        Clips.numbered(folder.resolve("other.mp4"), "-t 1 " + Clips.H264);
        try (Video video =
                open(Files.writeString(folder.resolve("list.mp4"), "ffconcat version 1.0\nfile other.mp4\n"))) {
            assertThat(video.at(0.5).reason()).startsWith("list.mp4 is damaged, or is not a video");
        }
    }

    @Test
    void aMissingOrDamagedFileIsExplainedUntilItIsMended() throws IOException {
        byte[] whole = Files.readAllBytes(Clips.numbered(folder.resolve("whole.mp4"), Clips.H264));
        Path file = folder.resolve("clip.mp4");
        try (Video video = open(file)) {
            assertThat(video.at(1).reason()).isEqualTo(file + " is missing.");
            Files.write(file, Arrays.copyOf(whole, whole.length / 2));
            assertThat(video.at(1).reason()).startsWith("clip.mp4 is damaged").contains("moov atom not found");
            Files.write(file, whole);
            assertThat(number(video.at(1))).isEqualTo(25);
        }
    }

    @Test
    void aFileThatWasCutShortShowsWhatItHas() throws IOException {
        Path file = Clips.numbered(folder.resolve("clip.mkv"), Clips.H264);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));
        try (Video video = open(file)) {
            assertThat(numbers(video, 18, 5, 19, 1)).containsExactly(NONE, 125, NONE, 25);
        }
    }

    @Test
    void aDecoderThatDiesIsNotTakenForTheEnd() {
        Path file = Clips.numbered(folder.resolve("clip.mp4"), Clips.H264);
        try (Video video = open(file)) {
            video.at(1);
            Clips.decoders(file).forEach(ProcessHandle::destroyForcibly);
            assertThat(numbers(video, 3, 3.5, 15)).containsExactly(75, 87, 375);
        }
    }

    @Test
    void closingEndsTheProcessAndStartsNoOther() {
        Path file = Clips.numbered(folder.resolve("clip.mp4"), Clips.H264);
        Video video = open(file);
        video.at(10);
        List<ProcessHandle> running = Clips.decoders(file);
        assertThat(running).isNotEmpty();
        video.close();
        running.forEach(process -> process.onExit().join());
        assertThat(number(video.at(2))).isEqualTo(NONE);
        assertThat(Clips.decoders(file)).isEmpty();
    }

    @Test
    void withoutFfmpegItSaysHowToInstallIt() throws IOException {
        try (Video video = new Video(Files.createFile(folder.resolve("clip.mp4")), 1280, folder.toString())) {
            assertThat(video.at(0).reason()).contains("needs ffmpeg", "Install it");
        }
        assertThatThrownBy(() -> Ffmpeg.find("", "Linux")).hasMessageContaining("apt-get install ffmpeg");
        assertThatThrownBy(() -> Ffmpeg.find("", "Mac OS X")).hasMessageContaining("brew install ffmpeg");
        assertThatThrownBy(() -> Ffmpeg.find("", "Windows 11")).hasMessageContaining("winget install ffmpeg");
    }

    @Test
    void aRelativeFolderOfThePathIsPassedOver() {
        Path relative =
                Path.of("").toAbsolutePath().relativize(Needs.program("ffmpeg").getParent());
        assertThatThrownBy(() -> Ffmpeg.find(relative.toString(), "Linux")).hasMessageContaining("not on the PATH");
    }

    private static Video open(Path file) {
        return new Video(file, 1280);
    }

    private static int[] numbers(Video video, double... seconds) {
        return Arrays.stream(seconds).mapToInt(time -> number(video.at(time))).toArray();
    }

    private static int number(Still still) {
        BufferedImage image = still.image();
        return image == null
                ? NONE
                : Clips.number(share ->
                        (image.getRGB((int) (share * image.getWidth()), image.getHeight() / 2) & 0xff) > 128);
    }
}
