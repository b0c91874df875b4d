package io.sortie.ui.panel;

import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.data.BadInputException;
import io.sortie.ui.dialog.OpenCommands;
import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.Preferences;
import io.sortie.ui.view.Latest;
import io.sortie.ui.widget.Fxml;
import io.sortie.ui.widget.Nodes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** What the window shows with nothing open: ways in, the sample flights, and recent files. */
public final class StartPanel {
    private static final int MOST_LISTED = 8;

    private static final Path HOME = Path.of(System.getProperty("sortie.home", "."));

    private record Sample(Path file, String title) {}

    private final Fxml fxml = new Fxml(getClass(), "start");
    public final Parent root = fxml.root();

    private final OpenCommands opening;

    public StartPanel(Preferences preferences, OpenCommands opening, Runnable onConnect) {
        this.opening = opening;
        fxml.onPress("openFiles", opening::chooseAndOpen);
        fxml.onPress("openFolder", opening::chooseAndOpenFolder);
        fxml.onPress("connect", onConnect);
        new Latest().run(StartPanel::findSamples, this::showSamples);
        Listeners.nowAndOn(() -> showRecent(preferences.recent), preferences.recent);
    }

    private void showSamples(List<Sample> found) {
        List<Node> links = fxml.<VBox>get("samples").getChildren();
        found.forEach(sample -> links.add(link(sample.title(), HOME.relativize(sample.file()), sample.file())));
        if (found.isEmpty()) {
            links.add(Nodes.label("They are in the sample-flights folder of the source.", "muted"));
        }
    }

    private void showRecent(List<Path> files) {
        List<Node> links = fxml.<VBox>get("recent").getChildren();
        links.clear();
        files.stream()
                .limit(MOST_LISTED)
                .forEach(file -> links.add(link(String.valueOf(file.getFileName()), file.getParent(), file)));
        if (files.isEmpty()) {
            links.add(Nodes.label("Nothing yet.", "muted"));
        }
    }

    private Node link(String title, @Nullable Path where, Path file) {
        Hyperlink link = Nodes.onPress(new Hyperlink(title), () -> opening.open(List.of(file)));
        link.setMnemonicParsing(false);

        Label place = Nodes.label(String.valueOf(where), "muted");
        place.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        return new VBox(link, place);
    }

    private static List<Sample> findSamples() {
        Path folder = HOME.resolve("sample-flights");
        try (Stream<Path> files = Files.walk(folder, 2)) {
            return files.filter(file -> file.toString().endsWith(".toml"))
                    .sorted(Comparator.comparingInt(Path::getNameCount).thenComparing(Comparator.naturalOrder()))
                    .flatMap(file -> sample(file).stream())
                    .limit(MOST_LISTED)
                    .toList();
        } catch (IOException | UncheckedIOException absent) {
            return List.of();
        }
    }

    /** Scenarios and profiles are TOML too. */
    private static Optional<Sample> sample(Path file) {
        try {
            Card card = Cards.read(file);
            return card.dataSources().stream().allMatch(source -> source.file().isPresent())
                    ? Optional.of(new Sample(file, card.title()))
                    : Optional.empty();
        } catch (BadInputException notACard) {
            return Optional.empty();
        }
    }
}
