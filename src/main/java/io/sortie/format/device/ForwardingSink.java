package io.sortie.format.device;

import io.sortie.data.Event;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;

/** A sink that changes what becomes of samples, and passes notes, facts and events on. */
public abstract class ForwardingSink implements SampleSink {
    protected final SampleSink target;

    protected ForwardingSink(SampleSink target) {
        this.target = target;
    }

    @Override
    public void note(Note note) {
        target.note(note);
    }

    @Override
    public void describe(String key, String value) {
        target.describe(key, value);
    }

    @Override
    public void event(Event event) {
        target.event(event);
    }
}
