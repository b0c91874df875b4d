package io.sortie.format.das;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.text.Heading;
import io.sortie.format.text.StatedHeader;
import io.sortie.format.toml.TomlSection;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The profiles that are chosen by the header that they match: a user's own, by file name, and then Sortie's. */
final class Makes {
    /** A profile, and the name of its file. */
    record Found(Make make, String name, boolean builtIn) {
        @Override
        public String toString() {
            String title = make.identity().title();
            return builtIn ? title + " (built in)" : title.isEmpty() ? name : title + " (" + name + ")";
        }
    }

    /** Each line has a built-in profile's name, then the columns that make it worth parsing. */
    private static final List<List<String>> INDEX = resource("index.txt")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> List.of(line.split(" +", -1)))
            .toList();

    private static final Map<String, Found> PARSED = new ConcurrentHashMap<>();

    private final List<Found> own = new ArrayList<>();

    /** The sink hears of each profile in the folder that cannot be read. */
    Makes(Path folder, SampleSink sink) {
        for (Path file : filesIn(folder, sink)) {
            try {
                own.add(new Found(Make.read(file), String.valueOf(file.getFileName()), false));
            } catch (BadInputException broken) {
                sink.note(Note.warning("a profile is passed over until it is mended: " + broken.getMessage()));
            }
        }
    }

    StatedHeader header() {
        return new StatedHeader(0, (cells, titles) -> find(cells, titles).isPresent());
    }

    Optional<Found> find(List<Heading> headings, String titles) {
        return findOwn(headings, titles).or(() -> {
            Set<String> keys = headings.stream().map(Heading::key).collect(Collectors.toSet());
            return INDEX.stream()
                    .filter(line -> line.stream().skip(1).anyMatch(keys::contains))
                    .map(line -> builtIn(line.get(0)))
                    .filter(found -> found.make().matches(headings, titles))
                    .findFirst();
        });
    }

    Optional<Found> findOwn(List<Heading> headings, String titles) {
        return own.stream()
                .filter(found -> found.make().matches(headings, titles))
                .findFirst();
    }

    private static List<Path> filesIn(Path folder, SampleSink sink) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.toml"))
                    .filter(Files::isRegularFile)
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            sink.note(Note.warning("the profiles in " + folder + " are passed over, as it cannot be read"));
            return List.of();
        }
    }

    static Found builtIn(String name) {
        return PARSED.computeIfAbsent(
                name + ".toml",
                file -> new Found(ProfileToml.parse(TomlSection.parse(resource(file), file)), file, true));
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Makes.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
