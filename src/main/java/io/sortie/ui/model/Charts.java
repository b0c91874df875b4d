package io.sortie.ui.model;

import io.sortie.card.Analysis;
import io.sortie.card.PlotSpec;
import io.sortie.chart.Figure;
import io.sortie.chart.Plot;
import io.sortie.chart.Plotter;
import io.sortie.chart.TimeScale;
import io.sortie.data.Channels;
import io.sortie.data.Event;
import io.sortie.data.Series;
import io.sortie.data.Span;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** What the charts show: the plots that the user's panes give, which are remembered for each file. */
public final class Charts {
    public final Panes panes = new Panes();
    public final ObjectProperty<List<PanePlot>> plots = new SimpleObjectProperty<>(List.of());
    /** Counts the changes to anything that a figure is made from, but for its span. */
    public final IntegerProperty revision = new SimpleIntegerProperty();

    private final Session session;
    private final Selection selection;
    private final Viewport viewport;
    private final Preferences preferences;

    public Charts(Session session, Selection selection, Viewport viewport, Preferences preferences) {
        this.session = session;
        this.selection = selection;
        this.viewport = viewport;
        this.preferences = preferences;
        Runnable revise = () -> revision.set(revision.get() + 1);
        Listeners.on(revise, plots, session.analysis, preferences.theme, preferences.units, preferences.utc);
        Listeners.on(this::replot, panes.list, selection.point, selection.overlay);
        Listeners.on(this::rememberPanes, panes.list, session.file);
    }

    /** An overlay counts from its start. */
    public TimeScale timeScale() {
        Overlay overlay = selection.overlay.get();
        return overlay.isOn()
                ? TimeScale.secondsFrom(overlay.span().start())
                : preferences.timeScale(session.analysis());
    }

    public List<Plot> shownPlots() {
        return plots.get().stream().map(PanePlot::plot).toList();
    }

    /** The top plot's first curve; empty when nothing is plotted. */
    public Series firstSeries() {
        return plots.get().isEmpty()
                ? Series.empty(Channels.ALTITUDE)
                : shownPlots().get(0).curves().get(0).series();
    }

    /** Over the span in view; empty when nothing is plotted. */
    public Optional<Figure> figure() {
        return session.current()
                .filter(analysis -> !plots.get().isEmpty())
                .map(analysis -> figureOf(shownPlots(), viewport.visible.get()));
    }

    public Figure figureOf(List<Plot> some, Span span) {
        List<Event> events =
                selection.isOverlaid() ? List.of() : session.analysis().events();
        return new Figure(some, span, timeScale(), events, preferences.units.get(), preferences.theme.get());
    }

    /** Another sortie has been opened. It gets the panes that it had last time, if they still show anything. */
    public void reset() {
        Analysis analysis = session.analysis();
        List<PlotSpec> remembered = session.file.get() == null ? List.of() : preferences.panesOf(session.file.get());
        panes.list.setAll(plotsOf(remembered, null).isEmpty() ? panes.usual(analysis) : remembered);
        replot();
        rememberPanes();
        // Where there is first something to read, which is seldom the first instant of a log.
        shownPlots().stream()
                .filter(Plot::errorStrip)
                .map(plot -> plot.curves().get(0).series())
                .filter(errors -> !errors.isEmpty())
                .findFirst()
                .ifPresent(errors -> viewport.moveCursor(errors.time(0)));
    }

    public void replot() {
        session.current().ifPresent(analysis -> {
            List<PanePlot> plain = plotsOf(panes.list, selection.point.get());
            plots.set(selection.isOverlaid() ? selection.overlay.get().apply(plain, analysis) : plain);
        });
    }

    private List<PanePlot> plotsOf(List<PlotSpec> specs, @Nullable Event point) {
        Plotter plotter = new Plotter(session.analysis(), false);
        return specs.stream()
                .flatMap(spec -> plotter.plots(spec, point).stream().map(plot -> new PanePlot(spec, plot)))
                .toList();
    }

    /** A file that is being opened has its name before its sortie, and the panes are then still the last one's. */
    private void rememberPanes() {
        if (session.current().isPresent() && session.file.get() != null) {
            preferences.remember(session.file.get(), panes.list);
        }
    }
}
