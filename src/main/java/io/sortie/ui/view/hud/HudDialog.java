package io.sortie.ui.view.hud;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.hud.HudSettings.Mark;
import io.sortie.ui.widget.Nodes;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** Edits the horizon calibration and the aircraft's angles. The HUD shows each valid change at once. */
final class HudDialog extends Dialog<ButtonType> {
    private final HudSettings.Mode mode;
    private final Consumer<HudSettings> preview;
    private final GridPane grid = new GridPane(12, 6);
    private final Map<Mark, TextField> angles = new EnumMap<>(Mark.class);
    private final TextField horizon;
    private final Label problem = Nodes.label("", "problem");

    HudDialog(HudSettings settings, String trouble, Consumer<HudSettings> preview) {
        this.preview = preview;
        mode = settings.mode();
        horizon = new TextField(Decimals.plain(settings.horizon()));
        setTitle("HUD settings");
        getDialogPane().getButtonTypes().addAll(ButtonType.OK, ButtonType.CANCEL);
        grid.add(note("Horizon", "heading"), 0, 0, 4, 1);
        place("From the top [%]", horizon, "hud-horizon", 0, 1);
        grid.add(note("Look level, and move the line onto the real horizon. ↑ and ↓ step it.", "hint"), 2, 1, 2, 1);
        horizon.setOnKeyPressed(key -> step(key.getCode()));
        gauge("Cruise α [deg]", HudSettings.CRUISE, settings, 0);
        gauge("Landing α [deg]", HudSettings.LANDING, settings, 2);

        problem.setMinHeight(34);
        VBox content = new VBox(8, grid, problem);
        if (!trouble.isEmpty()) {
            content.getChildren().add(0, note(trouble, "problem"));
        }
        content.setPrefWidth(440);
        getDialogPane().setContent(content);
    }

    private void gauge(String heading, List<Mark> marks, HudSettings settings, int column) {
        grid.add(note(heading, "heading"), column, 2, 2, 1);
        for (int i = 0; i < marks.size(); i++) {
            Mark mark = marks.get(i);
            TextField field = new TextField(Decimals.plain(Math.toDegrees(settings.angle(mark))));
            angles.put(mark, field);
            place(mark.label, field, "hud-" + HudSettings.key(mark), column, 2 + marks.size() - i);
        }
    }

    private void place(String name, TextField field, String id, int column, int row) {
        Label label = Nodes.unsqueezed(new Label(name));
        label.setLabelFor(field);
        field.setId(id);
        field.setMinWidth(70);
        field.setPrefWidth(70);
        field.textProperty().addListener((property, before, now) -> apply());
        grid.add(label, column, row);
        grid.add(field, column + 1, row);
    }

    private void step(KeyCode key) {
        if (problem.getText().isEmpty() && (key == KeyCode.UP || key == KeyCode.DOWN)) {
            double moved = Decimals.parse(horizon.getText()) + (key == KeyCode.UP ? -0.5 : 0.5);
            horizon.setText(Decimals.plain(Canvas.clamp(moved, 0, 100)));
        }
    }

    private void apply() {
        try {
            preview.accept(new HudSettings(
                    mode,
                    Decimals.parse(horizon.getText()),
                    HudSettings.angles(mark -> Decimals.parse(
                            Objects.requireNonNull(angles.get(mark)).getText()))));
            problem.setText("");
        } catch (BadInputException wrong) {
            problem.setText(wrong.getMessage());
        }
        getDialogPane()
                .lookupButton(ButtonType.OK)
                .setDisable(!problem.getText().isEmpty());
    }

    private static Label note(String text, String style) {
        Label label = Nodes.label(text, style);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }
}
