package io.sortie.ui.view.instrument;

import io.sortie.ui.view.BaseView;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.Picture;
import io.sortie.ui.view.ViewState;
import io.sortie.ui.widget.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import javafx.scene.shape.SVGPath;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** A drawing that follows the cursor, with a menu of what it shows. It can pop out into a window of its own. */
public abstract class Instrument extends BaseView {
    private static final double POPPED_WIDTH_PIXELS = 960;
    private static final double POPPED_HEIGHT_PIXELS = 540;

    private final List<SourceSelector> selectors = new ArrayList<>();
    private final Face docked;
    private final MenuButton menu = new MenuButton();
    private final Button popOut = new Button();
    private @Nullable Face popped;

    protected Instrument(String id, String title) {
        super(title);
        docked = new Face(id, title);

        dress(menu, id + "-menu", "Choose what is shown", "M1 3h10M1 6h10M1 9h10");
        dress(popOut, id + "-pop-out", "Open in a window of its own", "M5 2H1v9h9V7M7 1h4v4M11 1L6 6");
        popOut.setOnAction(event -> popOut());
        // A menu with no items never opens.
        menu.getItems().add(new MenuItem());
        menu.setOnShowing(event -> menu.getItems().setAll(menuItems()));
        Nodes.contextMenu(docked, event -> menuItems());
    }

    /** Adds a selector to the menu. The instrument applies to a sortie in which the first has something to select. */
    protected final SourceSelector offer(SourceSelector selector) {
        selectors.add(selector);
        return selector;
    }

    /** Reads what it needs of the controls now, and gives the work to do off the JavaFX thread, unless that equals the last. */
    protected abstract Consumer<Canvas> drawing(ViewState now, Picture picture);

    /** What follows the sources in the menu. */
    protected List<MenuItem> options() {
        return List.of();
    }

    @Override
    public Region node() {
        return docked;
    }

    @Override
    public List<Node> controls() {
        return List.of(menu, popOut);
    }

    @Override
    public boolean isPoppedOut() {
        return popped != null;
    }

    @Override
    public boolean appliesTo(ViewState now) {
        return !selectors.get(0).candidates(now).isEmpty();
    }

    @Override
    public void clear() {
        super.clear();
        if (popped != null) {
            popped.getScene().getWindow().hide();
        }
    }

    @Override
    protected final void update(ViewState now) {
        for (Face face : popped == null ? List.of(docked) : List.of(docked, popped)) {
            Consumer<Canvas> drawing = drawing(now, face.picture);
            face.warn(now.notLive());
            List<?> subject = List.of(drawing, now.theme());
            if (subject.equals(face.subject)) {
                continue;
            }
            face.subject = subject;
            face.picture.draw(
                    (image, scale) -> {
                        drawing.accept(Canvas.on(image, scale, now.theme()));
                        return now;
                    },
                    drawn -> {});
        }
    }

    private List<MenuItem> menuItems() {
        List<MenuItem> items = new ArrayList<>();
        for (SourceSelector selector : selectors) {
            Menu choices = new Menu(selector.label);
            choices.getItems().add(choice(selector, "Automatic", null));
            for (String name : state().map(selector::candidates).orElse(List.of())) {
                choices.getItems().add(choice(selector, name, name));
            }
            if (!items.isEmpty()) {
                choices.getItems().add(choice(selector, "None", SourceSelector.NOBODY));
            }
            items.add(choices);
        }
        items.addAll(options());
        return items;
    }

    private MenuItem choice(SourceSelector selector, String text, @Nullable String name) {
        return option(text, selector.isChosen(name), () -> selector.choose(name));
    }

    protected final MenuItem option(String text, boolean selected, Runnable action) {
        CheckMenuItem item = new CheckMenuItem(text);
        item.setMnemonicParsing(false);
        item.setSelected(selected);
        item.setOnAction(event -> {
            action.run();
            refresh();
        });
        return item;
    }

    private void popOut() {
        if (popped != null) {
            popped.getScene().getWindow().requestFocus();
            return;
        }
        Face face = new Face(docked.picture.getId() + "-popped", title());
        face.setStyle("-fx-background-color: -color-bg-default");
        Nodes.contextMenu(face, event -> menuItems());
        Scene main = docked.getScene();
        Stage stage = new Stage();
        stage.initOwner(main.getWindow());
        stage.setTitle(title());
        stage.setScene(new Scene(face, POPPED_WIDTH_PIXELS, POPPED_HEIGHT_PIXELS));
        stage.getScene().getStylesheets().setAll(main.getStylesheets());
        stage.addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            switch (key.getCode()) {
                case ESCAPE -> stage.close();
                case F11 -> stage.setFullScreen(!stage.isFullScreen());
                // Replay and marking keys still work while this window has the focus.
                default -> Event.fireEvent(main.getRoot(), key.copyFor(main.getRoot(), main.getRoot()));
            }
        });
        stage.setOnHidden(event -> popped = null);
        popped = face;
        stage.show();
        refresh();
    }

    private static void dress(ButtonBase button, String id, String purpose, String outline) {
        SVGPath icon = Nodes.styled(new SVGPath(), "instrument-icon");
        icon.setContent(outline);
        button.setGraphic(icon);
        button.setId(id);
        button.setTooltip(new Tooltip(purpose));
        button.setAccessibleText(purpose);
        button.getStyleClass().add("instrument-button");
        button.getStylesheets().add(STYLES);
    }
}
