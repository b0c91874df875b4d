package io.sortie.ui.view.analysis;

import io.sortie.card.Analysis;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.rule.Rule;
import io.sortie.chart.CrossPlot;
import io.sortie.chart.KeyedGraph;
import io.sortie.data.Channels;
import io.sortie.data.Series;
import io.sortie.data.Unit;
import io.sortie.ui.view.CursorValues;
import io.sortie.ui.view.ViewHost;
import io.sortie.ui.view.ViewState;
import io.sortie.ui.widget.Nodes;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;

/** One channel against another over the span, with a ring at the cursor. A click on a sample moves the cursor to it. */
public final class CrossPlotView extends AnalysisView {
    private static final int READOUT_DIGITS = 5;

    private final ChannelPicker up = new ChannelPicker("cross-y", false, this::refresh);
    private final ChannelPicker across = new ChannelPicker("cross-x", false, this::refresh);
    private final CheckBox toLimits = option("cross-limits", "Whole limits");
    private final CheckBox onlyPoints = option("cross-points", "Only test points");
    private final Label notLive = Nodes.withId("cross-not-live", Nodes.label("", "not-live"));
    private final GraphPane plot = new GraphPane("cross-plot");

    public CrossPlotView(ViewHost host) {
        super("Cross-plot");
        toLimits.setSelected(true);
        notLive.setMaxWidth(Double.MAX_VALUE);
        Nodes.hideWhileEmpty(notLive);
        plot.onDots(
                host::moveCursor,
                time -> state().map(now -> describe(now, time)).orElse(""));
        root.getStylesheets().add(STYLES);
        root.getChildren().addAll(bar(up, labelled("against", across), toLimits, onlyPoints), notLive, plot);
    }

    @Override
    protected void update(ViewState now) {
        Analysis analysis = now.analysis();
        List<String> usual = suggestion(now);
        Optional<Series> x = across.pick(analysis, usual.get(0));
        Optional<Series> y = up.pick(analysis, usual.get(1));
        notLive.setText(now.notLive());
        onlyPoints.setDisable(analysis.points().isEmpty());
        if (x.isEmpty() || y.isEmpty()) {
            plot.show(List.of(), now.theme(), () -> KeyedGraph.saying("This source has no channels yet."));
            return;
        }
        CrossPlot cross = new CrossPlot(
                across.reference(),
                up.reference(),
                toLimits.isSelected(),
                onlyPoints.isSelected() && !onlyPoints.isDisable());
        plot.show(
                List.of(cross, analysis, now.span(), now.time(), now.units()),
                now.theme(),
                () -> cross.over(analysis, now.span(), now.time(), now.units(), now.theme()));
        mark(now, x.get(), y.get());
    }

    /** Live, one channel is always a little ahead, and its newest sample must not be paired with the other's older one. */
    private void mark(ViewState now, Series x, Series y) {
        if (Double.isNaN(CursorValues.valueAt(x, now.cursor(), now.live()))
                || Double.isNaN(CursorValues.valueAt(y, now.cursor(), now.live()))) {
            plot.mark(Double.NaN, Double.NaN);
        } else {
            double time =
                    Math.min(now.cursor(), Math.min(x.span().end(), y.span().end()));
            plot.mark(
                    now.units().unitOf(x.channel()).fromSi(x.valueAt(time)),
                    now.units().unitOf(y.channel()).fromSi(y.valueAt(time)));
        }
    }

    /** The channels across and up: two that have limits, or else those of the selected check, or else a V-n diagram. */
    private static List<String> suggestion(ViewState now) {
        List<String> limited = now.analysis().results().stream()
                .map(CheckResult::check)
                .filter(check -> check.kind() == Check.Kind.LIMITS)
                .map(Check::subject)
                .distinct()
                .toList();
        if (limited.size() > 1) {
            return limited;
        }
        Optional<Check> check = Optional.ofNullable(now.check())
                .map(CheckResult::check)
                .filter(one -> !one.rule().is(Rule.Trait.NAMES_SOURCES));
        return List.of(
                check.flatMap(one -> one.settings().find(Check.TRUTH)).orElse("." + Channels.IAS),
                check.map(Check::subject).orElse("." + Channels.ACCEL_Z));
    }

    private String describe(ViewState now, double time) {
        return reading(now, across, time) + ", " + reading(now, up, time) + " at "
                + now.time().format(time, 2) + (now.time().utc() ? " UTC" : " s")
                + CrossPlot.pointAt(now.analysis().points(), time)
                        .map(point -> ", " + point.text())
                        .orElse("");
    }

    private static String reading(ViewState now, ChannelPicker picker, double time) {
        return now.analysis()
                .find(picker.reference())
                .filter(series -> !Double.isNaN(series.valueAt(time)))
                .map(series -> {
                    Unit unit = now.units().unitOf(series.channel());
                    return unit.written(unit.fromSi(series.valueAt(time)), READOUT_DIGITS);
                })
                .orElse("–");
    }

    private CheckBox option(String id, String text) {
        return Nodes.onPress(Nodes.withId(id, new CheckBox(text)), this::refresh);
    }
}
