package io.sortie.ui.panel;

import io.sortie.card.Card;
import io.sortie.data.Event;
import io.sortie.ui.model.Charts;
import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.Preferences;
import io.sortie.ui.model.Selection;
import io.sortie.ui.model.Session;
import io.sortie.ui.model.Viewport;
import io.sortie.ui.view.View;
import io.sortie.ui.view.ViewHost;
import io.sortie.ui.view.ViewState;
import io.sortie.ui.view.Views;
import io.sortie.ui.widget.Nodes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TitledPane;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Gives the registered views their places, and tells each one that is in sight what the window is looking at. */
public final class HostedViews implements ViewHost {
    /** A view, whether it is in sight, and how to take it out of the window when it does not apply. */
    private record Hosted(View view, ObservableValue<Boolean> inSight, Consumer<Boolean> include) {}

    /** What a title bar's arrow and padding take of its width. */
    private static final double TITLE_INSET_PIXELS = 42;

    private final Session session;
    private final Selection selection;
    private final Viewport viewport;
    private final Charts charts;
    private final Preferences preferences;

    private final List<Hosted> hosted = new ArrayList<>();
    private boolean stopped;

    public HostedViews(
            Session session, Selection selection, Viewport viewport, Charts charts, Preferences preferences) {
        this.session = session;
        this.selection = selection;
        this.viewport = viewport;
        this.charts = charts;
        this.preferences = preferences;
    }

    @Override
    public void moveCursor(double time) {
        viewport.moveCursor(time);
    }

    @Override
    public void edit(UnaryOperator<Card> change) {
        session.edit(change);
    }

    @Override
    public Path settingsFile(String name) {
        return preferences.beside(name);
    }

    /** Tabs go before the last one that is there now. */
    public void addTabs(TabPane tabs) {
        List<Tab> shown = tabs.getTabs();
        List<Tab> order = new ArrayList<>(shown);
        for (View view : Views.tabs(this)) {
            Tab tab = new Tab(view.title(), view.node());
            order.add(Math.max(1, order.size() - 1), tab);
            hosted.add(new Hosted(view, tab.selectedProperty(), applies -> {
                if (!applies) {
                    shown.remove(tab);
                } else if (!shown.contains(tab)) {
                    List<Tab> before = order.subList(0, order.indexOf(tab));
                    shown.add((int) before.stream().filter(shown::contains).count(), tab);
                }
            }));
        }
    }

    /** Those that are unfolded share the height equally. */
    public void addInstruments(VBox column) {
        for (View view : Views.instruments(this)) {
            StackPane holder = new StackPane(view.node());
            holder.setMinSize(0, 0);
            holder.setPrefSize(0, 0);
            TitledPane pane = titled(view, holder);
            preferences.keepUnfolded(view.title(), pane.expandedProperty());
            pane.expandedProperty()
                    .subscribe(open -> pane.setMaxHeight(open ? Double.MAX_VALUE : Region.USE_PREF_SIZE));
            VBox.setVgrow(pane, Priority.ALWAYS);
            column.getChildren().add(pane);
            ObservableValue<Boolean> inSight =
                    pane.expandedProperty().and(column.sceneProperty().isNotNull());
            hosted.add(new Hosted(view, inSight, applies -> Nodes.show(pane, applies)));
        }
    }

    /** At the top, as tall as it asks to be. Each run starts with it unfolded. */
    public void addBoard(VBox column) {
        View board = Views.board();
        TitledPane pane = titled(board, board.node());
        pane.setMinHeight(Region.USE_PREF_SIZE);
        Nodes.show(pane, false);
        Listeners.on(() -> pane.setExpanded(true), session.live);
        column.getChildren().add(0, pane);
        hosted.add(new Hosted(board, pane.expandedProperty(), applies -> Nodes.show(pane, applies)));
    }

    /** A view's controls are at the end of the title bar, where a click on them does not fold the pane. */
    private static TitledPane titled(View view, Node content) {
        TitledPane pane = new TitledPane(view.title(), content);
        pane.setAnimated(false);
        HBox buttons = new HBox(view.controls().toArray(Node[]::new));
        buttons.addEventHandler(MouseEvent.MOUSE_RELEASED, MouseEvent::consume);
        BorderPane title = new BorderPane(null, null, buttons, null, Nodes.label(pane.getText(), "heading"));
        title.prefWidthProperty().bind(pane.widthProperty().subtract(TITLE_INSET_PIXELS));
        pane.setGraphic(title);
        pane.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
        pane.setMinWidth(0);
        pane.setPrefWidth(0);
        return pane;
    }

    public void addUnder(VBox form, ObservableValue<Boolean> inSight) {
        for (View view : Views.tuning(this)) {
            StackPane holder = new StackPane(view.node());
            holder.setMinWidth(0);
            holder.setPrefSize(0, 220);
            VBox titled = new VBox(4, Nodes.label(view.title(), "heading"), holder);
            form.getChildren().add(2, titled);
            hosted.add(new Hosted(view, inSight, applies -> Nodes.show(titled, applies)));
        }
    }

    public void start() {
        Runnable show = Listeners.coalescing(Platform::runLater, this::show);
        hosted.forEach(one -> Listeners.on(show, one.inSight()));
        Listeners.on(show, selection.point, selection.check, selection.estimate, viewport.following, viewport.delay);
        Listeners.nowAndOn(show, charts.revision, viewport.cursor, viewport.visible);
    }

    /** The window has closed, so the views let go of what they hold, such as a video's decoder. */
    public void stop() {
        stopped = true;
        show();
    }

    private void show() {
        if (stopped || session.current().isEmpty()) {
            hosted.forEach(one -> one.view().clear());
            return;
        }
        ViewState state = state();
        for (Hosted one : hosted) {
            boolean applies = one.view().appliesTo(state);
            one.include().accept(applies);
            if ((applies && one.inSight().getValue()) || one.view().isPoppedOut()) {
                one.view().show(state);
            }
        }
    }

    private ViewState state() {
        Event point = selection.point.get();
        return new ViewState(
                session.analysis(),
                viewport.cursor.get(),
                point == null ? viewport.visible.get() : point.span(),
                selection.result().orElse(null),
                selection.tunedIn(session.analysis().card()).orElse(null),
                charts.timeScale(),
                preferences.units.get(),
                preferences.theme.get(),
                viewport.following.get(),
                session.live.get() ? viewport.age() : Double.NaN);
    }
}
