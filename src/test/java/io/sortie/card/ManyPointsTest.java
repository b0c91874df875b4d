package io.sortie.card;

import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.Signals;
import io.sortie.data.Recording;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A point's check holds errors only for its point. Whole, those below would need over 2 GB. */
class ManyPointsTest {
    private static final List<String> CHECKS = List.of(
            "channel = 'a.roll'; target = %d; tolerance = 1",
            "channel = 'a.roll'; maximum = %d",
            "truth = 'a.roll'; estimate = 'a.pitch'; tolerance = %d; when = 'a.roll < 90 deg'",
            "kind = 'position'; truth = 'a'; estimate = 'a'; tolerance = %d",
            "kind = 'refresh'; channel = 'a.roll'; tolerance = '%d s'");

    @Test
    void twoHundredPointChecksOnAnHourAtAHundredHertzFitInASmallHeap() throws IOException, InterruptedException {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx100m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ManyPointsTest.class.getName())
                .redirectErrorStream(true)
                .start();

        String printed = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(child.waitFor()).as(printed).isZero();
        assertThat(printed).contains("200 results of 1001 errors");
    }

    public static void main(String[] args) {
        StringBuilder card = new StringBuilder("[source.a]; file = 'a'; ");
        for (int i = 0; i < 200; i++) {
            card.append("[[point]]; name = 'P%d'; start = %d; end = %d; ".formatted(i, 17 * i + 1, 17 * i + 11));
            card.append("[[point.check]]; " + CHECKS.get(i % CHECKS.size()).formatted(i + 1) + "; ");
        }
        Recording flight = Recording.of(
                "a",
                List.of(ROLL, PITCH, LATITUDE, LONGITUDE).stream()
                        .map(channel -> Signals.sampled(channel, 0, 3600, 100, Math::sin))
                        .toList());
        long whole = Analysis.of(
                        Cards.parse(card.toString().replace("; ", "\n"), Path.of("card.toml")), Map.of("a", flight))
                .results()
                .stream()
                .filter(result -> result.statistics().n() == 1001)
                .count();
        System.out.println(whole + " results of 1001 errors");
    }
}
