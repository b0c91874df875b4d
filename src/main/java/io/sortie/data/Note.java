package io.sortie.data;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Something a reader or an estimator did or found that the user should know.
 *
 * @param count how many times it happened
 * @param places where it first happened, such as "line 12"
 */
public record Note(Kind kind, String text, long count, List<String> places) {
    private static final int MOST_PLACES = 5;

    /** What became of the data. */
    public enum Kind {
        /** Nothing: a finding, such as a fitted latency. */
        INFO,
        /** It rests on something the input does not state. */
        ASSUMED,
        /** It was changed so that it could be kept. */
        REPAIRED,
        /** It was left out. */
        SKIPPED,
        /** It was kept, but is probably wrong. */
        WARNING;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Note {
        places = List.copyOf(places.subList(0, Math.min(places.size(), MOST_PLACES)));
    }

    public static Note info(String text) {
        return new Note(Kind.INFO, text, 1, List.of());
    }

    public static Note warning(String text) {
        return new Note(Kind.WARNING, text, 1, List.of());
    }

    public static Note assumed(String text) {
        return new Note(Kind.ASSUMED, text, 1, List.of());
    }

    /** Keep the text the same for every case of one fault, so that they are counted together. */
    public static Note repaired(String text, String place) {
        return new Note(Kind.REPAIRED, text, 1, List.of(place));
    }

    /** Keep the text the same for every case of one fault, so that they are counted together. */
    public static Note skipped(String text, String place) {
        return new Note(Kind.SKIPPED, text, 1, List.of(place));
    }

    /** This note, as having happened so many times. */
    @Internal
    public Note times(long often) {
        return new Note(kind, text, often, places);
    }

    Note plus(Note more) {
        return new Note(
                kind,
                text,
                count + more.count,
                Stream.concat(places.stream(), more.places.stream()).toList());
    }

    /** One line, such as "skipped: bad checksum (2 times: line 4, line 90)". */
    @Override
    public String toString() {
        String where = String.join(", ", places) + (count > places.size() ? ", ..." : "");
        String detail =
                count == 1 ? String.join(", ", places) : count + " times" + (places.isEmpty() ? "" : ": " + where);
        return kind.label() + ": " + text + (detail.isEmpty() ? "" : " (" + detail + ")");
    }
}
