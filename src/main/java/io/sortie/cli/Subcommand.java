package io.sortie.cli;

import io.sortie.data.Recording;
import io.sortie.data.Version;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: help, {@code --debug}, and where results and warnings go. */
@Command(
        mixinStandardHelpOptions = true,
        versionProvider = Subcommand.VersionLine.class,
        sortOptions = false,
        sortSynopsis = false,
        usageHelpWidth = 100,
        footerHeading = "%nExamples:%n")
abstract class Subcommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--debug", order = 1000, description = "Show the stack trace of an error.")
    boolean debug;

    /** For results. */
    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** For warnings and progress. */
    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** Tells the user what was assumed, repaired, skipped or found. */
    final void warn(Recording recording) {
        recording.notes().forEach(note -> err().println(Terminal.oneLine(recording.name() + ": " + note)));
    }

    static final class VersionLine implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"sortie " + Version.current()};
        }
    }
}
