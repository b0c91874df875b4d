package io.sortie.ui;

import io.sortie.compare.Verdict;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javafx.collections.ObservableList;
import javafx.css.PseudoClass;
import javafx.fxml.FXMLLoader;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableCell;
import javafx.scene.control.Tooltip;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** Small pieces that many controllers need. */
final class Nodes {
    static final PseudoClass PROBLEM = PseudoClass.getPseudoClass("problem");
    static final PseudoClass DROP = PseudoClass.getPseudoClass("drop");

    private Nodes() {}

    /** Loads NAME.fxml and fills in the controller's fields. */
    static Parent load(String name, Object controller) {
        FXMLLoader loader = new FXMLLoader(Nodes.class.getResource(name + ".fxml"));
        loader.setController(controller);
        try {
            return loader.load();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Label label(String text, String... styles) {
        Label label = new Label(text);
        label.getStyleClass().addAll(styles);
        return label;
    }

    /** A label that wraps rather than being cut short. */
    static Label paragraph(String text, String... styles) {
        Label label = label(text, styles);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    static Button button(String text, Runnable action) {
        Button button = new Button(text);
        onPress(button, action);
        return button;
    }

    /** A button with no text explains itself in a tooltip. */
    static void onPress(ButtonBase button, Runnable action) {
        button.setOnAction(event -> action.run());
        if (button.getAccessibleText() != null) {
            button.setTooltip(new Tooltip(button.getAccessibleText()));
        }
    }

    static Button iconButton(String icon, String explanation, Runnable action) {
        Region shape = new Region();
        shape.getStyleClass().addAll("icon", icon + "-icon");
        Button button = new Button("", shape);
        button.getStyleClass().addAll("flat", "icon-button");
        button.setAccessibleText(explanation);
        onPress(button, action);
        return button;
    }

    static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }

    /** Opens a menu that is made anew each time; none opens when it would be empty. */
    static void contextMenu(Node node, Function<ContextMenuEvent, List<MenuItem>> items) {
        ContextMenu menu = new ContextMenu();
        node.setOnContextMenuRequested(event -> {
            menu.getItems().setAll(items.apply(event));
            menu.show(node.getScene().getWindow(), event.getScreenX(), event.getScreenY());
            event.consume();
        });
    }

    static Region spacer() {
        Region spacer = new Region();
        HBox.setHgrow(spacer, Priority.ALWAYS);
        return spacer;
    }

    static void showVerdict(Label badge, String prefix, Verdict verdict) {
        badge.setText(prefix
                + (verdict == Verdict.NOT_JUDGED
                        ? verdict.label()
                        : verdict.label().replace('-', ' ').toUpperCase(Locale.ROOT)));
        badge.setMinWidth(Region.USE_PREF_SIZE);
        for (Verdict each : List.of(Verdict.PASS, Verdict.FAIL, Verdict.NO_DATA)) {
            badge.pseudoClassStateChanged(PseudoClass.getPseudoClass(each.label()), each == verdict);
        }
    }

    /** Such as "6 PASS" or "1 of 6 FAIL". It is hidden when nothing was judged. */
    static void showTally(Label badge, List<Verdict> verdicts) {
        long judged = verdicts.stream()
                .filter(verdict -> verdict != Verdict.NOT_JUDGED)
                .count();
        Verdict worst = Verdict.worst(verdicts);
        long so = verdicts.stream().filter(worst::equals).count();
        showVerdict(badge, judged == 1 ? "" : (so < judged ? so + " of " : "") + judged + " ", worst);
        badge.setVisible(judged > 0);
        badge.setManaged(judged > 0);
    }

    static Color colour(java.awt.Color colour) {
        return Color.rgb(colour.getRed(), colour.getGreen(), colour.getBlue());
    }

    /** Replaces a list's items only when they differ, so that its selection and scrolling stay. */
    static <T> void update(ObservableList<T> list, List<T> items) {
        if (!list.equals(items)) {
            list.setAll(items);
        }
    }

    /** For a choice that is shown but never typed. */
    static <T> StringConverter<T> writing(Function<T, String> text) {
        return new StringConverter<>() {
            @Override
            public String toString(@Nullable T value) {
                return value == null ? "" : text.apply(value);
            }

            @Override
            public T fromString(String typed) {
                throw new UnsupportedOperationException("the choice is not editable");
            }
        };
    }

    /** A table cell that shows its item by a function, and nothing while it is empty. */
    static <R, T> TableCell<R, T> cell(BiConsumer<Labeled, T> filler) {
        return new TableCell<>() {
            @Override
            protected void updateItem(@Nullable T item, boolean empty) {
                super.updateItem(item, empty);
                if (empty || item == null) {
                    setText(null);
                    setGraphic(null);
                } else {
                    filler.accept(this, item);
                }
            }
        };
    }
}
