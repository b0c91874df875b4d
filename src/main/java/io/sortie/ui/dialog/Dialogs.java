package io.sortie.ui.dialog;

import io.sortie.data.BadInputException;
import io.sortie.ui.model.Jobs;
import io.sortie.ui.widget.Nodes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.event.EventHandler;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.input.InputEvent;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import javafx.stage.Window;

/** The window's dialogs, and its way of asking for files. */
public record Dialogs(Window owner, FilePicker files) {
    /** In pixels. */
    public static final double WIDTH = 520;

    /**
     * A dialog that stays open until its change has been made, so that a mistake is mended rather than typed again.
     *
     * @param apply may throw, or fail later, with a {@link BadInputException}
     */
    public void edit(String title, String verb, Node content, Supplier<CompletableFuture<?>> apply) {
        Label problem = Nodes.withId("problem", Nodes.paragraph("", "problem"));
        problem.setMaxWidth(WIDTH);
        ButtonType confirm = new ButtonType(verb, ButtonData.OK_DONE);
        VBox page = new VBox(8, content, problem);
        VBox.setVgrow(content, Priority.ALWAYS);
        Dialog<ButtonType> dialog = dialog(title, page, confirm, ButtonType.CANCEL);
        Node button = Nodes.withId("confirm", dialog.getDialogPane().lookupButton(confirm));
        Consumer<Throwable> refuse = failure -> {
            problem.setText(Jobs.inPlainWords(failure));
            page.getScene().getWindow().sizeToScene();
        };
        button.addEventFilter(ActionEvent.ACTION, event -> {
            event.consume();
            // A field takes its text when it loses the focus.
            button.requestFocus();
            try {
                CompletableFuture<?> applying = apply.get();
                button.setDisable(true);
                Jobs.whenDone(applying, () -> button.setDisable(false));
                Jobs.then(applying, done -> dialog.close(), refuse);
            } catch (BadInputException mistake) {
                refuse.accept(mistake);
            }
        });
        dialog.show();
    }

    void inform(String title, Node content) {
        dialog(title, content, ButtonType.CLOSE).show();
    }

    /** Closing the dialog, or Cancel, runs none of the answers. The first is the default. */
    public void ask(String title, String question, List<Map.Entry<String, Runnable>> answers) {
        question(title, question, answers, true);
    }

    /** A question that cannot be put off. */
    void insist(String title, String question, List<Map.Entry<String, Runnable>> answers) {
        question(title, question, answers, false);
    }

    private void question(
            String title, String question, List<Map.Entry<String, Runnable>> answers, boolean cancellable) {
        Label text = Nodes.paragraph(question);
        text.setPrefWidth(0.8 * WIDTH);
        Map<ButtonType, Runnable> buttons = new LinkedHashMap<>();
        ButtonData later = cancellable ? ButtonData.NO : ButtonData.OTHER;
        answers.forEach(answer -> buttons.put(
                new ButtonType(answer.getKey(), buttons.isEmpty() ? ButtonData.YES : later), answer.getValue()));
        if (cancellable) {
            buttons.put(ButtonType.CANCEL, () -> {});
        }
        Dialog<ButtonType> dialog =
                dialog(title, new VBox(text), buttons.keySet().toArray(ButtonType[]::new));
        dialog.setOnHidden(event -> Platform.runLater(buttons.getOrDefault(dialog.getResult(), () -> {})));
        dialog.show();
    }

    private Dialog<ButtonType> dialog(String title, Node content, ButtonType... buttons) {
        Dialog<ButtonType> dialog = new Dialog<>();
        dialog.initOwner(owner);
        dialog.setTitle(title);
        dialog.setResizable(true);
        dialog.getDialogPane().setContent(content);
        dialog.getDialogPane().getButtonTypes().setAll(buttons);
        // On GTK a modal dialog takes its owner out of being maximized, so the owner is blocked here instead.
        dialog.initModality(Modality.NONE);
        EventHandler<InputEvent> block = input -> {
            if (input.getEventType() != KeyEvent.KEY_RELEASED
                    && input.getEventType() != MouseEvent.MOUSE_RELEASED
                    && !(input instanceof KeyEvent key && key.getCode().isFunctionKey())) {
                input.consume();
            }
            if (input.getEventType() == MouseEvent.MOUSE_PRESSED) {
                dialog.getDialogPane().getScene().getWindow().requestFocus();
            }
        };
        dialog.showingProperty().addListener((property, before, showing) -> {
            if (showing) {
                owner.addEventFilter(InputEvent.ANY, block);
            } else {
                owner.removeEventFilter(InputEvent.ANY, block);
            }
        });
        return dialog;
    }
}
