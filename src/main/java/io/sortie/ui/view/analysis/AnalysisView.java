package io.sortie.ui.view.analysis;

import io.sortie.ui.view.BaseView;
import io.sortie.ui.widget.Nodes;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;

/** A view that is a column of graphs, perhaps under a row of controls. */
abstract class AnalysisView extends BaseView {
    final VBox root = new VBox();

    AnalysisView(String title) {
        super(title);
        root.setMinSize(0, 0);
    }

    @Override
    public Node node() {
        return root;
    }

    /** A row that wraps when it is narrow. */
    static Node bar(Node... controls) {
        FlowPane bar = Nodes.styled(new FlowPane(10, 4, controls), "bar");
        bar.setMinWidth(0);
        return bar;
    }

    static Node labelled(String text, Node control) {
        Label label = Nodes.label(text, "muted");
        label.setLabelFor(control);
        return Nodes.row(6, label, control);
    }
}
