package io.sortie.ui.view;

import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A view with a row of controls above its pictures. */
abstract class TabView implements View {
    final VBox root = new VBox();

    private final String title;
    private @Nullable ViewState state;

    TabView(String title) {
        this.title = title;
        root.setMinSize(0, 0);
    }

    abstract void update(ViewState now);

    @Override
    public String title() {
        return title;
    }

    @Override
    public Node node() {
        return root;
    }

    @Override
    public void show(ViewState now) {
        state = now;
        update(now);
    }

    @Override
    public void clear() {
        state = null;
    }

    /** After a control has changed. */
    final void refresh() {
        if (state != null) {
            update(state);
        }
    }

    /** A row that wraps when it is narrow. */
    static Node bar(Node... controls) {
        FlowPane bar = new FlowPane(10, 4, controls);
        bar.getStyleClass().add("bar");
        bar.setMinWidth(0);
        return bar;
    }

    static Node labelled(String text, Node control) {
        Label label = new Label(text);
        label.getStyleClass().add("muted");
        label.setLabelFor(control);
        HBox pair = new HBox(6, label, control);
        pair.setAlignment(Pos.CENTER_LEFT);
        return pair;
    }
}
