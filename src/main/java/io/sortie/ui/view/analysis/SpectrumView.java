package io.sortie.ui.view.analysis;

import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.rule.Rule;
import io.sortie.chart.KeyedGraph;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Series;
import io.sortie.ui.view.ViewState;
import io.sortie.ui.view.analysis.SpectrumGraphs.Named;
import io.sortie.ui.widget.Nodes;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** A channel's spectrum over the span, and its amplitude ratio, phase and coherence against a second channel. */
public final class SpectrumView extends AnalysisView {
    private static final List<String> WINDOWS =
            List.of("auto", "0.5 s", "1 s", "2 s", "5 s", "10 s", "20 s", "60 s", "200 s");
    private static final String DENSITY = "density";

    private final ChannelPicker channel = new ChannelPicker("spectrum", false, this::refresh);
    private final ChannelPicker reference = new ChannelPicker("spectrum-reference", true, this::refresh);
    private final Chooser level = new Chooser("spectrum-level", this::refresh);
    private final Chooser window = new Chooser("spectrum-window", this::refresh);
    private final GraphPane spectra = new GraphPane("spectra");
    private final GraphPane ratio = new GraphPane("ratio");
    private final GraphPane phase = new GraphPane("phase");
    private final GraphPane coherence = new GraphPane("coherence");
    private final VBox crossed = new VBox(phase, coherence);

    public SpectrumView() {
        super("Spectrum");
        level.offer(List.of("amplitude", DENSITY), null);
        window.offer(WINDOWS, null);
        Node controls = bar(channel, labelled("against", reference), level, labelled("window", window));
        HBox columns = new HBox(new VBox(spectra, ratio), crossed);
        columns.getChildren().forEach(column -> HBox.setHgrow(column, Priority.ALWAYS));
        VBox.setVgrow(columns, Priority.ALWAYS);
        root.getChildren().addAll(controls, columns);
    }

    @Override
    protected void update(ViewState now) {
        Optional<Check> check = Optional.ofNullable(now.check())
                .map(CheckResult::check)
                .filter(one -> !one.rule().is(Rule.Trait.NAMES_SOURCES));
        Optional<Series> first =
                channel.pick(now.analysis(), check.map(Check::subject).orElse("." + Channels.ACCEL_Z));
        Optional<Series> second = reference.pick(
                now.analysis(),
                check.flatMap(one -> one.settings().find(Check.TRUTH)).orElse(""));
        Optional<Named> top = first.map(series -> named(channel, series, now));
        Optional<Named> bottom = second.map(series -> named(reference, series, now));
        boolean density = DENSITY.equals(level.getValue());
        String seconds = window.getValue();
        SpectrumGraphs graphs = new SpectrumGraphs(
                seconds.endsWith(" s") ? Decimals.parse(seconds.replace(" s", "")) : Double.NaN, now.theme());
        List<?> subject = List.of(first, second, now.span(), now.units(), now.time(), seconds);
        spectra.show(
                List.of(subject, density),
                now.theme(),
                () -> top.map(named ->
                                graphs.spectra(named, bottom, density, KeyedGraph.during(now.span(), now.time())))
                        .orElse(KeyedGraph.saying("This source has no channels yet.")));
        Nodes.show(ratio, top.isPresent() && bottom.isPresent());
        Nodes.show(crossed, ratio.isVisible());
        if (ratio.isVisible()) {
            CoherenceGraphs cross =
                    new CoherenceGraphs(top.orElseThrow(), bottom.orElseThrow(), graphs.window(), now.theme());
            phase.show(subject, now.theme(), cross::phase);
            coherence.show(subject, now.theme(), cross::coherence);
            ratio.show(subject, now.theme(), () -> graphs.ratio(top.orElseThrow(), bottom.orElseThrow()));
        }
    }

    private static Named named(ChannelPicker picker, Series series, ViewState now) {
        return new Named(
                picker.reference(), series.within(now.span()), now.units().unitOf(series.channel()));
    }
}
