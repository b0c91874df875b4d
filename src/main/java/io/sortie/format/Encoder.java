package io.sortie.format;

import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a recording as a device would send it. */
@FunctionalInterface
public interface Encoder {
    /**
     * Gives the frames in time order; a header takes the time of the first sample.
     *
     * @throws BadInputException if the recording has nothing that the format can hold
     */
    void encode(Recording recording, Frames frames) throws IOException;

    default void write(Recording recording, OutputStream out) throws IOException {
        encode(recording, (time, bytes) -> out.write(bytes));
    }

    /**
     * Takes whole lines or packets, each with the time, in seconds on the recording's clock, at which the device would
     * send it.
     */
    @FunctionalInterface
    interface Frames {
        void accept(double time, byte[] bytes) throws IOException;
    }
}
