package io.sortie.ui.view;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.data.Series;
import io.sortie.data.Unit;
import java.util.List;
import java.util.function.Supplier;
import javafx.scene.control.Label;

/** The selected check's errors in the span: their histogram, and against any channel. */
final class ErrorsView extends TabView {
    private final Label check = new Label();
    private final ChannelPicker against = new ChannelPicker("errors-against", false, this::refresh);
    private final SheetPane histogram = new SheetPane("histogram");
    private final SheetPane scatter = new SheetPane("scatter");

    ErrorsView() {
        super("Errors");
        check.setMnemonicParsing(false);
        check.getStyleClass().add("heading");
        root.getChildren().addAll(bar(check, labelled("Plot the error against", against)), histogram, scatter);
    }

    @Override
    void update(ViewState now) {
        CheckResult result = now.check();
        check.setText(result == null ? "" : name(result));
        if (result == null) {
            Supplier<Sheet> none =
                    () -> Sheet.saying("There is no check yet. Drag one channel onto another to compare them.");
            histogram.show(List.of(), now.theme(), none);
            scatter.show(List.of(), now.theme(), () -> Sheet.saying(""));
            return;
        }
        Series errors = result.comparison().errors();
        Unit unit = now.units().unitOf(result.channel());
        ErrorSheets sheets = new ErrorSheets(errors.within(now.span()), result.tolerance(), unit, now.theme());
        List<?> subject = List.of(errors, result.tolerance(), now.span(), now.units(), now.time());
        histogram.show(subject, now.theme(), () -> sheets.histogram(Sheet.during(now.span(), now.time())));

        String usual = result.check()
                .settings()
                .find(Check.TRUTH)
                .orElse(result.check().subject());
        Series other = against.pick(now.analysis(), usual).orElse(errors.slice(0, 0));
        String name = against.reference();
        Unit otherUnit = now.units().unitOf(other.channel());
        scatter.show(List.of(subject, other, name), now.theme(), () -> sheets.against(other, name, otherUnit));
        scatter.mark(
                otherUnit.fromSi(Feed.valueAt(other, now.cursor(), now.live())),
                unit.differenceFromSi(Feed.valueAt(errors, now.cursor(), now.live())));
    }

    private static String name(CheckResult result) {
        return result.check().label() + " against " + result.check().reference()
                + (result.isWholeSortie() ? "" : ", " + result.pointName());
    }
}
