package io.sortie.ui.dialog;

import io.sortie.card.CheckResult;
import io.sortie.chart.Figure;
import io.sortie.chart.Painter;
import io.sortie.chart.Theme;
import io.sortie.data.BadInputException;
import io.sortie.data.Progress;
import io.sortie.data.Spelling;
import io.sortie.report.ErrorTables;
import io.sortie.report.FigureFile;
import io.sortie.report.Report;
import io.sortie.report.table.Table;
import io.sortie.report.table.TableFormat;
import io.sortie.ui.model.Charts;
import io.sortie.ui.model.Jobs;
import io.sortie.ui.model.Readouts;
import io.sortie.ui.model.ReportSettings;
import io.sortie.ui.model.Session;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.stage.Stage;

/** What leaves the window: the report, figures, and copies for the clipboard. All of it comes from the code behind {@code analyze}. */
public record Exports(Session session, Charts charts, ReportSettings settings, Jobs jobs, Dialogs dialogs) {
    private static final int COPY_WIDTH_PIXELS = 1000;
    /** Pixels of the copy to each of the figure's. */
    private static final int COPY_SCALE = 2;

    /** On white whatever the theme, because that is what it will be pasted onto. */
    public void copyCharts() {
        charts.figure()
                .ifPresent(figure ->
                        jobs.run("Drawing", progress -> forClipboard(figure.withTheme(Theme.LIGHT)), image -> {
                            Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.IMAGE, image));
                            jobs.tell("Copied the charts.");
                        }));
    }

    public void saveCharts() {
        Path suggestion = session.besideOpenFile(".pdf");
        charts.figure()
                .ifPresent(figure -> dialogs.files()
                        .toSave("Save the charts as PDF, SVG or PNG", suggestion, List.of("pdf", "svg", "png"))
                        .ifPresent(file -> write("Drawing", progress -> {
                            FigureFile.write(figure, file);
                            return file;
                        })));
    }

    /** With the signs that the statistics have on screen, whichever way the Report tab turns its own. */
    public void copyTable(List<CheckResult> results) {
        copy(ErrorTables.errors(results, settings.options().withFlippedSign(false)), TableFormat.TSV);
    }

    public void copy(Table table, TableFormat format) {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, format.text(table)));
        jobs.tell("Copied " + Readouts.count(table.rows().size(), "row") + ".");
    }

    /** A report is many files, so a folder that holds other things gets a new folder inside it. */
    public void exportReport() {
        String name = String.valueOf(session.besideOpenFile("-report").getFileName());
        dialogs.files()
                .folder("Choose a folder for the report")
                .ifPresent(folder -> jobs.run("Looking", progress -> namesIn(folder), present -> {
                    if (present.contains("results.json") && present.contains("index.html")) {
                        dialogs.ask(
                                "Replace the report",
                                folder + " already holds a report.",
                                List.of(Map.entry("Replace", () -> writeReport(folder))));
                    } else {
                        writeReport(present.isEmpty() ? folder : folder.resolve(Spelling.unused(name, "-", present)));
                    }
                }));
    }

    private void writeReport(Path folder) {
        Report report = Report.of(session.analysis(), settings.options());
        write("Writing the report", progress -> report.write(folder, progress));
    }

    private void write(String task, Function<Progress, Path> writing) {
        jobs.run(task, writing, file -> jobs.offer("Wrote " + file + ".", "Open it", () -> Desktop.open(file)));
    }

    private static List<String> namesIn(Path folder) {
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            return files.map(file -> String.valueOf(file.getFileName())).toList();
        } catch (IOException e) {
            throw BadInputException.of(folder, e);
        }
    }

    private static Image forClipboard(Figure figure) {
        BufferedImage drawn = new Painter().image(figure, COPY_WIDTH_PIXELS, figure.naturalHeight(), COPY_SCALE);
        int width = drawn.getWidth();
        int height = drawn.getHeight();
        WritableImage image = new WritableImage(width, height);
        int[] pixels = drawn.getRGB(0, 0, width, height, null, 0, width);
        image.getPixelWriter().setPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
        return image;
    }

    /** JavaFX lends its way of opening a document only to an application. */
    private static final class Desktop extends Application {
        @Override
        public void start(Stage unused) {}

        static void open(Path file) {
            new Desktop().getHostServices().showDocument(file.toUri().toString());
        }
    }
}
