package io.sortie.report;

import io.sortie.card.Analysis;
import io.sortie.compare.Verdict;
import io.sortie.data.BadInputException;
import io.sortie.data.Progress;
import io.sortie.data.Version;
import io.sortie.report.table.Table;
import io.sortie.report.table.Table.Column;
import io.sortie.report.table.Table.Role;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Many sorties, run in parallel: a report each in a subfolder, and one table of them all. A bad one stops no other. */
public final class Campaign {
    /** Each running sortie is held in memory. */
    private static final int MOST_AT_ONCE = 4;

    private static final Column SORTIE = new Column("sortie", "Sortie", Role.GROUP);

    private static final List<Column> SORTIE_COLUMNS = List.of(
            new Column("sortie", "Sortie", Role.TEXT),
            ErrorTables.VERDICT,
            new Column("summary", "Summary", Role.PROSE),
            new Column("folder", "Folder", Role.TEXT));

    private final List<Outcome> outcomes;
    private final ReportOptions options;

    /**
     * One sortie to run.
     *
     * @param inputs what no output may replace
     */
    public record Entry(String name, List<Path> inputs, Supplier<Analysis> analysis) {}

    /**
     * What became of one sortie.
     *
     * @param summary its count of verdicts, or why it could not be run
     * @param failure null when it ran
     */
    public record Outcome(
            String name,
            String folder,
            Verdict verdict,
            String summary,
            List<List<String>> errorRows,
            @Nullable Throwable failure) {}

    private Campaign(List<Outcome> outcomes, ReportOptions options) {
        this.outcomes = outcomes;
        this.options = options;
    }

    /**
     * Runs and writes them all. The listener hears of each as it ends, one at a time.
     *
     * @throws BadInputException if the campaign's own files cannot be written; a sortie's failure is its {@link Outcome}
     */
    public static Campaign run(List<Entry> entries, Path folder, ReportOptions options, Consumer<Outcome> listener) {
        List<Path> inputs =
                entries.stream().flatMap(entry -> entry.inputs().stream()).toList();
        FileNames names = new FileNames();
        ExecutorService workers = Executors.newFixedThreadPool(
                Math.min(MOST_AT_ONCE, Runtime.getRuntime().availableProcessors()));
        try {
            List<CompletableFuture<Outcome>> running = new ArrayList<>();
            for (Entry entry : entries) {
                String subfolder = "sorties/" + names.unique(entry.name().replaceFirst("\\.\\w+$", ""));
                running.add(CompletableFuture.supplyAsync(
                        () -> {
                            Outcome outcome = attempt(entry, folder, subfolder, inputs, options);
                            synchronized (names) {
                                listener.accept(outcome);
                            }
                            return outcome;
                        },
                        workers));
            }
            Campaign campaign =
                    new Campaign(running.stream().map(CompletableFuture::join).toList(), options);
            campaign.write(folder, inputs);
            return campaign;
        } finally {
            workers.shutdownNow();
        }
    }

    /** In the order given. */
    public List<Outcome> outcomes() {
        return outcomes;
    }

    /** Every sortie's error table, one after another. */
    public Table errors() {
        Table form = ErrorTables.errors(List.of(), options);
        List<List<String>> rows = outcomes.stream()
                .flatMap(outcome -> outcome.errorRows().stream()
                        .map(row -> Stream.concat(Stream.of(outcome.name()), row.stream())
                                .toList()))
                .toList();
        return new Table(
                "campaign",
                "Errors by sortie",
                form.caption(),
                Stream.concat(Stream.of(SORTIE), form.columns().stream()).toList(),
                rows,
                form.fold());
    }

    /** What {@code results.json} holds: each sortie's verdict and the folder of its own results. */
    public String json() {
        return ResultsJson.ofTable("sorties", sorties(SORTIE_COLUMNS.size()));
    }

    private static Outcome attempt(
            Entry entry, Path folder, String subfolder, List<Path> inputs, ReportOptions options) {
        try {
            Analysis analysis = entry.analysis().get();
            Report report = Report.of(analysis, options);
            report.write(
                    folder.resolve(subfolder),
                    Stream.concat(inputs.stream(), analysis.card().inputs().stream())
                            .toList(),
                    Progress.NONE);
            return new Outcome(
                    entry.name(),
                    subfolder,
                    analysis.verdict(),
                    report.summary(),
                    ErrorTables.errors(analysis.results(), options).rows(),
                    null);
        } catch (RuntimeException | OutOfMemoryError failure) {
            String reason = failure instanceof BadInputException
                    ? withoutFolder(String.valueOf(failure.getMessage()), entry)
                    : failure.toString();
            return new Outcome(entry.name(), "", Verdict.NO_DATA, reason, List.of(), failure);
        }
    }

    /** A table must not depend on where the sorties lie, or on the folder from which they were named. */
    private static String withoutFolder(String reason, Entry entry) {
        return entry.inputs().stream()
                .filter(input -> input.toAbsolutePath().normalize().endsWith(entry.name()))
                .flatMap(input -> Stream.ofNullable(input.getParent()))
                .findFirst()
                .map(folder -> reason.replaceAll("(?<![^ '])" + Pattern.quote(folder + File.separator), ""))
                .orElse(reason);
    }

    private void write(Path folder, List<Path> inputs) {
        // A reader is given links in place of the folders.
        Table sorties = sorties(SORTIE_COLUMNS.size() - 1);
        Map<String, String> links = new LinkedHashMap<>();
        outcomes.stream()
                .filter(outcome -> outcome.failure() == null)
                .forEach(outcome -> links.put(outcome.name(), outcome.folder() + "/index.html"));
        long unread =
                outcomes.stream().filter(outcome -> outcome.failure() != null).count();
        HtmlPage page = new HtmlPage(
                "Campaign",
                Verdict.worst(outcomes.stream().map(Outcome::verdict).toList()),
                outcomes.size() + " sorties" + (unread > 0 ? ", of which " + unread + " could not be run." : "."));
        page.table(sorties);
        page.heading("Reports");
        page.links(links);
        page.table(errors());

        OutputFolder output = new OutputFolder();
        output.addTables(List.of(sorties, errors()));
        output.addText("results.json", this::json);
        output.addText("report.tex", () -> LatexDocument.of("Campaign", List.of(sorties, errors()), List.of()));
        output.addText("index.html", page::html);
        output.write(folder, inputs, Progress.NONE);
    }

    private Table sorties(int columns) {
        String caption = "By Sortie " + Version.current() + ". Each sortie's own report holds its provenance.";
        return new Table(
                "sorties",
                "Sorties",
                caption,
                SORTIE_COLUMNS.subList(0, columns),
                outcomes.stream()
                        .map(outcome -> row(outcome).subList(0, columns))
                        .toList());
    }

    private static List<String> row(Outcome outcome) {
        String verdict = outcome.failure() == null ? outcome.verdict().label() : "error";
        return List.of(outcome.name(), verdict, outcome.summary(), outcome.folder());
    }
}
