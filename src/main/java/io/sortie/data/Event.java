package io.sortie.data;

/** Something that happened during a recording. A remark is an instant; a test point or an alarm lasts. */
public record Event(Kind kind, Span span, String text) {
    /** Who or what made the event. */
    public enum Kind {
        POINT,
        REMARK,
        ALARM
    }

    /** At a time in seconds on the recording's clock. */
    public static Event remark(double time, String text) {
        return new Event(Kind.REMARK, new Span(time, time), text);
    }

    public Event shifted(double seconds) {
        return new Event(kind, span.shifted(seconds), text);
    }
}
