package io.sortie.cli;

import io.sortie.data.BadInputException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.concurrent.ForkJoinWorkerThread;
import picocli.CommandLine;

/** Turns whatever went wrong into one line and an exit status. */
final class Failures {
    private Failures() {}

    static int badCall(CommandLine.ParameterException mistake, PrintWriter err) {
        String command = mistake.getCommandLine().getCommandSpec().qualifiedName();
        say(mistake.getMessage() + "; see '" + command + " --help'", err);
        return ExitStatus.BAD_INPUT;
    }

    static int report(Throwable failure, boolean debug, PrintWriter err) {
        if (debug) {
            failure.printStackTrace(err);
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException || cause instanceof InvalidPathException) {
                say(String.valueOf(cause.getMessage()), err);
                return ExitStatus.BAD_INPUT;
            }
            if (cause instanceof OutOfMemoryError) {
                long megabytes = Runtime.getRuntime().maxMemory() >> 20;
                say(
                        "out of memory with " + megabytes
                                + " MB; allow more, as in JAVA_OPTS=-Xmx8g, or split the recording",
                        err);
                return ExitStatus.BAD_INPUT;
            }
        }
        say("this is a bug in Sortie: " + failure + "; run again with --debug and report what it prints", err);
        return ExitStatus.BUG;
    }

    /** A pool's worker that runs out of memory between tasks loses no work, and the command reports the shortage itself. */
    static void inBackground(Thread thread, Throwable failure) {
        if (!(thread instanceof ForkJoinWorkerThread && failure instanceof OutOfMemoryError)) {
            failure.printStackTrace(System.err);
        }
    }

    private static void say(String message, PrintWriter err) {
        err.println("sortie: " + Terminal.oneLine(message));
    }
}
