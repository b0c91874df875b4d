package io.sortie.format.toml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Units;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TomlSectionTest {
    @Test
    void anUnknownKeyGivesItsLineAndTheNearestName() {
        TomlSection check = TomlSection.parse("a = 1\n\n[[check]]\ntolerence = 5\n", "card.toml")
                .sections("check")
                .get(0);
        assertThatThrownBy(() -> check.allowOnly("goal", "tolerance"))
                .hasMessage("card.toml:4: unknown key 'tolerence'; did you mean 'tolerance'?");
        assertThatThrownBy(() -> check.text("truth")).hasMessageStartingWith("card.toml:3: 'truth' is missing");
    }

    @Test
    void valuesTakeUnits() {
        TomlSection section = TomlSection.parse("a = \"3600 kt\"\nb = 10.0\nc = \"5 kg\"", "f");
        assertThat(section.findSi("a", Units.METRE_PER_SECOND).orElseThrow()).isCloseTo(1852, within(1e-9));
        assertThat(section.findSi("b", Units.FOOT).orElseThrow()).isCloseTo(3.048, within(1e-12));
        assertThatThrownBy(() -> section.findSi("c", Units.FOOT))
                .hasMessageStartingWith("f:3: '5 kg' has the wrong kind");
    }

    @Test
    void aLaterVersionIsRefused() {
        assertThat(TomlSection.parse("", "f").version(1)).isEqualTo(1);
        assertThatThrownBy(() -> TomlSection.parse("version = 2", "f").version(1))
                .hasMessageContaining("upgrade");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsWhatNotepadSaves(String charset, @TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("a.toml"), "\uFEFFtitle = \"±2°\"\r\n".getBytes(charset));
        assertThat(TomlSection.read(file).text("title")).isEqualTo("±2°");
    }

    @Test
    void anyTextSurvivesQuoting() {
        String text = "R&D \"2\" C:\\new\n\t[x] é 😀";
        assertThat(TomlSection.parse(TomlText.key(text) + " = " + TomlText.quote(text), "f")
                        .text(text))
                .isEqualTo(text);
    }
}
