package io.sortie.cli;

import io.sortie.card.Cards;
import io.sortie.data.BadInputException;
import io.sortie.format.Recordings;
import io.sortie.live.Replay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the sorties in a folder: its cards, or else its recordings and whatever its subfolders hold. */
final class SortieFinder {
    private static final int DEEPEST = 6;
    private static final Pattern NOT_A_RECORDING = Pattern.compile(
            "(?i)\\..*|readme.*|thumbs\\.db|.*\\.(toml|md|html?|pdf|png|jpe?g|svg|tex|xlsx?|docx?|hgt|hgt\\.zip)");

    private SortieFinder() {}

    /** In name order. The path itself when it is one sortie; {@code output} is passed over. */
    static List<Path> find(Path path, Path output) {
        List<Path> found = find(path, output.toAbsolutePath().normalize(), 0);
        if (found.isEmpty()) {
            throw new BadInputException(path + ": no card or recording in this folder; name the files");
        }
        return found;
    }

    private static List<Path> find(Path path, Path output, int depth) {
        if (!Files.isDirectory(path) || depth > DEEPEST || Replay.isCapture(path) || Recordings.isExport(path)) {
            return List.of(path);
        }
        List<Path> inside = list(path);
        List<Path> cards = inside.stream()
                .filter(file -> name(file).toLowerCase(Locale.ROOT).endsWith(".toml") && Cards.holdsSources(file))
                .toList();
        if (!cards.isEmpty()) {
            return cards;
        }
        boolean holdsReport = Files.exists(path.resolve("results.json")) && Files.exists(path.resolve("index.html"));
        return inside.stream()
                .filter(each -> !NOT_A_RECORDING.matcher(name(each)).matches()
                        && !each.toAbsolutePath().normalize().equals(output))
                .filter(each -> !(holdsReport
                        && List.of("results.json", "tables", "figures", "sorties")
                                .contains(name(each))))
                .flatMap(each -> find(each, output, depth + 1).stream())
                .toList();
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted(Comparator.comparing(SortieFinder::name)).toList();
        } catch (IOException e) {
            throw BadInputException.of(folder, e);
        }
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
