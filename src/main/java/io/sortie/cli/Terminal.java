package io.sortie.cli;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The terminal: text from files may not steer it, and alarms may ring it. */
final class Terminal {
    private static final byte BELL = 7;

    private Terminal() {}

    /** With line ends, escapes and other control characters turned into spaces. */
    static String oneLine(String text) {
        return text.replaceAll("\\p{Cc}+", " ");
    }

    /** Rings its bell, even when the output goes to a file or a pipe, which gets no stray byte. */
    static void ring() {
        // Where a later Java gives a console for a pipe, the bell goes there, and no harm is done.
        @SuppressWarnings("SystemConsoleNull")
        Console console = System.console();
        if (console != null) {
            console.writer().append((char) BELL).flush();
            return;
        }
        try {
            Files.write(Path.of("/dev/tty"), new byte[] {BELL}, StandardOpenOption.WRITE);
        } catch (IOException noTerminal) {
            System.getLogger(Terminal.class.getName()).log(System.Logger.Level.TRACE, "no bell", noTerminal);
        }
    }
}
