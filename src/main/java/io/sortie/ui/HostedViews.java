package io.sortie.ui;

import io.sortie.ui.view.View;
import io.sortie.ui.view.ViewState;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
final class HostedViews {
    /** A view, whether it is in sight, and how to take it out of the window when it does not apply. */
    private record Hosted(View view, ObservableValue<Boolean> inSight, Consumer<Boolean> include) {}

    /** What a title bar's arrow and padding take of its width. */
    private static final double TITLE_INSETS = 42;

    private final Workstation model;
    private final List<Hosted> hosted = new ArrayList<>();

    HostedViews(Workstation model) {
        this.model = model;
    }

    /** Tabs go before the last one that is there now. */
    void addTabs(TabPane tabs, List<View> views) {
        List<Tab> order = new ArrayList<>(tabs.getTabs());
        for (View view : views) {
            Tab tab = new Tab(view.title(), view.node());
            order.add(Math.max(1, order.size() - 1), tab);
            hosted.add(new Hosted(view, tab.selectedProperty(), applies -> {
                if (!applies) {
                    tabs.getTabs().remove(tab);
                } else if (!tabs.getTabs().contains(tab)) {
                    tabs.getTabs()
                            .add(
                                    (int) order.subList(0, order.indexOf(tab)).stream()
                                            .filter(tabs.getTabs()::contains)
                                            .count(),
                                    tab);
                }
            }));
        }
    }

    /** Those that are unfolded share the height equally. */
    void addInstruments(VBox column, List<View> views) {
        for (View view : views) {
            StackPane holder = new StackPane(view.node());
            holder.setMinSize(0, 0);
            holder.setPrefSize(0, 0);
            TitledPane pane = new TitledPane(view.title(), holder);
            pane.setAnimated(false);
            addControls(pane, view.controls());
            String key = "folded " + view.title();
            pane.setExpanded(model.preferences.layout.getOrDefault(key, 0.0) == 0);
            Changes.nowAndOn(
                    () -> {
                        model.preferences.layout.put(key, pane.isExpanded() ? 0.0 : 1.0);
                        pane.setMaxHeight(pane.isExpanded() ? Double.MAX_VALUE : Region.USE_PREF_SIZE);
                    },
                    pane.expandedProperty());
            VBox.setVgrow(pane, Priority.ALWAYS);
            column.getChildren().add(pane);
            hosted.add(new Hosted(
                    view, pane.expandedProperty().and(column.sceneProperty().isNotNull()), including(pane)));
        }
    }

    /** At the end of the title bar, where a click on them does not fold the pane. */
    private static void addControls(TitledPane pane, List<Node> controls) {
        HBox buttons = new HBox(controls.toArray(Node[]::new));
        buttons.addEventHandler(MouseEvent.MOUSE_RELEASED, javafx.event.Event::consume);
        BorderPane title = new BorderPane(null, null, buttons, null, Nodes.label(pane.getText(), "heading"));
        title.prefWidthProperty().bind(pane.widthProperty().subtract(TITLE_INSETS));
        pane.setGraphic(title);
        pane.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
        pane.setMinWidth(0);
        pane.setPrefWidth(0);
    }

    void addUnder(VBox form, ObservableValue<Boolean> inSight, List<View> views) {
        for (View view : views) {
            StackPane holder = new StackPane(view.node());
            holder.setMinWidth(0);
            holder.setPrefSize(0, 220);
            VBox titled = new VBox(4, Nodes.label(view.title(), "heading"), holder);
            form.getChildren().add(2, titled);
            hosted.add(new Hosted(view, inSight, including(titled)));
        }
    }

    void start() {
        Stream<javafx.beans.Observable> state = Stream.of(
                model.session.analysis,
                model.viewport.cursor,
                model.viewport.visible,
                model.point,
                model.check,
                model.estimate,
                model.preferences.units,
                model.preferences.theme,
                model.preferences.utc);
        Changes.after(
                this::show,
                Stream.concat(state, hosted.stream().map(Hosted::inSight)).toArray(javafx.beans.Observable[]::new));
    }

    private void show() {
        if (model.session.current().isEmpty()) {
            hosted.forEach(one -> one.view().clear());
            return;
        }
        ViewState state = model.viewState();
        for (Hosted one : hosted) {
            boolean applies = one.view().appliesTo(state);
            one.include().accept(applies);
            if ((applies && one.inSight().getValue()) || one.view().isPoppedOut()) {
                one.view().show(state);
            }
        }
    }

    private static Consumer<Boolean> including(Node node) {
        return applies -> {
            node.setVisible(applies);
            node.setManaged(applies);
        };
    }
}
