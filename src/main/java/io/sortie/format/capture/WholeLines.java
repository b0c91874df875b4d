package io.sortie.format.capture;

import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.Decoder;
import io.sortie.format.text.LineSplitter;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Feeds a decoder only lines that have ended. A row cut short by a dropped link can still look like a whole one. */
final class WholeLines implements Decoder {
    private final Decoder decoder;
    private final SampleSink sink;
    private final ByteArrayOutputStream partial = new ByteArrayOutputStream();

    WholeLines(Decoder decoder, SampleSink sink) {
        this.decoder = decoder;
        this.sink = sink;
    }

    @Override
    public void feed(byte[] bytes, int offset, int length) {
        int end = offset + length;
        while (end > offset && !TableText.isLineEnd(bytes[end - 1])) {
            end--;
        }
        // Past the limit the decoder is given the line, to refuse it in its own words.
        if (partial.size() + length > LineSplitter.LONGEST_LINE && end == offset) {
            end = offset + length;
        }
        if (end > offset) {
            if (partial.size() > 0) {
                decoder.feed(partial.toByteArray(), 0, partial.size());
                partial.reset();
            }
            decoder.feed(bytes, offset, end - offset);
        }
        partial.write(bytes, end, offset + length - end);
    }

    @Override
    public void finish() {
        if (!partial.toString(StandardCharsets.ISO_8859_1).isBlank()) {
            sink.note(Note.skipped("row that had not ended when the link did", "the end of a connection"));
        }
        decoder.finish();
    }
}
