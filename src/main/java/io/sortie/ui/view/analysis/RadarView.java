package io.sortie.ui.view.analysis;

import io.sortie.card.Analysis;
import io.sortie.card.Estimate;
import io.sortie.card.Source;
import io.sortie.chart.KeyedGraph;
import io.sortie.chart.Theme;
import io.sortie.chart.radar.RadarFigures;
import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.doppler.DopplerNavigation;
import io.sortie.radar.Layout;
import io.sortie.radar.RadarParameters;
import io.sortie.radar.RadarSimulator;
import io.sortie.radar.Scene;
import io.sortie.radar.Trajectory;
import io.sortie.radar.fmcw.RangeDopplerMap;
import io.sortie.ui.model.Readouts;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.CursorValues;
import io.sortie.ui.view.Latest;
import io.sortie.ui.view.Picture;
import io.sortie.ui.view.ViewState;
import io.sortie.ui.widget.Nodes;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;

/** A Doppler estimate's layout, and the footprints and range-Doppler map that it would have at the cursor. */
public final class RadarView extends AnalysisView {
    /** The radar flown along a recording, or the reason why it cannot be. */
    private record Model(Layout layout, @Nullable RadarSimulator radar, String remark) {}

    private final Chooser estimate = new Chooser("radar-estimate", this::refresh);
    private final Chooser beam = new Chooser("radar-beam", this::refresh);
    private final Label remark = Nodes.withId("radar-remark", Nodes.paragraph("", "hint"));
    private final Label measured = new Label();
    private final Picture layout = picture("radar-layout");
    private final Picture footprints = picture("radar-footprints");
    private final Picture map = picture("radar-map");
    private final Latest modelling = Latest.resting();
    private final Latest mapping = Latest.resting();
    private List<?> modelled = List.of();
    private List<?> drawn = List.of();
    private @Nullable Model model;
    private @Nullable Estimate followed;

    public RadarView() {
        super("Radar");
        remark.setPadding(new Insets(0, 8, 2, 8));
        HBox plans = new HBox(layout, footprints);
        plans.setPrefHeight(0);
        VBox.setVgrow(plans, Priority.ALWAYS);
        root.getChildren()
                .addAll(bar(labelled("Estimate", estimate), labelled("Beam", beam), measured), remark, plans, map);
    }

    @Override
    public boolean appliesTo(ViewState now) {
        return !dopplers(now).isEmpty();
    }

    @Override
    protected void update(ViewState now) {
        Estimate chosen = choose(now);
        if (chosen == null) {
            return;
        }
        List<?> subject = List.of(chosen, now.analysis().recordings());
        if (!subject.equals(modelled)) {
            modelled = subject;
            modelling.run(() -> model(now.analysis(), chosen), built -> {
                model = built;
                refresh();
            });
        }
        if (model != null) {
            draw(model, chosen, now);
        }
    }

    /** The list follows the estimate whose form is open, so that the layout shows each edit. */
    private @Nullable Estimate choose(ViewState now) {
        Map<String, Estimate> dopplers = dopplers(now);
        Estimate open = now.estimate();
        boolean follow = open != null && !open.equals(followed) && dopplers.containsKey(open.name());
        followed = open;
        estimate.offer(List.copyOf(dopplers.keySet()), follow && open != null ? open.name() : estimate.getValue());
        int beams = model == null ? 1 : model.layout.size();
        beam.offer(IntStream.rangeClosed(1, beams).mapToObj(Integer::toString).toList(), beam.getValue());
        return dopplers.get(estimate.getValue());
    }

    private void draw(Model shown, Estimate chosen, ViewState now) {
        int number = Integer.parseInt(beam.getValue());
        Theme theme = now.theme();
        List<?> subject = List.of(shown, number, now.cursor(), theme);
        if (subject.equals(drawn)) {
            return;
        }
        drawn = subject;
        remark.setText(shown.remark);
        CursorValues input = CursorValues.of(now, chosen.name()).withInputs();
        double range = input.value(Channels.range(number));
        double doppler = input.value(Channels.doppler(number));
        measured.setText(
                Double.isNaN(range + doppler)
                        ? "Nothing recorded here"
                        : "Recorded: " + Decimals.fixed(range, 1) + " m, " + Decimals.fixed(doppler, 2) + " m/s");
        present(layout, theme, () -> RadarFigures.layout(shown.layout, theme));
        present(footprints, theme, () -> RadarFigures.footprints(scene(shown, now), theme));
        // A map takes both cores for a moment, so there is a pause between maps.
        mapping.run(() -> now, paced -> present(map, theme, () -> rangeDoppler(shown, number, now)));
    }

    private static JFreeChart rangeDoppler(Model model, int beam, ViewState now) {
        Scene scene = scene(model, now);
        RadarSimulator radar = Objects.requireNonNull(model.radar);
        JFreeChart chart =
                RadarFigures.map(RangeDopplerMap.of(radar.dwell(scene, beam).signal()), now.theme());
        String time = Readouts.time(now.cursor(), now.time(), 1);
        chart.getTitle().setText(chart.getTitle().getText() + " (simulated, beam " + beam + " at " + time + ")");
        return chart;
    }

    private static Scene scene(Model model, ViewState now) {
        if (model.radar == null) {
            throw new BadInputException("No trajectory to fly the radar along.");
        }
        Trajectory flown = model.radar.trajectory();
        // Live, the cursor runs a little ahead of the newest sample.
        double lead = now.live() ? Canvas.clamp(now.cursor() - flown.span().end(), 0, 2) : 0;
        return model.radar
                .scene(now.cursor() - lead)
                .orElseThrow(() -> new BadInputException("No trajectory at the cursor."));
    }

    private static void present(Picture picture, Theme theme, Supplier<JFreeChart> figure) {
        picture.draw(
                (image, scale) -> {
                    Canvas canvas = Canvas.on(image, scale, theme);
                    try {
                        JFreeChart chart = figure.get();
                        chart.draw(canvas.g, new Rectangle2D.Double(0, 0, canvas.width, canvas.height));
                        return chart.getTitle().getText();
                    } catch (BadInputException none) {
                        KeyedGraph reason = KeyedGraph.saying(String.valueOf(none.getMessage()));
                        GraphPane.draw(reason, canvas);
                        return reason.remark();
                    }
                },
                picture::setAccessibleText);
    }

    /** Along the first source that has a trajectory, or else along the estimate's own. */
    private static Model model(Analysis analysis, Estimate estimate) {
        Settings settings = estimate.create().settings();
        String ground = settings.has(RadarParameters.TERRAIN) ? "the estimate's terrain" : "flat ground";
        String reason = "";
        for (String name : Stream.concat(
                        analysis.card().dataSources().stream().map(Source::name), Stream.of(estimate.name()))
                .toList()) {
            try {
                RadarSimulator radar = RadarSimulator.matching(analysis.recording(name), settings);
                return new Model(
                        radar.layout(),
                        radar,
                        "The footprints and the map are simulated over " + ground + ", along the trajectory of '" + name
                                + "'.");
            } catch (BadInputException unsuited) {
                reason = reason.isEmpty() ? String.valueOf(unsuited.getMessage()) : reason;
            }
        }
        return new Model(RadarParameters.layout(settings), null, reason);
    }

    private static Map<String, Estimate> dopplers(ViewState now) {
        Map<String, Estimate> found = new LinkedHashMap<>();
        now.analysis().card().estimates().stream()
                .filter(one -> one.estimator().equals(DopplerNavigation.TYPE.name()))
                .forEach(one -> found.put(one.name(), one));
        return found;
    }

    private static Picture picture(String id) {
        Picture picture = Nodes.withId(id, new Picture());
        picture.setPrefSize(0, 0);
        HBox.setHgrow(picture, Priority.ALWAYS);
        VBox.setVgrow(picture, Priority.ALWAYS);
        return picture;
    }
}
