package io.sortie.ui.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyEvent;
import javafx.scene.shape.SVGPath;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** A drawing that follows the cursor, with a menu of what it shows. It can pop out into a window of its own. */
abstract class Instrument implements View {
    private static final double POPPED_WIDTH = 960;
    private static final double POPPED_HEIGHT = 540;

    private final String title;
    private final List<Role> roles;
    private final Picture docked = new Picture();
    private final MenuButton menu = new MenuButton();
    private final Button popOut = new Button();
    private @Nullable Picture popped;
    private @Nullable ViewState state;

    Instrument(String id, String title, Role... roles) {
        this.title = title;
        this.roles = List.of(roles);
        docked.setId(id);
        docked.setAccessibleText(title);

        dress(menu, id + "-menu", "Choose what is shown", "M1 3h10M1 6h10M1 9h10");
        dress(popOut, id + "-pop-out", "Open in a window of its own", "M5 2H1v9h9V7M7 1h4v4M11 1L6 6");
        popOut.setOnAction(event -> popOut());
        // A menu with no items never opens.
        menu.getItems().add(new MenuItem());
        menu.setOnShowing(event -> menu.getItems().setAll(menuItems()));
        offerMenu(docked);
    }

    /** Reads what it needs of the controls now, and gives the work to do off the JavaFX thread. */
    abstract Consumer<Pen> drawing(ViewState now, Picture picture);

    /** What follows the sources in the menu. */
    List<MenuItem> options() {
        return List.of();
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public Node node() {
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
        return !roles.get(0).candidates(now).isEmpty();
    }

    @Override
    public void show(ViewState now) {
        state = now;
        redraw();
    }

    @Override
    public void clear() {
        state = null;
        if (popped != null) {
            popped.getScene().getWindow().hide();
        }
    }

    final void redraw() {
        ViewState now = state;
        if (now == null) {
            return;
        }
        for (Picture picture : popped == null ? List.of(docked) : List.of(docked, popped)) {
            Consumer<Pen> drawing = drawing(now, picture);
            picture.draw(
                    (image, scale) -> {
                        drawing.accept(Pen.on(image, scale, now.theme()));
                        return now;
                    },
                    drawn -> {});
        }
    }

    private List<MenuItem> menuItems() {
        List<MenuItem> items = new ArrayList<>();
        ViewState now = state;
        for (Role role : roles) {
            Menu choices = new Menu(role.label);
            choices.getItems().add(choice(role, "Automatic", null));
            if (now != null) {
                role.candidates(now).forEach(name -> choices.getItems().add(choice(role, name, name)));
            }
            if (!items.isEmpty()) {
                choices.getItems().add(choice(role, "None", Role.NOBODY));
            }
            items.add(choices);
        }
        items.addAll(options());
        return items;
    }

    private MenuItem choice(Role role, String text, @Nullable String name) {
        return option(text, role.isChosen(name), () -> role.choose(name));
    }

    final MenuItem option(String text, boolean selected, Runnable action) {
        CheckMenuItem item = new CheckMenuItem(text);
        item.setMnemonicParsing(false);
        item.setSelected(selected);
        item.setOnAction(event -> {
            action.run();
            redraw();
        });
        return item;
    }

    private void offerMenu(Picture picture) {
        ContextMenu context = new ContextMenu();
        picture.setOnContextMenuRequested(event -> {
            context.getItems().setAll(menuItems());
            context.show(picture.getScene().getWindow(), event.getScreenX(), event.getScreenY());
        });
    }

    private void popOut() {
        if (popped != null) {
            popped.getScene().getWindow().requestFocus();
            return;
        }
        Picture picture = new Picture();
        picture.setId(docked.getId() + "-popped");
        picture.setStyle("-fx-background-color: -color-bg-default");
        offerMenu(picture);
        Scene main = docked.getScene();
        Stage stage = new Stage();
        stage.initOwner(main.getWindow());
        stage.setTitle(title);
        stage.setScene(new Scene(picture, POPPED_WIDTH, POPPED_HEIGHT));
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
        popped = picture;
        stage.show();
        redraw();
    }

    private static void dress(ButtonBase button, String id, String purpose, String outline) {
        SVGPath icon = new SVGPath();
        icon.setContent(outline);
        icon.getStyleClass().add("instrument-icon");
        button.setGraphic(icon);
        button.setId(id);
        button.setTooltip(new Tooltip(purpose));
        button.setAccessibleText(purpose);
        button.getStyleClass().add("instrument-button");
        button.getStylesheets().add(Views.STYLES);
    }
}
