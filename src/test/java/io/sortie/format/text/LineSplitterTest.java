package io.sortie.format.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.RecordingBuilder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineSplitterTest {
    private final RecordingBuilder sink = new RecordingBuilder("test");

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeWithOrWithoutAMarkByteByByte(String charset) {
        for (String mark : List.of("", "\uFEFF")) {
            assertThat(split((mark + "roll [°]\r\n🛩 1\n").getBytes(Charset.forName(charset)), 1))
                    .containsExactly("1 roll [°]", "2 🛩 1");
        }
    }

    @Test
    void readsALegacyCodePage() {
        assertThat(split("oat [°C] €\n".getBytes(Charset.forName("windows-1252")), 3))
                .containsExactly("1 oat [°C] €");
    }

    @Test
    void numbersLinesAsAnEditorDoesWhateverEndsThem() {
        assertThat(split("a\r\nb\rc\n\n\r\nd")).containsExactly("1 a", "2 b", "3 c", "6 d torn");
    }

    @Test
    void aLongRunOfNulsTearsALineAndAShortOnePadsIt() {
        assertThat(split("one\0\0,1\ntw" + "\0".repeat(512) + "three\n\0\0four\nfi" + "\0".repeat(99)))
                .containsExactly("1 one ,1", "2 tw torn", "2 three", "3 four", "4 fi torn");
        assertThat(sink.build().notes()).singleElement().extracting(Note::count).isEqualTo(4L);
    }

    @Test
    void skipsAnOverlongLineAndKeepsTheRest() {
        assertThat(split("a\n" + "x".repeat(LineSplitter.LONGEST_LINE + 1) + "\nb\n"))
                .containsExactly("1 a", "3 b");
        assertThat(sink.build().notes().toString()).contains("longer than the limit of 1 MB (line 2)");
    }

    @Test
    void refusesALineThatNeverEnds() {
        LineSplitter splitter = new LineSplitter(sink, line -> {});
        byte[] chunk = "x".repeat(1 << 20).getBytes(StandardCharsets.US_ASCII);
        assertThatThrownBy(() -> IntStream.range(0, 17).forEach(i -> splitter.feed(chunk, 0, chunk.length)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("limit of 1 MB");
    }

    private List<String> split(String text) {
        return split(text.getBytes(StandardCharsets.UTF_8), 1000);
    }

    private List<String> split(byte[] bytes, int chunk) {
        List<String> lines = new ArrayList<>();
        LineSplitter splitter = new LineSplitter(
                sink, line -> lines.add(line.number() + " " + line.text() + (line.isTorn() ? " torn" : "")));
        for (int at = 0; at < bytes.length; at += chunk) {
            splitter.feed(bytes, at, Math.min(chunk, bytes.length - at));
        }
        splitter.finish();
        return lines;
    }
}
