package io.sortie.format;

import io.sortie.data.BadInputException;
import io.sortie.data.SampleSink;

/** A format whose recordings may be several files. It is offered every zip and folder. */
public interface BundleFormat extends Format {
    /** Judges a folder or a zip by its files' names and first bytes. */
    Match recognise(Bundle bundle);

    /**
     * Reads the whole recording.
     *
     * @throws BadInputException if nothing can be read
     */
    void read(Bundle bundle, SampleSink sink, ReadOptions options);
}
