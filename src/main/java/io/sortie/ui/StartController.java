package io.sortie.ui;

import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.data.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.VBox;

/** What the window shows with nothing open: ways in, the sample flights, and recent files. */
final class StartController {
    private static final int MOST_LISTED = 8;

    private static final Path HOME = Path.of(System.getProperty("sortie.home", "."));

    private record Sample(Path file, String title) {}

    @FXML
    Button openFiles;

    @FXML
    Button openFolder;

    @FXML
    Button connect;

    @FXML
    VBox samples;

    @FXML
    VBox recent;

    final Parent root = Nodes.load("start", this);

    private final Documents documents;

    StartController(Workstation model, Documents documents, Runnable onConnect) {
        this.documents = documents;
        Nodes.onPress(openFiles, documents::chooseAndOpen);
        Nodes.onPress(openFolder, documents::chooseAndOpenFolder);
        Nodes.onPress(connect, onConnect);
        model.threads.latest().run(StartController::findSamples, found -> {
            found.forEach(sample -> samples.getChildren()
                    .add(link(sample.title(), String.valueOf(HOME.relativize(sample.file())), sample.file())));
            if (found.isEmpty()) {
                samples.getChildren().add(Nodes.label("They are in the sample-flights folder of the source.", "muted"));
            }
        });
        Changes.nowAndOn(
                () -> {
                    recent.getChildren()
                            .setAll(model.preferences.recent.stream()
                                    .limit(MOST_LISTED)
                                    .map(file -> link(
                                            String.valueOf(file.getFileName()), String.valueOf(file.getParent()), file))
                                    .toList());
                    if (recent.getChildren().isEmpty()) {
                        recent.getChildren().add(Nodes.label("Nothing yet.", "muted"));
                    }
                },
                model.preferences.recent);
    }

    private Node link(String title, String detail, Path file) {
        Hyperlink link = new Hyperlink(title);
        link.setMnemonicParsing(false);
        link.setOnAction(event -> documents.open(List.of(file)));
        Label place = Nodes.label(detail, "muted");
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
            return card.sources().stream().allMatch(source -> source.file().isPresent())
                    ? Optional.of(new Sample(file, card.title()))
                    : Optional.empty();
        } catch (BadInputException notACard) {
            return Optional.empty();
        }
    }
}
