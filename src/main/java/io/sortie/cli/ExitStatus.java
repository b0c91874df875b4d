package io.sortie.cli;

/** What scripts can rely on. */
final class ExitStatus {
    static final int DONE = 0;
    static final int CHECK_FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int BUG = 70;

    private ExitStatus() {}
}
