package io.sortie.compare;

import java.util.Collection;
import java.util.Comparator;

/** The outcome of a check, from best to worst. */
public enum Verdict {
    /** There are errors to show but no tolerance to judge them by. */
    NOT_JUDGED("not judged"),
    PASS("pass"),
    /** Nothing could be compared. Never a pass. */
    NO_DATA("no-data"),
    FAIL("fail");

    private final String label;

    Verdict(String label) {
        this.label = label;
    }

    public static Verdict worst(Collection<Verdict> verdicts) {
        return verdicts.stream().max(Comparator.naturalOrder()).orElse(NOT_JUDGED);
    }

    public String label() {
        return label;
    }

    /** Whether this stands in the way of "every check passed". */
    public boolean isFailure() {
        return this == FAIL || this == NO_DATA;
    }
}
