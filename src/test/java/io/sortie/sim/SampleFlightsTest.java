package io.sortie.sim;

import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.format.Recordings;
import io.sortie.format.toml.TomlSection;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleFlightsTest {
    private static final Path SAMPLES = Path.of("sample-flights");

    @ParameterizedTest
    @ValueSource(
            strings = {"sortie", "gps-bank", "phone-points", "flow-angles", "tracker-selection", "hud-tasks", "handling"
            })
    void theScenarioRemakesTheRecordingsAndTheCardsPoints(String name, @TempDir Path remade) {
        Path folder = SAMPLES.resolve(name);
        Simulation flight = Scenario.read(folder.resolve("scenario.toml")).run();
        flight.write(remade);

        for (String device : flight.devices()) {
            Recording measured = flight.recording(device);
            Recording kept = Recordings.open(folder.resolve(measured.name()));
            Recording made = Recordings.open(remade.resolve(measured.name()));
            assertThat(kept.channels()).as(kept.name()).containsExactlyInAnyOrderElementsOf(made.channels());
            made.allSeries().forEach(series -> assertSame(kept, series));
        }

        TomlSection card = TomlSection.read(folder.resolve("card.toml"));
        assertThat(card.text("title")).startsWith("Simulated");
        assertThat(points(card)).isNotEmpty().isEqualTo(points(TomlSection.read(remade.resolve("points.toml"))));
    }

    /** Another machine's sines differ in the last bit, which can tip a rounding in the file's last digit. */
    private static void assertSame(Recording kept, Series made) {
        Channel channel = made.channel();
        Series old = kept.series(channel);
        String what = kept.name() + " " + channel;
        assertThat(old.times()).as(what).containsExactly(made.times(), within(1e-5));
        double[] errors = IntStream.range(0, made.size())
                .mapToDouble(i -> channel.difference(old.value(i), made.value(i)))
                .toArray();
        double tolerance = channel.equals(LATITUDE) || channel.equals(LONGITUDE) ? 1e-8 : 1e-3;
        assertThat(Flown.rms(errors)).as(what).isLessThan(channel.unit().differenceToSi(tolerance));
    }

    private static List<List<String>> points(TomlSection card) {
        return card.sections("point").stream()
                .map(point -> List.of(point.text("name"), point.text("start"), point.text("end")))
                .toList();
    }
}
