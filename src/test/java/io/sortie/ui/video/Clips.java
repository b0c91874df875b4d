package io.sortie.ui.video;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Generated videos, 20 s at 25 frames a second, in which each frame shows its own number as ten bars of binary. */
public final class Clips {
    public static final int RATE_HERTZ = 25;

    /** As a camera's: frames that are stored out of order, and a key frame only every 4 s. */
    public static final String H264 = "-c:v libx264 -g 100 -sc_threshold 0 -bf 2";

    private static final int BARS = 10;
    private static final String FRAMES =
            "color=s=160x96:r=25:d=20,format=gray,geq=lum='255*mod(floor(N/pow(2,floor(X/16))),2)',format=yuv420p";

    private Clips() {}

    /** With those options for its encoder, parted by spaces. */
    public static Path numbered(Path file, String options) {
        List<String> command = new ArrayList<>(List.of(Needs.program("ffmpeg").toString()));
        command.addAll(List.of("-nostdin", "-y", "-v", "error", "-f", "lavfi", "-i", FRAMES));
        command.addAll(List.of(options.split(" ")));
        command.add("file:" + file);
        try {
            Process ffmpeg =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String said = new String(ffmpeg.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(ffmpeg.onExit().join().exitValue()).as(said).isZero();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }

    /** The number in a frame, given whether it is white at each share of its width. */
    public static int number(DoublePredicate white) {
        return IntStream.range(0, BARS)
                .map(bar -> white.test((bar + 0.5) / BARS) ? 1 << bar : 0)
                .sum();
    }

    /** The ffmpeg processes of this program that are reading a file. */
    public static List<ProcessHandle> decoders(Path file) {
        return ProcessHandle.current()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains(file.toString()))
                .toList();
    }
}
