package io.sortie.report;

import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.ROLL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortie.Needs;
import io.sortie.Signals;
import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Check;
import io.sortie.card.Source;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.UnitSystem;
import io.sortie.data.Version;
import io.sortie.format.toml.TomlText;
import io.sortie.report.table.Table;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final List<String> POINT_NAMES =
            List.of("=1+1", "R&D_2 <b>", "../../[x] 100% $a^2 {\\input{secret}} ~#|", "Über α≤5° 飛 \u0007");

    @TempDir
    static Path folder;

    private static Analysis analysis;
    private static Path report;

    /** Errors of 1, -2, 3, 0 and 8 kt for one method, and a tenth of those for the other. */
    @BeforeAll
    static void write() throws IOException {
        Files.writeString(folder.resolve("truth.csv"), "time [s],ias [kt]\n0,100\n1,100\n2,100\n3,100\n4,100\n");
        Files.writeString(
                folder.resolve("tried.csv"),
                "time [s],ias [kt],tas [kt]\n0,101,100.1\n1,98,99.8\n2,103,100.3\n3,100,100\n4,108,100.8\n");
        String points = POINT_NAMES.stream()
                .map(name -> "[[point]]\nname = " + TomlText.quote(name) + "\nstart = 0\nend = 2\n")
                .collect(Collectors.joining());
        Files.writeString(folder.resolve("card.toml"), """
                title = "<script>alert(1)</script> & co_1"
                [source.truth]
                file = "truth.csv"
                [source.tried]
                file = "tried.csv"
                [[check]]
                truth = "truth.ias"
                estimate = ["tried.ias", "tried.tas"]
                tolerance = "3 kt"
                """ + points);
        analysis = Analysis.run(Cards.read(folder.resolve("card.toml")));
        report = folder.resolve("out/report");
        Report.of(analysis, ReportOptions.defaults()).write(report, Progress.NONE);
    }

    private static String text(String name) throws IOException {
        return Files.readString(report.resolve(name));
    }

    @Test
    void theTableHoldsTheFiguresWorkedOutByHand() throws IOException {
        assertThat(text("tables/errors.csv").lines().skip(1).findFirst().orElseThrow())
                .matches(
                        "Whole sortie,tried.ias,truth.ias,kt,5,2.00,,3.41,3.95,-2.00,8.00,7.00,10.00,,,3.00,80.0,100.0,fail,,100.0,,0.0 to 4.0 s,,0.00,4.00,,");
        assertThat(text("tables/ranking.csv"))
                .contains("Whole sortie,truth.ias,1,tried.tas,kt,0.39", "Whole sortie,truth.ias,2,tried.ias,kt,3.95");
    }

    @Test
    void unitsDecimalsAndSignAreSelectable() {
        Table table = ErrorTables.errors(
                analysis.results(),
                ReportOptions.defaults()
                        .withUnits(UnitSystem.SI)
                        .withDecimals(3)
                        .withFlippedSign(true));
        assertThat(table.rows().get(0)).containsSubsequence("m/s", "5", "-1.029", "-4.116", "1.029");
        assertThat(table.caption()).contains("truth minus estimate");
    }

    @Test
    void theWorkbookReadsBackWithNumbersAsNumbersAndTextAsText() throws IOException {
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(report.resolve("tables/tables.xlsx").toFile())) {
            List<Row> rows = workbook.findSheet("errors").orElseThrow().read();
            assertThat(rows.get(0).getCellText(8)).isEqualTo("rms");
            assertThat(rows.get(1).getCell(8).asNumber()).isEqualByComparingTo("3.95");
            assertThat(rows.get(3).getCell(0).getType()).isEqualTo(CellType.STRING);
            assertThat(rows.get(3).getCellText(0)).isEqualTo("=1+1");
        }
    }

    @Test
    void pdflatexCompilesEveryTableAndFigure() throws Exception {
        Path log = folder.resolve("pdflatex.txt");
        Process pdflatex = new ProcessBuilder(
                        Needs.program("pdflatex").toString(),
                        "-interaction=nonstopmode",
                        "-halt-on-error",
                        "-output-directory=" + folder,
                        "report.tex")
                .directory(report.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        int status = pdflatex.waitFor();
        assertThat(Files.readString(log, StandardCharsets.ISO_8859_1))
                .doesNotContain("Overfull")
                .contains("Output written");
        assertThat(status).isZero();
    }

    @Test
    void usersTextStaysText() throws Exception {
        assertThat(text("index.html")).contains("R&amp;D_2 &lt;b&gt;").doesNotContain("<b>", "<script>");
        assertThat(text("tables/errors.md")).contains("R&amp;D_2 &lt;b&gt;", "\\#\\|");
        assertThat(text("tables/errors.csv")).contains("\n'=1+1,");
        assertThat(text("tables/errors.tex"))
                .contains("R\\&D\\_2 {\\textless}b{\\textgreater}")
                .doesNotContain("\\input");
        DocumentBuilderFactory xml = DocumentBuilderFactory.newDefaultInstance();
        xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        assertThat(xml.newDocumentBuilder()
                        .parse(report.resolve("figures/ias-r-d-2-b.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("R&D_2 <b>");
        assertThat(xml.newDocumentBuilder()
                        .parse(report.resolve("figures/ias-uber-5.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("Über α≤5°");
    }

    @Test
    void noNameSteersAFileOutOfTheFolder() throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> report.relativize(file).toString().replace('\\', '/')))
                    .allMatch(name -> name.matches("((tables|figures)/)?[a-z0-9-]+\\.[a-z]+"));
        }
    }

    @Test
    void anSvgHoldsTheImagesDrawnIntoIt(@TempDir Path other) {
        FigureFile.write(
                other.resolve("map.svg"),
                10,
                10,
                canvas -> canvas.drawImage(new BufferedImage(4, 4, BufferedImage.TYPE_INT_RGB), 0, 0, null));
        assertThat(other.resolve("map.svg")).content().contains("data:image/png;base64,iVBOR");
    }

    @Test
    void thePageIsSelfContained() throws IOException {
        assertThat(text("index.html"))
                .contains("src=\"data:image/png;base64,")
                .doesNotContainPattern("(src|href)=\"(?!data:)");
    }

    /** The hash is sha256sum's. */
    @Test
    void provenanceHoldsHashesAndEverySetting() throws IOException {
        assertThat(text("tables/provenance.csv"))
                .contains(
                        "file SHA-256,6b58dc9deb9882ba14c05179a8b01624eb0eee255a53d03f268443537edaa39e",
                        "tolerance = 3 kt; within = 95 %",
                        "Sortie " + Version.current())
                .doesNotContain(folder.toString());
    }

    @Test
    void tablesAreByteIdenticalInAnyLocaleAndTimeZone(@TempDir Path other) throws IOException {
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
            TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
            Report.of(Analysis.run(Cards.read(folder.resolve("card.toml"))), ReportOptions.defaults())
                    .write(other, Progress.NONE);
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
        try (Stream<Path> tables = Files.list(report.resolve("tables"))) {
            tables.forEach(
                    table -> assertThat(other.resolve(report.relativize(table))).hasSameBinaryContentAs(table));
        }
        assertThat(other.resolve("results.json")).hasSameBinaryContentAs(report.resolve("results.json"));
    }

    @Test
    void anInputIsNeverReplaced(@TempDir Path other) throws IOException {
        Path input = Files.copy(
                folder.resolve("truth.csv"),
                Files.createDirectory(other.resolve("tables")).resolve("errors.csv"));
        Report risky = Report.of(Analysis.run(Card.titled("t").with(Source.bare(input))), ReportOptions.defaults());
        assertThatThrownBy(() -> risky.write(other, Progress.NONE)).hasMessageContaining("this is an input");
        assertThat(input).hasSameBinaryContentAs(folder.resolve("truth.csv"));
        assertThat(other.resolve("index.html")).doesNotExist();
    }

    @Test
    void aReportThatIsStoppedLeavesNothing(@TempDir Path other) {
        assertThatThrownBy(() -> Report.of(analysis, ReportOptions.defaults()).write(other, (task, fraction) -> {
                    if (fraction > 0.2) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(other).isEmptyDirectory();
    }

    @Test
    void aNegligibleErrorAddsNoDecimals() {
        Card card = Card.titled("t")
                .with(Source.named("a"))
                .with(Check.of(Check.Kind.TARGET)
                        .with(Check.CHANNEL, "a.roll")
                        .with(Check.TARGET, "0")
                        .with(Check.TOLERANCE, "1"));
        Analysis exact = Analysis.of(card, Map.of("a", Recording.of("a", Signals.everySecond(ROLL, 2e-8, 3e-8))));
        assertThat(ErrorTables.errors(exact.results(), ReportOptions.defaults())
                        .rows()
                        .get(0))
                .containsSubsequence("0.00", "1.00", "pass");
    }

    @Test
    void aShareIsNotRoundedUpToItsPassMark() {
        Series flown = Signals.sampled(IAS, 1, 10_000, 1, time -> time <= 501 ? 9 : 0);
        Card card = Card.titled("t")
                .with(Source.named("a"))
                .with(Check.of(Check.Kind.TARGET)
                        .with(Check.CHANNEL, "a.ias")
                        .with(Check.TARGET, "0")
                        .with(Check.TOLERANCE, "1"));
        assertThat(ErrorTables.errors(
                                Analysis.of(card, Map.of("a", Recording.of("a", flown)))
                                        .results(),
                                ReportOptions.defaults())
                        .rows()
                        .get(0))
                .containsSubsequence("94.9", "fail");
    }
}
