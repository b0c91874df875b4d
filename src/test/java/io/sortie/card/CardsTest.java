package io.sortie.card;

import static io.sortie.data.Channels.ACCEL_X;
import static io.sortie.data.Channels.HEAD_ACCEL_X;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortie.compare.Tolerance;
import io.sortie.data.Span;
import io.sortie.data.Units;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CardsTest {
    private static Card versionOne(Path folder) throws IOException {
        try (InputStream in = CardsTest.class.getResourceAsStream("version-1.toml")) {
            return Cards.read(Files.write(folder.toRealPath().resolve("card.toml"), in.readAllBytes()));
        }
    }

    @Test
    void aCardOfVersionOneOpensWhole(@TempDir Path folder) throws IOException {
        Card card = versionOne(folder);
        assertThat(card.names()).containsExactly("truth", "helmet", "bank", "derived");
        assertThat(card.sources().get(1).file()).contains(folder.toRealPath().resolve("data/helmet.txt"));
        assertThat(card.sources().get(1).inRole(ACCEL_X)).isEqualTo(HEAD_ACCEL_X);
        assertThat(card.estimates())
                .containsExactly(Estimate.of("bank", "gps-bank", "truth", "derived")
                        .with("method", "bearing")
                        .with("scale", "0.7")
                        .withCausal(true));
        assertThat(Stream.concat(card.checks().stream(), card.points().get(0).checks().stream())
                        .map(Check::kind)
                        .distinct())
                .extracting(Check.Kind::label)
                .containsExactlyInAnyOrder(
                        "error", "target", "position", "refresh", "limits", "settle", "spot", "repeatability");
        assertThat(card.checks().get(1).tolerance(Units.DEGREE)).isEqualTo(new Tolerance(degrees(5), degrees(3), 99));
        // 14:00:00 UTC on 1 June 2024.
        Span sortie = new Span(1_717_250_400, 1_717_254_000);
        assertThat(card.points().get(0).end().on(sortie)).isEqualTo(sortie.start() + 200);
        assertThat(card.remarks().get(0).at().on(sortie)).isEqualTo(sortie.start() + 300);
    }

    @Test
    void savingLosesNothing(@TempDir Path folder) throws IOException {
        Card card = versionOne(folder);
        Path copy = folder.toRealPath().resolve("copy.toml");
        Cards.write(card, copy);
        assertThat(Cards.read(copy)).isEqualTo(card);
    }

    @Test
    void aCardIsNotSavedOverItsOwnRecording(@TempDir Path folder) throws IOException {
        Path recording = Files.writeString(folder.resolve("truth.csv"), "flight data");
        assertThatThrownBy(() -> Cards.write(versionOne(folder), recording)).hasMessageContaining("this is an input");
        assertThat(recording).hasContent("flight data");
    }
}
