package io.sortie.ui;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.Estimate;
import io.sortie.chart.Figure;
import io.sortie.chart.Plot;
import io.sortie.chart.TimeScale;
import io.sortie.data.Channels;
import io.sortie.data.Event;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.report.ReportOptions;
import io.sortie.ui.view.ViewHost;
import io.sortie.ui.view.ViewState;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** All that the window shows and can do, with no window: the model that every controller shares. */
final class Workstation implements ViewHost {
    /** A test point is shown with this share of its length on either side. */
    private static final double POINT_MARGIN = 0.1;

    static final int SUITABLE_DECIMALS = -1;

    /** How often the statistics of a live run are renewed, in seconds. Any faster and they could not be read. */
    private static final double LIVE_RECOUNT = 0.5;

    final Threads threads;
    final Preferences preferences;
    final Jobs jobs;
    final Session session;
    final Statistics statistics;
    final Viewport viewport = new Viewport();
    final Panes panes = new Panes();
    final Playback playback = new Playback(viewport, this::loopSpan);

    /** The selected test point, or null. */
    final ObjectProperty<Event> point = new SimpleObjectProperty<>();

    /** The selected check, or null. */
    final ObjectProperty<Check> check = new SimpleObjectProperty<>();

    /** The name of the estimate whose form is open, or null. */
    final StringProperty estimate = new SimpleStringProperty();

    final ObjectProperty<Overlay> overlay = new SimpleObjectProperty<>(Overlay.NONE);
    final ObjectProperty<List<PanePlot>> plots = new SimpleObjectProperty<>(List.of());

    /** For the report and for copied tables. */
    final ObjectProperty<Integer> decimals = new SimpleObjectProperty<>(SUITABLE_DECIMALS);

    final BooleanProperty flipped = new SimpleBooleanProperty();

    private double lastLiveCount = Double.NaN;

    Workstation(Preferences preferences, Threads threads) {
        this.preferences = preferences;
        this.threads = threads;
        jobs = new Jobs(threads);
        session = new Session(jobs);
        statistics = new Statistics(threads);
        session.opened.addListener((property, before, now) -> startAfresh());
        session.analysis.addListener((property, before, now) -> {
            if (before != null && now != null) {
                follow(before, now);
            }
        });
        Changes.on(this::replot, panes.list, point, overlay);
        Changes.on(this::recount, point, preferences.utc, overlay);
        Changes.on(
                () -> {
                    if (!viewport.following.get()) {
                        recount();
                    }
                },
                viewport.visible);
        Changes.on(this::rememberPanes, panes.list);
    }

    Analysis analysis() {
        return session.analysis.get();
    }

    /** For the charts, where an overlay counts from its start. */
    TimeScale timeScale() {
        return overlay.get().isOn() ? TimeScale.secondsFrom(overlay.get().span().start()) : sortieTime();
    }

    TimeScale sortieTime() {
        double origin =
                session.current().map(analysis -> analysis.span().start()).orElse(0.0);
        return new TimeScale(origin, preferences.utc.get() && Recording.isCalendarTime(origin));
    }

    List<Plot> shownPlots() {
        return plots.get().stream().map(PanePlot::plot).toList();
    }

    /** What the charts show; empty when nothing is plotted. */
    Optional<Figure> figure() {
        return session.current()
                .filter(analysis -> !plots.get().isEmpty())
                .map(analysis -> figureOf(shownPlots(), viewport.visible.get()));
    }

    Figure figureOf(List<Plot> some, Span span) {
        List<Event> events = overlay.get().isOn() ? List.of() : analysis().events();
        return new Figure(some, span, timeScale(), events, preferences.units.get(), preferences.theme.get());
    }

    ViewState viewState() {
        Analysis analysis = analysis();
        List<CheckResult> chosen = analysis.results().stream()
                .filter(result -> result.check().equals(check.get()))
                .toList();
        CheckResult result = Stream.of(
                        chosen.stream().filter(one -> Objects.equals(one.point(), point.get())),
                        chosen.stream(),
                        analysis.results().stream())
                .flatMap(Function.identity())
                .findFirst()
                .orElse(null);
        return new ViewState(
                analysis,
                viewport.cursor.get(),
                point.get() == null ? viewport.visible.get() : point.get().span(),
                result,
                tuned().orElse(null),
                timeScale(),
                preferences.units.get(),
                preferences.theme.get(),
                viewport.following.get());
    }

    ReportOptions reportOptions() {
        ReportOptions options =
                ReportOptions.defaults().withUnits(preferences.units.get()).withFlippedSign(flipped.get());
        return decimals.get() == SUITABLE_DECIMALS ? options : options.withDecimals(decimals.get());
    }

    Optional<Estimate> tuned() {
        return session.current().stream()
                .flatMap(analysis -> analysis.card().estimates().stream())
                .filter(one -> one.name().equals(estimate.get()))
                .findFirst();
    }

    /** Zooms to a test point and makes the statistics its own. */
    void select(Event chosen) {
        overlay.set(Overlay.NONE);
        viewport.cover(extent(analysis()));
        point.set(chosen);
        double margin = POINT_MARGIN * chosen.span().duration();
        viewport.show(new Span(chosen.span().start() - margin, chosen.span().end() + margin));
        viewport.moveCursor(chosen.span().start());
    }

    void showWholeSortie() {
        point.set(null);
        viewport.showAll();
    }

    void setOverlay(Overlay chosen) {
        point.set(null);
        overlay.set(chosen);
        viewport.reset(chosen.isOn() ? chosen.span() : extent(analysis()));
    }

    void jumpToExceedance(int direction) {
        List<Plot> shown = shownPlots();
        double from = viewport.cursor.get();
        jobs.run("Searching", progress -> Exceedances.nearest(shown, from, direction), found -> {
            jobs.dismiss();
            found.ifPresentOrElse(
                    viewport::moveCursor,
                    () -> jobs.tell("No plotted error leaves its tolerance " + (direction > 0 ? "after" : "before")
                            + " the cursor."));
        });
    }

    void step(int direction) {
        playback.step(
                shownPlots().stream()
                        .map(plot -> plot.curves().get(0).series())
                        .findFirst()
                        .orElse(Series.empty(Channels.ROLL)),
                direction);
    }

    /** Moves the cursor by a tenth of what is in view. */
    void skip(int direction) {
        viewport.moveCursor(
                viewport.cursor.get() + direction * viewport.visible.get().duration() / 10);
    }

    void goToEnd() {
        playback.playing.set(false);
        if (session.live.get()) {
            point.set(null);
            viewport.follow();
        } else {
            viewport.moveCursor(viewport.extent.get().end());
        }
    }

    /** A live run has reached {@code now}. The first data of a run starts the view afresh. */
    void showLive(Analysis longer, double now) {
        boolean hasData = hasSamples(longer);
        boolean hadData = session.live.get() && hasSamples(analysis());
        boolean fresh = !session.live.get() || (hasData && !hadData);
        Span whole = new Span(hasData ? Math.min(now, extent(longer).start()) : now, now);
        if (fresh) {
            session.live.set(true);
            session.show(longer, null);
            viewport.reset(whole);
            viewport.follow();
        } else {
            session.grow(longer);
            viewport.grow(whole);
        }
        if (!(Math.abs(now - lastLiveCount) < LIVE_RECOUNT)) {
            lastLiveCount = now;
            recount();
        }
    }

    /** Keeps the plots of the live run. */
    void endLive(Analysis whole, Path capture) {
        List<Pane> kept = session.live.get() ? List.copyOf(panes.list) : panes.usual(whole);
        session.live.set(false);
        session.show(whole, capture);
        panes.list.setAll(kept);
    }

    @Override
    public void moveCursor(double time) {
        viewport.moveCursor(time);
    }

    @Override
    public Path settingsFile(String name) {
        return preferences.beside(name);
    }

    @Override
    public void edit(UnaryOperator<Card> change) {
        session.edit(change);
    }

    private void startAfresh() {
        Analysis analysis = analysis();
        List<Pane> remembered = session.file.get() == null ? List.of() : preferences.panesOf(session.file.get());
        playback.playing.set(false);
        overlay.set(Overlay.NONE);
        point.set(null);
        check.set(
                analysis.results().stream().map(CheckResult::check).findFirst().orElse(null));
        tuneFirst(analysis);
        viewport.reset(extent(analysis));
        panes.list.setAll(new Plotting(analysis, null).of(remembered).isEmpty() ? panes.usual(analysis) : remembered);
        replot();
        recount();
        rememberPanes();
        // Where there is first something to read, which is seldom the first instant of a log.
        shownPlots().stream()
                .filter(Plot::errorStrip)
                .map(plot -> plot.curves().get(0).series())
                .filter(errors -> !errors.isEmpty())
                .findFirst()
                .ifPresent(errors -> viewport.moveCursor(errors.time(0)));
    }

    /** Keeps the view and the selections through an edit, or through the growth of a live run. */
    private void follow(Analysis before, Analysis now) {
        Event selected = point.get();
        if (selected != null && !now.points().contains(selected)) {
            boolean edited = before.points().size() == now.points().size()
                    && before.points().contains(selected);
            point.set(edited ? now.points().get(before.points().indexOf(selected)) : null);
        }
        if (tuned().isEmpty()) {
            tuneFirst(now);
        }
        if (session.live.get()) {
            // Channels and checks appear one by one as the links come up.
            List<Pane> usual = panes.usual(now);
            if (!usual.equals(panes.list) && panes.usual(before).equals(panes.list)) {
                panes.list.setAll(usual);
            }
        } else {
            if (!Overlay.choices(now).containsAll(overlay.get().stretches())) {
                overlay.set(Overlay.NONE);
            }
            viewport.cover(overlay.get().isOn() ? overlay.get().span() : extent(now));
            recount();
        }
        replot();
    }

    private void tuneFirst(Analysis analysis) {
        estimate.set(analysis.card().estimates().stream()
                .map(Estimate::name)
                .findFirst()
                .orElse(null));
    }

    private static boolean hasSamples(Analysis analysis) {
        return analysis.recordings().values().stream().anyMatch(recording -> !recording.isEmpty());
    }

    private void replot() {
        session.current().ifPresent(analysis -> {
            List<PanePlot> plain = new Plotting(analysis, point.get()).of(panes.list);
            plots.set(overlay.get().isOn() ? overlay.get().apply(plain, analysis) : plain);
        });
    }

    private void recount() {
        boolean whole = overlay.get().isOn() || (viewport.showsAll() && !session.live.get());
        session.current()
                .ifPresent(analysis -> statistics.update(
                        analysis, point.get(), whole ? Span.ALL : viewport.visible.get(), sortieTime()));
    }

    void rememberPanes() {
        if (session.file.get() != null) {
            preferences.remember(session.file.get(), panes.list);
        }
    }

    private Span loopSpan() {
        Span whole = viewport.extent.get();
        return Optional.ofNullable(point.get())
                .flatMap(selected -> selected.span().intersection(whole))
                .orElse(viewport.visible.get());
    }

    /** A source on quite another clock would squeeze the rest into a pixel, so only those that overlap the first count. */
    private static Span extent(Analysis analysis) {
        List<Span> spans = analysis.recordings().values().stream()
                .filter(recording -> !recording.isEmpty())
                .map(Recording::span)
                .toList();
        if (spans.isEmpty()) {
            return analysis.span();
        }
        Span first = spans.get(0);
        Span near = new Span(first.start() - 2 * first.duration() - 60, first.end() + 2 * first.duration() + 60);
        return spans.stream()
                .filter(span -> span.intersection(near).isPresent())
                .reduce(first, Span::union);
    }
}
