package io.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.link.Await;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The examples of docs/extending.md, and spoiled copies of them, as jars in a child process. */
class PluginsTest {
    private static final String PROBE = "$VANE,12.50,3.0,95.0\n$VANE,12.60,4.5,94.0\n$VANE,12.70,6.0,93.0\n";
    private static final String RECOGNISING = "return LineSplitter.lines";
    private static final String STARTING = "double stall =";
    private static final String LIBRARY =
            "package com.example; public final class Library { public static void use() {} }";

    @TempDir
    Path folder;

    private Path plugins;
    private String variable = "plugins";
    private String classPath = System.getProperty("java.class.path");
    private String format;
    private String estimator;

    @BeforeEach
    void prepare() throws IOException {
        plugins = Files.createDirectory(folder.resolve("plugins"));
        format = PluginJar.example("class VaneFormat");
        estimator = PluginJar.example("class StallMargin");
        Files.writeString(folder.resolve("probe.txt"), PROBE);
        Files.writeString(folder.resolve("card.toml"), PluginJar.example("[estimate.wing]"));
        Files.writeString(folder.resolve("flight.csv"), "time [s],alpha [deg]\n0,1\n1,2\n");
    }

    @Test
    void theExampleWorksInCommandsHelpAndCompletion() throws IOException {
        install("vane.jar", format, estimator);

        assertThat(done("info", "probe.txt")).contains("vane (angle-of-attack probe)", "vane.jar", "alpha");
        done("estimate", "stall-margin", "probe.txt", "-o", "margin.csv", "--set", "stall=15");
        assertThat(read("margin.csv")).isEqualTo("time [s],margin [deg]\n12.5,12\n12.6,10.5\n12.7,9\n");
        assertThat(done("estimate")).contains("stall-margin: Angle of attack left before the stall", "stall=16");
        assertThat(done("estimate", "--help")).contains("vane", "margin");
        assertThat(done("completion")).contains("\"vane\"", "\"stall-margin\"");
    }

    @Test
    void aReportNamesTheJarsThatWereUsedAndNoOthers() throws IOException, NoSuchAlgorithmException {
        Path reader = install("vane.jar", format);
        PluginJar method = PluginJar.compile(folder, before(estimator, STARTING, "Library.use();"), LIBRARY);
        Path library = method.takeOut("Library").write(plugins.resolve("wing-library.jar"));
        Path margin = method.write(plugins.resolve("margin.jar"));
        install("unused.jar", renamed(format, "Other"));

        done("analyze", "card.toml", "-o", "report");

        assertThat(read("report/tables/provenance.csv").lines().filter(row -> row.startsWith("Run,plug-in")))
                .containsExactly(
                        "Run,plug-in,vane.jar",
                        "Run,plug-in SHA-256," + sha256(reader),
                        "Run,plug-in,margin.jar",
                        "Run,plug-in SHA-256," + sha256(margin),
                        "Run,plug-in library,wing-library.jar",
                        "Run,plug-in library SHA-256," + sha256(library));
        Files.writeString(
                folder.resolve("plain.toml"),
                "[source.das]\nfile = 'flight.csv'\n[[check]]\nkind = 'limits'\nchannel = 'das.alpha'\nmaximum = 9\n");
        done("analyze", "plain.toml", "-o", "plain");
        assertThat(read("plain/tables/provenance.csv")).contains("flight.csv").doesNotContain("plug-in");
    }

    @Test
    void aProviderOnTheClassPathIsFoundAndMayBuildOnSortiesOwn() throws IOException {
        String asking = before(format, "@Override", "final Format nmea = io.sortie.format.Formats.named(\"nmea\");");
        classPath += File.pathSeparator + PluginJar.compile(folder, asking).write(folder.resolve("on the path.jar"));
        variable = "";

        assertThat(done("info", "probe.txt")).contains("angle-of-attack probe", "on the path.jar");
    }

    @Test
    void theSurestFormatWinsAndOfEqualsTheFirst() throws IOException {
        Files.writeString(folder.resolve("table.txt"), "time,rpm\n0,2400\n1,2410\n");
        install("a.jar", before(renamed(format, "Unsure"), RECOGNISING, "if (true) return Match.POSSIBLE;"));
        assertThat(done("info", "table.txt")).contains("das (delimited table)");

        install("a.jar", before(renamed(format, "AsSure"), RECOGNISING, "if (true) return Match.LIKELY;"));
        assertThat(done("info", "flight.csv")).containsPattern("format +csv");

        install("c.jar", before(renamed(format, "Later"), RECOGNISING, "if (true) return Match.CERTAIN;"));
        install("b.jar", before(renamed(format, "Earlier"), RECOGNISING, "if (true) return Match.CERTAIN;"));
        assertThat(refused("info", "table.txt")).contains("read as Earlier");
        assertThat(refused("info", "flight.csv")).contains("read as Earlier");
    }

    @Test
    void aPluginMayReadAFolderOfFiles() throws IOException {
        Files.copy(
                folder.resolve("probe.txt"),
                Files.createDirectory(folder.resolve("export")).resolve("left.dat"));
        install(
                "vane.jar",
                before(
                        format.replace("implements Format", "implements io.sortie.format.BundleFormat"),
                        "@Override",
                        """
                public Match recognise(io.sortie.format.Bundle bundle) {
                    return bundle.find("left.dat").isPresent() ? Match.LIKELY : Match.NO;
                }

                public void read(io.sortie.format.Bundle bundle, SampleSink sink, ReadOptions options) {
                    sink.describe("wing", "port");
                    bundle.feed("left.dat", decoder(sink, options));
                }
                """));

        assertThat(done("info", "export")).contains("vane.jar", "alpha").containsPattern("wing +port");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLiveRunUsesOnePluginOutlivesAnotherAndReplays() throws IOException {
        install("broken.jar", before(renamed(format, "Broken"), RECOGNISING, "if (true) throw new AssertionError();"));
        install("vane.jar", format, estimator);
        Files.writeString(
                folder.resolve("live.toml"),
                read("card.toml")
                                .replace("file = \"probe.txt\"", "live = \"tcp-listen://127.0.0.1:0\"")
                                .replace("2 deg", "11 deg")
                        + "persist = 0\n");
        Process station = start("record", "live.toml", "-o", "capture");
        try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), port())) {
            probe.getOutputStream().write(PROBE.getBytes(StandardCharsets.US_ASCII));
            Await.until("the estimate raises its alarm", () -> printed().contains("ALARM wing.margin"));
            station.toHandle().destroy();
            assertThat(station.onExit().join().exitValue()).isEqualTo(1);
        } finally {
            station.destroyForcibly();
        }

        assertThat(sortie("analyze", "capture/card.toml", "-o", "report").status())
                .isEqualTo(1);
        assertThat(read("report/tables/provenance.csv"))
                .contains("Run,plug-in,vane.jar", "plug-in broken.jar: recognising Broken failed");
        done("estimate", "stall-margin", "capture", "-o", "margin.csv");
        assertThat(read("margin.csv").lines().map(row -> row.split(",")[1]))
                .containsExactly("margin [deg]", "13", "11.5", "10");
    }

    @Test
    void aCardWhosePluginIsMissingSaysWhereItWasLookedFor() throws IOException {
        assertThat(refused("analyze", "card.toml", "-o", "report"))
                .contains("card.toml:5: no estimator 'stall-margin'", "looked for in plugins, which SORTIE_PLUGINS");
        variable = "";
        assertThat(refused("analyze", "card.toml", "-o", "report")).contains("SORTIE_PLUGINS names, and it is not set");
    }

    @ParameterizedTest
    @CsvSource({"nowhere, does not exist", "probe.txt, is not a folder"})
    void theVariableMustNameAFolder(String named, String cause) throws IOException {
        variable = named;

        assertThat(refused("--help")).contains("SORTIE_PLUGINS names " + named, cause);
    }

    @Test
    void aJarThatIsCutShortOrHasOneByteChangedIsRefused() throws IOException {
        Path jar = install("vane.jar", format);
        String bytes = Files.readString(jar, StandardCharsets.ISO_8859_1);

        Files.writeString(jar, bytes.substring(0, bytes.length() / 2), StandardCharsets.ISO_8859_1);
        assertThat(refused("info", "flight.csv")).contains("plug-in vane.jar: it cannot be read as a jar");
        Files.writeString(jar, bytes.replace("attack", "attach"), StandardCharsets.ISO_8859_1);
        assertThat(refused("info", "flight.csv")).contains("plug-in vane.jar", "VaneFormat.class is damaged");
    }

    @Test
    void aJarForANewerJavaIsRefused() throws IOException {
        PluginJar jar = PluginJar.compile(folder, estimator);
        // A class file's eighth byte is its major version.
        jar.entries.get("com/example/StallMargin.class")[7] = 120;
        jar.write(plugins.resolve("margin.jar"));

        assertThat(refused("info", "--help")).contains("plug-in margin.jar", "built for a newer Java");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            io.sortie.format.Format          | com.example.Typo | com.example.Typo not found
            io.sortie.format.Format          | io.sortie.data.Units | io.sortie.data.Units not a subtype
            io.sortie.estimate.Estimator     | io.sortie.estimate.gps.GpsBank | constructor that takes no arguments
            io.sortie.estimate.EstimatorType | com.example.Type | takes only io.sortie.format.Format and io.sortie.estimate.Estimator
            """)
    void aWrongListIsRefused(String service, String provider, String cause) throws IOException {
        new PluginJar().list("META-INF/services/" + service, provider).write(plugins.resolve("vane.jar"));

        assertThat(refused("info", "flight.csv")).contains("plug-in vane.jar", cause);
    }

    @Test
    void aNameIsAFreeWord() throws IOException {
        install("vane.jar", format.replace("\"vane\"", "\"NMEA\""));
        assertThat(refused("info", "flight.csv")).contains("vane.jar: its format 'NMEA' has the name of one in Sortie");
        install("vane.jar", format.replace("\"vane\"", "\"my vane\""));
        assertThat(refused("info", "flight.csv")).contains("vane.jar: its format is called 'my vane'");
    }

    @Test
    void twoVersionsOfOnePluginAreRefused() throws IOException {
        Files.copy(install("margin-1.jar", estimator), plugins.resolve("margin-2.jar"));

        assertThat(refused("estimate"))
                .contains("margin-2.jar: its estimator 'stall-margin' has the name of one in margin-1.jar");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @Override                 | static { Integer.parseInt("x"); } | loading failed: java.lang.NumberFormatException
            this(TYPE                 | this(Settings.defaults(null)); // | loading failed: java.lang.NullPointerException
            @Override                 | static { Library.use(); }         | loading failed: it needs the class com.example.Library
            return LineSplitter.lines | head[99999] = 0;                  | recognising vane failed: java.lang.ArrayIndexOutOfBounds
            return LineSplitter.lines | if (true) return null;            | recognising vane failed: java.lang.NullPointerException
            String[] cells            | Library.use();                    | reading vane failed: it needs the class com.example.Library
            double stall =            | Library.use();                    | running stall-margin failed: it needs the class com.example.Library
            out.add(MARGIN            | List.of().get(0); //              | running stall-margin failed: java.lang.ArrayIndexOutOfBounds
            """)
    void codeThatFailsIsNamedWithItsJar(String place, String code, String cause) throws IOException {
        PluginJar jar = PluginJar.compile(folder, before(format, place, code), before(estimator, place, code), LIBRARY);
        jar.takeOut("Library");
        jar.write(plugins.resolve("vane.jar"));

        assertThat(refused("estimate", "stall-margin", "probe.txt", "-o", "margin.csv"))
                .contains("plug-in vane.jar: " + cause);
    }

    private Path install(String name, String... sources) throws IOException {
        return PluginJar.compile(folder, sources).write(plugins.resolve(name));
    }

    /** The source with more code in front of the first of these words, if it has them. */
    private static String before(String source, String words, String code) {
        int at = source.indexOf(words);
        return at < 0 ? source : source.substring(0, at) + code + source.substring(at);
    }

    /** Another format, whose lines begin with its name. */
    private static String renamed(String format, String name) {
        return format.replace("VaneFormat", name).replace("VANE", name).replace("\"vane\"", '"' + name + '"');
    }

    private String done(String... args) throws IOException {
        Run run = sortie(args);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    private String refused(String... args) throws IOException {
        Run run = sortie(args);
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).startsWith("sortie: ").doesNotContain("InInitializer", "bug in Sortie");
        return run.err();
    }

    private Run sortie(String... args) throws IOException {
        return new Run(start(args).onExit().join().exitValue(), read("out"), read("err"));
    }

    private Process start(String... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                Main.class.getName()));
        command.addAll(List.of(args));
        ProcessBuilder child = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        child.environment().put("SORTIE_PLUGINS", variable);
        return child.start();
    }

    private int port() {
        Await.until("it is recording", () -> printed().contains("Recording into"));
        return Integer.parseInt(printed().replaceFirst("(?s).*tcp-listen://127.0.0.1:(\\d+).*", "$1"));
    }

    private String printed() {
        return read("out") + read("err");
    }

    private String read(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String sha256(Path file) throws IOException, NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    }
}
