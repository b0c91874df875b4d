package io.sortie.cli;

/** Keeps text from files from steering the terminal. */
final class Terminal {
    private Terminal() {}

    /** With line ends, escapes and other control characters turned into spaces. */
    static String oneLine(String text) {
        return text.replaceAll("\\p{Cc}+", " ");
    }
}
