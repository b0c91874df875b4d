package io.sortie.ui;

import atlantafx.base.theme.PrimerDark;
import io.fair_acc.chartfx.XYChart;
import io.fair_acc.chartfx.axes.spi.DefaultNumericAxis;
import io.fair_acc.chartfx.renderer.ErrorStyle;
import io.fair_acc.chartfx.renderer.spi.ErrorDataSetRenderer;
import io.fair_acc.dataset.spi.DoubleDataSet;
import io.sortie.Signals;
import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.PlotSpec;
import io.sortie.card.Source;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.ui.chart.ChartPane;
import io.sortie.ui.model.Preferences;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.animation.AnimationTimer;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;

/**
 * Frames a second while panning four stacked plots of two noisy 100 Hz series each, in a 1400 x 800 JavaFX scene with
 * software rendering and no display. Sortie's chart pane and chart-fx get the same samples, one after the other.
 * The view moves on every JavaFX pulse, of which there are at most about
 * 60 a second, and a pulse counts only if it shows a new view. Each figure is from 3 s after 5 s of warming up.
 */
public final class PanBenchmark {
    private static final int PLOTS = 4;
    private static final double RATE = 100;
    private static final double WARM_UP = 5;
    private static final double TIMED = 3;

    /** A chart to pan. {@code shown} is whatever tells one frame on screen from the next. */
    private record Contender(Parent node, Consumer<Span> pan, Supplier<Object> shown) {}

    private PanBenchmark() {}

    public static void main(String[] args) {
        Map.of(
                        "java.awt.headless",
                        "true",
                        "glass.platform",
                        "Monocle",
                        "monocle.platform",
                        "Headless",
                        "headless.geometry",
                        "1400x800-32",
                        "prism.order",
                        "sw")
                .forEach(System::setProperty);
        Platform.startup(() -> Platform.setImplicitExit(false));
        System.out.println("samples a series   in view   Sortie fps   chart-fx fps   ratio");
        for (int[] sizes :
                new int[][] {{36_000, 18_000}, {3_600_000, 1_800_000}, {3_600_000, 3_600}, {36_000, 1_200}}) {
            List<Series> series = series(sizes[0]);
            double ours = framesASecond(() -> sortie(series), sizes[1] / RATE);
            double theirs = args.length > 0 ? Double.NaN : framesASecond(() -> chartFx(series), sizes[1] / RATE);
            System.out.printf(
                    Locale.ROOT, "%16d %9d %12.1f %14.1f %7.1f%n", sizes[0], sizes[1], ours, theirs, ours / theirs);
        }
        // chart-fx leaves threads of its own running.
        System.exit(0);
    }

    private static List<Series> series(int samples) {
        SplittableRandom random = new SplittableRandom(1);
        double length = samples / RATE;
        return IntStream.range(0, 2 * PLOTS)
                .mapToObj(i -> Signals.sampled(
                        Channel.of("signal_" + i, Units.METRE),
                        0,
                        length - 1 / RATE,
                        RATE,
                        time -> Math.sin(40 * time / length + 0.4 * i) + 0.1 * random.nextGaussian()))
                .toList();
    }

    private static Contender sortie(List<Series> series) {
        Application.setUserAgentStylesheet(new PrimerDark().getUserAgentStylesheet());
        Workstation model = new Workstation(new Preferences(Path.of("target", "never-written.toml")));
        ChartPane charts = new ChartPane(model.charts, model.viewport);
        charts.getStylesheets()
                .add(Workstation.class.getResource("workstation.css").toExternalForm());
        model.session.show(
                Analysis.of(Card.titled("").with(Source.named("data")), Map.of("data", Recording.of("data", series))),
                null);
        model.charts.panes.list.setAll(IntStream.range(0, PLOTS)
                .mapToObj(i -> PlotSpec.ofChannel("data.signal_" + 2 * i).with("data.signal_" + (2 * i + 1)))
                .toList());
        return new Contender(
                charts,
                model.viewport::show,
                () -> charts.shown().map(frame -> frame.figure().span()));
    }

    private static Contender chartFx(List<Series> series) {
        Application.setUserAgentStylesheet(Application.STYLESHEET_MODENA);
        VBox stack = new VBox();
        List<DefaultNumericAxis> axes = new ArrayList<>();
        for (int i = 0; i < PLOTS; i++) {
            DefaultNumericAxis time = new DefaultNumericAxis("time", "s");
            time.setAutoRanging(false);
            axes.add(time);
            ErrorDataSetRenderer renderer = new ErrorDataSetRenderer();
            renderer.setErrorStyle(ErrorStyle.NONE);
            renderer.setDrawMarker(false);
            for (Series one : series.subList(2 * i, 2 * i + 2)) {
                renderer.getDatasets()
                        .add(new DoubleDataSet(one.channel().name(), one.times(), one.values(), one.size(), false));
            }
            XYChart chart = new XYChart(time, new DefaultNumericAxis("signal", "m"));
            chart.getRenderers().setAll(renderer);
            chart.setPrefHeight(200);
            VBox.setVgrow(chart, Priority.ALWAYS);
            stack.getChildren().add(chart);
        }
        // It draws within the pulse that moves its axis.
        return new Contender(
                stack, span -> axes.forEach(axis -> axis.set(span.start(), span.end())), axes.get(0)::getMin);
    }

    private static double framesASecond(Supplier<Contender> maker, double width) {
        CompletableFuture<Double> result = new CompletableFuture<>();
        CompletableFuture.runAsync(() -> new Panning(maker.get(), width, result).start(), Platform::runLater)
                .join();
        return result.join();
    }

    private static final class Panning extends AnimationTimer {
        private final Contender chart;
        private final double width;
        private final CompletableFuture<Double> result;
        private final Stage stage = new Stage();
        private Object last = "";
        private int pulses;
        private int frames;
        private double warmFrom = Double.NaN;
        private double timedFrom = Double.NaN;

        Panning(Contender chart, double width, CompletableFuture<Double> result) {
            this.chart = chart;
            this.width = width;
            this.result = result;
            stage.setScene(new Scene(chart.node(), 1400, 800));
            stage.show();
        }

        @Override
        public void handle(long pulse) {
            double now = System.nanoTime() / 1e9;
            Object shown = chart.shown().get();
            if (!shown.equals(last)) {
                last = shown;
                count(now);
            }
            double start = width * (pulses++ % 450) / 500;
            chart.pan().accept(new Span(start, start + width));
        }

        private void count(double now) {
            frames++;
            if (Double.isNaN(warmFrom) && frames == 3) {
                warmFrom = now;
            } else if (Double.isNaN(timedFrom) && now - warmFrom >= WARM_UP) {
                timedFrom = now;
                frames = 0;
            } else if (now - timedFrom >= TIMED) {
                stop();
                stage.hide();
                result.complete(frames / (now - timedFrom));
            }
        }
    }
}
