package io.sortie.ui;

import io.sortie.chart.Theme;
import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.UnitSystem;
import io.sortie.format.OutputFile;
import io.sortie.format.toml.TomlSection;
import io.sortie.format.toml.TomlText;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** What the window remembers from one run to the next, in a small TOML file. */
final class Preferences {
    private static final int VERSION = 1;
    private static final int MOST_RECENT = 10;

    final ObjectProperty<Theme> theme = new SimpleObjectProperty<>(Theme.DARK);
    final ObjectProperty<UnitSystem> units = new SimpleObjectProperty<>(UnitSystem.AVIATION);
    final BooleanProperty utc = new SimpleBooleanProperty();

    /** Sizes and places by name: the window's, its dividers', and 0 or 1 for what is folded away. */
    final Map<String, Double> layout = new TreeMap<>();

    /** Newest first. */
    final ObservableList<Path> recent = FXCollections.observableArrayList();

    private final Map<Path, List<Pane>> panes = new HashMap<>();
    private final Path file;
    private String trouble = "";

    /** A file that cannot be read gives the defaults, and is then left as it is. */
    Preferences(Path file) {
        this.file = file;
        if (Files.exists(file)) {
            try {
                read(TomlSection.read(file));
            } catch (BadInputException | InvalidPathException unreadable) {
                trouble = unreadable.getMessage() + ". Settings are not saved until this file is mended or deleted.";
            }
        }
    }

    /** In the folder SORTIE_CONFIG names, or else where the system keeps such files. */
    static Path usualFile(Map<String, String> environment, String system, Path home) {
        Function<String, Optional<Path>> folder = name -> Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
        Path base = system.startsWith("Mac")
                ? home.resolve("Library/Application Support")
                : folder.apply(system.startsWith("Windows") ? "APPDATA" : "XDG_CONFIG_HOME")
                        .orElse(home.resolve(".config"));
        return folder.apply("SORTIE_CONFIG").orElse(base.resolve("sortie")).resolve("window.toml");
    }

    /** Another file in the same folder. */
    Path beside(String name) {
        return file.resolveSibling(name);
    }

    /** Why the file could not be read; empty when it could. */
    String trouble() {
        return trouble;
    }

    List<Pane> panesOf(Path opened) {
        return panes.getOrDefault(whole(opened), List.of());
    }

    /** Puts a file first among the recent ones, with the panes it is shown in. */
    void remember(Path opened, List<Pane> shown) {
        Path whole = whole(opened);
        panes.put(whole, List.copyOf(shown));
        if (recent.indexOf(whole) != 0) {
            recent.setAll(Stream.concat(Stream.of(whole), recent.stream())
                    .distinct()
                    .limit(MOST_RECENT)
                    .toList());
        }
    }

    void save() {
        if (!trouble.isEmpty()) {
            return;
        }
        StringBuilder toml = new StringBuilder("version = " + VERSION + "\n");
        toml.append("theme = ").append(word(theme.get())).append("\nunits = ").append(word(units.get()));
        toml.append("\nutc = ").append(utc.get()).append("\n\n[layout]\n");
        layout.forEach((name, value) -> toml.append(number(TomlText.key(name), value)));
        for (Path opened : recent) {
            toml.append("\n[[recent]]\nfile = ")
                    .append(TomlText.quote(opened.toString()))
                    .append('\n');
            for (Pane pane : panesOf(opened)) {
                toml.append("\n[[recent.plot]]\ncheck = ")
                        .append(TomlText.quote(pane.check()))
                        .append('\n');
                toml.append("channels = ")
                        .append(list(pane.channels()))
                        .append("hidden = ")
                        .append(list(pane.hidden()));
                toml.append(number("low", pane.low())).append(number("high", pane.high()));
            }
        }
        OutputFile.write(file, toml.toString());
    }

    private void read(TomlSection toml) {
        toml.version(VERSION);
        theme.set(toml.findText("theme").orElse("").equals("light") ? Theme.LIGHT : Theme.DARK);
        units.set(toml.findText("units").orElse("").equals("si") ? UnitSystem.SI : UnitSystem.AVIATION);
        utc.set(toml.flag("utc", false));
        toml.section("layout")
                .ifPresent(sizes -> sizes.keys().forEach(key -> layout.put(key, sizes.get(key, Decimals::parse))));
        for (TomlSection entry : toml.sections("recent")) {
            Path opened = Path.of(entry.text("file"));
            recent.add(opened);
            panes.put(
                    opened,
                    entry.sections("plot").stream()
                            .map(plot -> new Pane(
                                    plot.findText("check").orElse(""),
                                    plot.texts("channels"),
                                    plot.texts("hidden"),
                                    plot.findNumber("low").orElse(Double.NaN),
                                    plot.findNumber("high").orElse(Double.NaN)))
                            .toList());
        }
    }

    private static Path whole(Path opened) {
        return opened.toAbsolutePath().normalize();
    }

    private static String word(Enum<?> choice) {
        return TomlText.quote(choice.name().toLowerCase(Locale.ROOT));
    }

    private static String number(String key, double value) {
        return Double.isFinite(value) ? key + " = " + value + "\n" : "";
    }

    private static String list(List<String> texts) {
        return texts.stream().map(TomlText::quote).collect(Collectors.joining(", ", "[", "]\n"));
    }
}
