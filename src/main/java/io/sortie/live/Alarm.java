package io.sortie.live;

import io.sortie.data.Event;
import io.sortie.data.Span;

/**
 * Something that needed the engineer's attention. It latches: it stays pending until it is both over and acknowledged.
 *
 * @param key the same for every alarm of one cause
 * @param span from when the cause began to when it ended, or to now
 */
public record Alarm(String key, String text, Span span, boolean active, boolean acknowledged) {
    public boolean isPending() {
        return active || !acknowledged;
    }

    Event toEvent() {
        return new Event(Event.Kind.ALARM, span, text);
    }
}
