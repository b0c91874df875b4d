package io.sortie.link;

/** Pauses that double from 0.1 s to 2 s: a returning device loses little, and an absent one costs nothing. */
final class Backoff {
    private static final long FIRST_MILLIS = 100;
    private static final long LONGEST_MILLIS = 2000;

    private long millis = FIRST_MILLIS;

    long next() {
        long pause = millis;
        millis = Math.min(2 * millis, LONGEST_MILLIS);
        return pause;
    }

    void reset() {
        millis = FIRST_MILLIS;
    }
}
