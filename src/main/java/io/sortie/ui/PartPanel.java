package io.sortie.ui;

import io.sortie.card.Analysis;
import io.sortie.data.Note;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** The frame that sources and estimates share: a choice of one, buttons to add and remove, and room for its form. */
final class PartPanel {
    @FXML
    ComboBox<String> choice;

    @FXML
    Button add;

    @FXML
    Button remove;

    @FXML
    VBox body;

    @FXML
    Label summary;

    @FXML
    Label findings;

    final Parent root = Nodes.load("part", this);

    PartPanel(String noun, Workstation model, Runnable onAdd) {
        choice.setId(noun + "-choice");
        add.setId("add-" + noun);
        add.setAccessibleText("Add " + noun + "…");
        remove.setAccessibleText("Remove this " + noun + ", with the checks that need it");
        Nodes.onPress(add, onAdd);
        Nodes.onPress(remove, () -> model.edit(card -> CardEdits.without(card, choice.getValue())));
        Stream.of(summary, findings).forEach(label -> label.setMinHeight(Region.USE_PREF_SIZE));
        Changes.showWhile(findings, findings.textProperty().isNotEmpty());
        Changes.on(() -> root.setDisable(model.session.live.get()), model.session.live);
    }

    /** Shows what was found or assumed in making a recording, such as a fitted latency or a clock offset. */
    void showFindings(Analysis analysis, String name) {
        findings.setText(Stream.ofNullable(analysis.recordings().get(name))
                .flatMap(recording -> recording.notes().stream())
                .filter(note -> note.kind() == Note.Kind.INFO)
                .map(note -> "• " + note.text())
                .collect(Collectors.joining("\n")));
    }
}
