package io.sortie.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Series;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Ways through a decoder, and the properties that every decoder must have. */
public final class Decoding {
    private Decoding() {}

    public static Recording whole(Format format, byte[] bytes) {
        return fed(format, bytes, () -> Math.max(1, bytes.length));
    }

    public static Recording whole(Format format, String text) {
        return whole(format, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Every sample, note, fact and event, in a form that is equal only for equal recordings. */
    public static List<String> contents(Recording recording) {
        return Stream.of(
                        samples(recording), recording.notes(), recording.facts().entrySet(), recording.events())
                .flatMap(Collection::stream)
                .map(String::valueOf)
                .toList();
    }

    public static List<String> samples(Recording recording) {
        return recording.allSeries().stream()
                .map(series -> series.channel() + " [" + series.channel().unit() + "] "
                        + Arrays.toString(series.times()) + Arrays.toString(series.values()))
                .toList();
    }

    /** A channel's values in its own unit, rounded to hide the conversion. */
    public static double[] shown(Recording recording, String channel) {
        Series series = recording.series(channel);
        return DoubleStream.of(series.values())
                .map(value -> Math.rint(1e8 * series.channel().unit().fromSi(value)) / 1e8 + 0.0)
                .toArray();
    }

    public static String notes(Recording recording) {
        return recording.notes().stream().map(Note::toString).collect(Collectors.joining("\n"));
    }

    public static void assertChunksChangeNothing(Format format, byte[] bytes, long seed) {
        Random random = new Random(seed);
        int largest = 1 << random.nextInt(10);
        assertThat(outcome(() -> fed(format, bytes, () -> 1 + random.nextInt(largest))))
                .isEqualTo(outcome(() -> whole(format, bytes)));
    }

    /** Damaged input is read or refused in one line, and the same way however it is chunked. */
    public static void assertSurvivesDamage(Format format, byte[] bytes, long seed) {
        byte[] damaged = damaged(bytes, new Random(seed));
        format.recognise(damaged);
        assertChunksChangeNothing(format, damaged, seed);
    }

    /** With up to eight bytes changed, stretches cut out or repeated, or runs of NULs put in. */
    public static byte[] damaged(byte[] bytes, Random random) {
        String marks = "\",;\t\n\r .:-eE0123456789/#[(";
        StringBuilder text = new StringBuilder(new String(bytes, StandardCharsets.ISO_8859_1));
        for (int faults = 1 + random.nextInt(8); faults > 0 && text.length() > 0; faults--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + 1 + random.nextInt(1 << random.nextInt(9)));
            switch (random.nextInt(6)) {
                case 0 -> text.setCharAt(at, (char) random.nextInt(256));
                case 1 -> text.delete(at, end);
                case 2 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
                case 3 -> text.insert(at, "\0".repeat(end - at));
                case 4 -> text.setLength(Math.max(at, random.nextInt(text.length())));
                default -> text.setCharAt(at, marks.charAt(random.nextInt(marks.length())));
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private static List<String> outcome(Supplier<Recording> read) {
        try {
            return contents(read.get());
        } catch (BadInputException refusal) {
            return List.of(String.valueOf(refusal.getMessage()));
        }
    }

    private static Recording fed(Format format, byte[] bytes, IntSupplier lengths) {
        RecordingBuilder recording = new RecordingBuilder("test");
        Decoder decoder = format.decoder(recording, ReadOptions.defaults());
        int at = 0;
        while (at < bytes.length) {
            int length = Math.min(bytes.length - at, lengths.getAsInt());
            // A buffer of its own, with an offset, that is wiped afterwards.
            byte[] buffer = new byte[length + 2];
            System.arraycopy(bytes, at, buffer, 1, length);
            decoder.feed(buffer, 1, length);
            Arrays.fill(buffer, (byte) '?');
            at += length;
        }
        decoder.finish();
        return recording.build();
    }
}
