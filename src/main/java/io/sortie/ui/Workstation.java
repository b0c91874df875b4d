package io.sortie.ui;

import io.sortie.card.Analysis;
import io.sortie.data.Span;
import io.sortie.ui.model.CardEditor;
import io.sortie.ui.model.Charts;
import io.sortie.ui.model.Jobs;
import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.Playback;
import io.sortie.ui.model.Preferences;
import io.sortie.ui.model.Selection;
import io.sortie.ui.model.Session;
import io.sortie.ui.model.Statistics;
import io.sortie.ui.model.Viewport;
import io.sortie.ui.view.Latest;
import java.util.concurrent.Executor;
import javafx.application.Platform;

/** Makes the window's models, and tells them in the right order when the sortie changes. It needs no window. */
final class Workstation {
    final Viewport viewport = new Viewport();
    final Preferences preferences;
    final Jobs jobs;
    final Session session;
    final Selection selection;
    final Charts charts;
    final Playback playback;
    final Statistics statistics;
    final CardEditor editor;

    Workstation(Preferences preferences) {
        this(preferences, Latest.POOL, Platform::runLater);
    }

    /** Slow work runs in the {@code background}, and its results arrive in the {@code foreground}. */
    Workstation(Preferences preferences, Executor background, Executor foreground) {
        this.preferences = preferences;
        jobs = new Jobs(background, foreground);
        session = new Session(jobs);
        selection = new Selection(session, viewport);
        charts = new Charts(session, selection, viewport, preferences);
        playback = new Playback(session, selection, viewport, charts, jobs);
        statistics = new Statistics(new Latest(background, foreground));
        editor = new CardEditor(session, selection, viewport, charts.panes);

        Listeners.on(this::startAfresh, session.opened);
        session.analysis.addListener((property, before, now) -> {
            if (before != null && now != null) {
                follow(before, now);
            }
        });
        Listeners.on(this::recount, selection.point, selection.overlay, preferences.utc);
        viewport.visible.addListener((property, before, now) -> {
            if (!viewport.following.get()) {
                recount();
            }
        });
    }

    /** Renews the statistics, for the selected point or else for what is in view. */
    void recount() {
        boolean whole = selection.isOverlaid() || (viewport.showsAll() && !session.live.get());
        Span span = whole ? Span.ALL : viewport.visible.get();
        session.current()
                .ifPresent(now -> statistics.update(now, selection.point.get(), span, preferences.timeScale(now)));
    }

    private void startAfresh() {
        playback.playing.set(false);
        selection.reset();
        charts.reset();
        recount();
    }

    private void follow(Analysis before, Analysis now) {
        selection.follow(before, now);
        if (session.live.get()) {
            charts.panes.followLive(before, now);
        } else {
            recount();
        }
        charts.replot();
    }
}
