package io.sortie.format;

import io.sortie.data.SampleSink;
import java.util.Optional;

/** A kind of recording. A new one is a class that implements this and a line in {@link Formats}. */
public interface Format {
    /** How sure a format is that some bytes are its own. */
    enum Match {
        NO,
        /** They could be, as any table could be a DAS's. */
        POSSIBLE,
        /** They hold its marks, but a format that wraps it may claim them too. */
        LIKELY,
        CERTAIN
    }

    /** What {@code --format} calls it. */
    String name();

    /** A few words for help and {@code info}. */
    String description();

    /** Judges the first bytes of an input. On a live link they may begin and end mid-frame. */
    Match recognise(byte[] head);

    Decoder decoder(SampleSink sink, ReadOptions options);

    /** Present when Sortie can also write this format. */
    default Optional<Encoder> encoder() {
        return Optional.empty();
    }
}
