package io.sortie.ui.view.analysis;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.chart.KeyedGraph;
import io.sortie.data.Series;
import io.sortie.data.Unit;
import io.sortie.ui.view.CursorValues;
import io.sortie.ui.view.ViewState;
import io.sortie.ui.widget.Nodes;
import java.util.List;
import javafx.scene.control.Label;

/** The selected check's errors in the span: their histogram, and against any channel. */
public final class ErrorsView extends AnalysisView {
    private final Label check = Nodes.label("", "heading");
    private final ChannelPicker against = new ChannelPicker("errors-against", false, this::refresh);
    private final GraphPane histogram = new GraphPane("histogram");
    private final GraphPane scatter = new GraphPane("scatter");

    public ErrorsView() {
        super("Errors");
        check.setMnemonicParsing(false);

        root.getChildren().addAll(bar(check, labelled("Plot the error against", against)), histogram, scatter);
    }

    @Override
    protected void update(ViewState now) {
        CheckResult result = now.check();
        check.setText(result == null ? "" : name(result));
        if (result == null) {
            String none = "There is no check yet. Drag one channel onto another to compare them.";
            histogram.show(List.of(), now.theme(), () -> KeyedGraph.saying(none));
            scatter.show(List.of(), now.theme(), () -> KeyedGraph.saying(""));
            return;
        }
        Series errors = result.comparison().errors();
        Unit unit = now.units().unitOf(result.channel());
        ErrorGraphs graphs = new ErrorGraphs(errors.within(now.span()), result.tolerance(), unit, now.theme());
        List<?> subject = List.of(errors, result.tolerance(), now.span(), now.units(), now.time());
        histogram.show(subject, now.theme(), () -> graphs.histogram(KeyedGraph.during(now.span(), now.time())));

        String usual = result.check()
                .settings()
                .find(Check.TRUTH)
                .orElse(result.check().subject());
        Series other = against.pick(now.analysis(), usual).orElse(errors.slice(0, 0));
        String name = against.reference();
        Unit otherUnit = now.units().unitOf(other.channel());
        scatter.show(List.of(subject, other, name), now.theme(), () -> graphs.against(other, name, otherUnit));
        scatter.mark(
                otherUnit.fromSi(CursorValues.valueAt(other, now.cursor(), now.live())),
                unit.differenceFromSi(CursorValues.valueAt(errors, now.cursor(), now.live())));
    }

    private static String name(CheckResult result) {
        return result.check().label() + " against " + result.spelledOut().reference()
                + (result.isWholeSortie() ? "" : ", " + result.pointName());
    }
}
