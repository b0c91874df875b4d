package io.sortie.cli;

import io.sortie.data.plugin.Plugins;
import io.sortie.estimate.Estimators;
import io.sortie.format.Formats;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;

/** The {@code sortie} command. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // Charts are drawn into images, so AWT must not look for a display; the window is JavaFX's.
        System.setProperty("java.awt.headless", "true");
        Thread.setDefaultUncaughtExceptionHandler(Failures::inBackground);
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                args));
    }

    /**
     * Runs one command line. A failure is told on {@code err}, and never thrown.
     *
     * @return the exit status: 0 done, 1 a check failed, 2 bad input, 70 a bug
     */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        boolean debug = List.of(args).contains("--debug");
        try {
            loadPlugins();
            return commandLine(args)
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((mistake, ignored) -> Failures.badCall(mistake, err))
                    .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, debug, err))
                    .execute(args);
        } catch (RuntimeException | Error failure) {
            return Failures.report(failure, debug, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Before any command begins, so that a broken one is never met halfway through help or a flight. */
    private static void loadPlugins() {
        if (!Plugins.installed().isEmpty()) {
            Formats.all();
            Estimators.all();
        }
    }

    /** Reading a command's annotations is a good part of start-up, so only the one that is called is loaded. */
    static CommandLine commandLine(String... args) {
        Map<String, Supplier<Object>> commands = commands();
        CommandLine root = new CommandLine(new SortieCommand());
        boolean called = args.length > 0 && commands.containsKey(args[0]);
        commands.forEach((name, command) -> {
            if (!called || name.equals(args[0])) {
                root.addSubcommand(name, command.get());
            }
        });
        return root;
    }

    private static Map<String, Supplier<Object>> commands() {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("demo", DemoCommand::new);
        commands.put("info", InfoCommand::new);
        commands.put("convert", ConvertCommand::new);
        commands.put("estimate", EstimateCommand::new);
        commands.put("compare", CompareCommand::new);
        commands.put("analyze", AnalyzeCommand::new);
        commands.put("points", PointsCommand::new);
        commands.put("record", RecordCommand::new);
        commands.put("play", PlayCommand::new);
        commands.put("simulate", SimulateCommand::new);
        commands.put("radar", RadarCommand::new);
        commands.put("tustin", TustinCommand::new);
        commands.put("calibrate", CalibrateCommand::new);
        commands.put("allan", AllanCommand::new);
        commands.put("completion", CompletionCommand::new);
        return commands;
    }
}
