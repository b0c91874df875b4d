package io.sortie.format;

import io.sortie.data.BadInputException;
import io.sortie.data.SampleSink;
import java.util.Optional;

/**
 * A kind of recording. A plug-in lists its own in {@code META-INF/services/io.sortie.format.Format}; one of Sortie's
 * has a line in {@link Formats}. One instance serves every input and thread, so state belongs in the decoder.
 */
public interface Format {
    /** How sure a format is that some bytes are its own. */
    enum Match {
        NO,
        /** They could be, as any table could be a DAS's. */
        POSSIBLE,
        /** They hold its marks, but a built-in format that wraps it may claim them too. */
        LIKELY,
        CERTAIN
    }

    /** What {@code --format} calls it. */
    String name();

    /** A few words for help and {@code info}. */
    String description();

    /**
     * Judges the first bytes of an input, which may be anything, and never throws. On a live link they may be very few,
     * and begin and end mid-frame.
     */
    Match recognise(byte[] head);

    /**
     * A new decoder for one input. It gives seconds, SI values and radians, in the sensor's forward, right and down.
     *
     * @throws BadInputException if the options cannot work, as with a profile that has a mistake
     */
    Decoder decoder(SampleSink sink, ReadOptions options);

    /** Present when Sortie can also write this format. */
    default Optional<Encoder> encoder() {
        return Optional.empty();
    }
}
