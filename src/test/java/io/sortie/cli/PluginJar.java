package io.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;

/** Builds a real jar from Java source, such as the examples in docs/extending.md. */
final class PluginJar {
    static final String FORMATS = "META-INF/services/io.sortie.format.Format";
    static final String ESTIMATORS = "META-INF/services/io.sortie.estimate.Estimator";

    private static final Pattern CLASS = Pattern.compile("public final class (\\w+)");

    final Map<String, byte[]> entries = new TreeMap<>();

    /** The code block of docs/extending.md that holds these words. */
    static String example(String words) throws IOException {
        return Pattern.compile("(?s)```\\w+\\R(.*?)```")
                .matcher(Files.readString(Path.of("docs/extending.md")))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains(words))
                .findFirst()
                .orElseThrow();
    }

    /** Each class is listed as the format or estimator that it is. */
    static PluginJar compile(Path scratch, String... sources) throws IOException {
        PluginJar jar = new PluginJar();
        Path work = Files.createTempDirectory(scratch, "build");
        Path classes = Files.createDirectory(work.resolve("classes"));
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes.toString()));
        for (String source : sources) {
            Matcher name = CLASS.matcher(source);
            assertThat(name.find()).isTrue();
            arguments.add(Files.writeString(work.resolve(name.group(1) + ".java"), source)
                    .toString());
            if (source.contains("Format {") || source.contains("extends Estimator")) {
                jar.list(source.contains("Format {") ? FORMATS : ESTIMATORS, "com.example." + name.group(1));
            }
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));
        assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                jar.entries.put(classes.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
            }
        }
        return jar;
    }

    PluginJar list(String service, String provider) {
        String listed = new String(entries.getOrDefault(service, new byte[0]), StandardCharsets.UTF_8);
        entries.put(service, (listed + provider + "\n").getBytes(StandardCharsets.UTF_8));
        return this;
    }

    /** Moves a class out into a jar of its own. */
    PluginJar takeOut(String simpleName) {
        String entry = "com/example/" + simpleName + ".class";
        PluginJar library = new PluginJar();
        library.entries.put(entry, entries.remove(entry));
        return library;
    }

    /** Not compressed, so that a test can find a class's bytes in it. */
    Path write(Path file) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(0);
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return file;
    }
}
