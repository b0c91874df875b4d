package io.sortie.report;

import io.sortie.data.BadInputException;
import io.sortie.data.Progress;
import io.sortie.format.OutputFile;
import io.sortie.report.table.Spreadsheet;
import io.sortie.report.table.Table;
import io.sortie.report.table.TableFormat;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** The files of one report. All are made aside and moved in together, so a failure leaves the folder as it was. */
final class OutputFolder {
    private final Map<String, OutputFile.Content> files = new LinkedHashMap<>();

    void add(String name, OutputFile.Content content) {
        files.put(name, content);
    }

    void addText(String name, Supplier<String> text) {
        add(name, out -> out.write(text.get().getBytes(StandardCharsets.UTF_8)));
    }

    /** Each table as CSV, Markdown and LaTeX, and all in one workbook. */
    void addTables(List<Table> tables) {
        for (Table table : tables) {
            addText("tables/" + table.name() + ".csv", () -> TableFormat.CSV.text(table));
            addText("tables/" + table.name() + ".md", () -> TableFormat.MARKDOWN.text(table));
            addText("tables/" + table.name() + ".tex", () -> TableFormat.LATEX.text(table));
        }
        add("tables/tables.xlsx", out -> out.write(Spreadsheet.of(tables)));
    }

    /** In each of the forms for print. */
    void addFigure(String name, Picture picture) {
        FigureFile.EXTENSIONS.forEach(
                extension -> add("figures/" + name + "." + extension, picture.printed(extension)));
    }

    /** The file added last is moved last. */
    void write(Path folder, List<Path> inputs, Progress progress) {
        for (String name : files.keySet()) {
            Path file = folder.resolve(name);
            OutputFile.refuseToReplace(file, inputs);
            if (Files.isDirectory(file)) {
                throw new BadInputException(
                        file + ": a folder is in the way of the report; choose another output folder");
            }
        }
        try {
            Path aside = Files.createTempDirectory(made(folder), ".sortie-");
            try {
                make(aside, progress);
                for (String name : files.keySet()) {
                    made(folder.resolve(name).resolveSibling(""));
                }
                for (String name : files.keySet()) {
                    Files.move(aside.resolve(flat(name)), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
                }
            } finally {
                for (String name : files.keySet()) {
                    Files.deleteIfExists(aside.resolve(flat(name)));
                }
                Files.delete(aside);
            }
        } catch (IOException e) {
            throw BadInputException.of(folder, e);
        }
    }

    /** Drawing figures is slow, so all cores share the work. After a failure the rest is skipped, but none is left running. */
    private void make(Path aside, Progress progress) throws IOException {
        AtomicInteger begun = new AtomicInteger();
        AtomicReference<Exception> failure = new AtomicReference<>();
        List.copyOf(files.entrySet()).parallelStream()
                .filter(file -> failure.get() == null)
                .forEach(file -> {
                    try (OutputStream out =
                            new BufferedOutputStream(Files.newOutputStream(aside.resolve(flat(file.getKey()))))) {
                        progress.report("Writing the report", (double) begun.getAndIncrement() / files.size());
                        file.getValue().writeTo(out);
                    } catch (IOException | RuntimeException e) {
                        failure.compareAndSet(null, e);
                    }
                });
        if (failure.get() instanceof IOException e) {
            throw e;
        }
        if (failure.get() instanceof RuntimeException e) {
            throw e;
        }
    }

    private static Path made(Path folder) throws IOException {
        return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    }

    private static String flat(String name) {
        return name.replace('/', '+');
    }
}
