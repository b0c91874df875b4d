package io.sortie.format.device;

import io.sortie.data.Internal;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import java.util.HashSet;
import java.util.Set;

/** For a note that is true of the whole recording, and so is not to be counted at each row that shows it. */
@Internal
public final class NotesOnce {
    private final SampleSink sink;
    private final Set<Note> said = new HashSet<>();

    public NotesOnce(SampleSink sink) {
        this.sink = sink;
    }

    public void note(Note note) {
        if (said.add(note)) {
            sink.note(note);
        }
    }
}
