package io.sortie.report;

import io.sortie.card.Analysis;
import io.sortie.card.CheckResult;
import io.sortie.compare.Verdict;
import io.sortie.data.BadInputException;
import io.sortie.data.Event;
import io.sortie.data.Note;
import io.sortie.data.Progress;
import io.sortie.report.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An analysis as it is handed in. */
public final class Report {
    private final Analysis analysis;
    private final ReportOptions options;

    private Report(Analysis analysis, ReportOptions options) {
        this.analysis = analysis;
        this.options = options;
    }

    public static Report of(Analysis analysis, ReportOptions options) {
        return new Report(analysis, options);
    }

    /** Such as "12 checks: 10 pass, 2 fail." Baselines are counted apart, since they do not decide the verdict. */
    public String summary() {
        Map<Boolean, List<CheckResult>> areBaselines = analysis.results().stream()
                .collect(Collectors.groupingBy(
                        result -> result.check().isBaseline(), TreeMap::new, Collectors.toList()));
        return areBaselines.isEmpty()
                ? "Nothing was checked."
                : areBaselines.entrySet().stream()
                        .map(kind -> tally(kind.getValue(), kind.getKey() ? "baseline" : "check"))
                        .collect(Collectors.joining(" "));
    }

    /** What {@code results.json} holds. */
    public String json() {
        return ResultsJson.ofReport(analysis, Provenance.of(analysis, options), options);
    }

    /**
     * Writes {@code index.html}, with the tables, figures and JSON beside it, and gives its path.
     *
     * @throws BadInputException if it cannot be written or would replace an input; the folder is then as it was
     */
    public Path write(Path folder, Progress progress) {
        return write(folder, analysis.card().inputs(), progress);
    }

    Path write(Path folder, List<Path> inputs, Progress progress) {
        Table provenance = Provenance.of(analysis, options);
        List<Table> tables = new ArrayList<>();
        if (!at(null).isEmpty() && at(null).size() < analysis.results().size()) {
            Table overall = ErrorTables.errors(at(null), options);
            tables.add(new Table(
                    "summary",
                    "Errors over the whole sortie",
                    overall.caption(),
                    overall.columns(),
                    overall.rows(),
                    overall.fold()));
        }
        tables.addAll(List.of(
                ErrorTables.errors(analysis.results(), options), ErrorTables.ranking(analysis.results(), options)));
        tables.addAll(ErrorTables.sideBySide(analysis.results(), options));
        List<Table> values = valueTables();
        tables.addAll(values);
        tables.addAll(List.of(EventTable.of(analysis), provenance));
        FileNames names = new FileNames();
        List<ReportFigure> figures = new ArrayList<>(ReportFigure.of(analysis, options, names));
        PointGroup.of(analysis).forEach(group -> figures.addAll(TrendFigure.of(group, options.units(), names)));

        OutputFolder output = new OutputFolder();
        output.addTables(tables);
        figures.forEach(figure -> output.addFigure(figure.name(), figure.picture()));
        output.addText("results.json", () -> ResultsJson.ofReport(analysis, provenance, options));
        output.addText(
                "report.tex",
                () -> LatexDocument.of(
                        analysis.card().title(),
                        tables.stream().filter(table -> !table.rows().isEmpty()).toList(),
                        figures));
        output.addText("index.html", () -> html(values, provenance, figures));
        output.write(folder, inputs, progress);
        return folder.resolve("index.html");
    }

    private List<Table> valueTables() {
        FileNames names = new FileNames();
        return Stream.concat(
                        Stream.of(ValueTables.values(analysis.results(), options)),
                        PointGroup.of(analysis).stream().map(group -> ValueTables.of(group, options, names)))
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    private String html(List<Table> values, Table provenance, List<ReportFigure> figures) {
        HtmlPage page = new HtmlPage(analysis.card().title(), analysis.verdict(), summary());
        List<CheckResult> overall = at(null);
        List<CheckResult> leading = overall.isEmpty() ? analysis.results() : overall;
        analysis.recordings()
                .forEach((name, recording) -> recording.notes().stream()
                        .filter(note -> note.kind() == Note.Kind.WARNING)
                        .forEach(note -> page.warning(name + ": " + note.text())));
        analysis.warnings(options.units()).forEach(page::warning);
        page.table(ErrorTables.errors(leading, options));
        values.forEach(page::table);
        figures.stream().filter(figure -> figure.point() == null).forEach(page::figure);
        page.table(ErrorTables.ranking(overall, options));
        ErrorTables.sideBySide(analysis.results(), options).forEach(page::table);
        List<Event> judged = analysis.results().stream()
                .flatMap(result -> Stream.ofNullable(result.point()))
                .distinct()
                .toList();
        if (!judged.isEmpty()) {
            page.heading("Point by point");
        }
        for (Event point : judged) {
            page.folded(point.text(), Verdict.worst(CheckResult.deciding(at(point))), () -> {
                page.bareTable(ErrorTables.errors(at(point), options));
                figures.stream().filter(figure -> point.equals(figure.point())).forEach(page::figure);
            });
        }
        page.table(EventTable.of(analysis));
        page.table(provenance);
        return page.html();
    }

    private List<CheckResult> at(@Nullable Event point) {
        return analysis.results().stream()
                .filter(result -> Objects.equals(result.point(), point))
                .toList();
    }

    private static String tally(List<CheckResult> results, String noun) {
        Map<Verdict, Long> counts = results.stream()
                .collect(Collectors.groupingBy(CheckResult::verdict, TreeMap::new, Collectors.counting()));
        return results.size() + " " + noun + (results.size() == 1 ? ": " : "s: ")
                + counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().label())
                        .collect(Collectors.joining(", ", "", "."));
    }
}
