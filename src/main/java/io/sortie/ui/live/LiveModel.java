package io.sortie.ui.live;

import io.sortie.card.Analysis;
import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.link.Threads;
import io.sortie.live.LinkStatus;
import io.sortie.live.LiveSession;
import io.sortie.live.LiveSnapshot;
import io.sortie.live.Rehearsal;
import io.sortie.ui.model.Listeners;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** A live run as the window sees it. It skips the snapshots that the window is too slow for, and never holds one up. */
final class LiveModel {
    /** Null while there is no run. */
    final ObjectProperty<LiveSnapshot> snapshot = new SimpleObjectProperty<>();

    final BooleanProperty running = new SimpleBooleanProperty();

    private final LiveHost host;
    private final Executor window;
    private @Nullable Run run;
    private boolean finishing;

    /** A session, whether it is over by itself, and how to end it along with whatever feeds it. */
    record Run(LiveSession session, BooleanSupplier over, Runnable end) {
        static Run of(LiveSession session) {
            return new Run(session, () -> false, session::close);
        }

        static Run of(Rehearsal rehearsal) {
            return new Run(rehearsal.session(), rehearsal::hasLanded, rehearsal::close);
        }
    }

    /** {@code window} runs work on the thread that owns the properties. */
    LiveModel(LiveHost host, Executor window) {
        this.host = host;
        this.window = window;
    }

    Optional<LiveSession> session() {
        return Optional.ofNullable(run).map(Run::session);
    }

    void attach(Run started) {
        run = started;
        running.set(true);
        host.liveStarted();
        LiveSession session = started.session();
        Runnable refresh = Listeners.coalescing(window, () -> show(session));
        session.onSnapshot(ignored -> refresh.run());
        show(session);
    }

    void togglePoint() {
        session().ifPresent(session -> session.togglePoint(""));
    }

    /** Only those on the screen: an alarm must be seen before it is acknowledged. */
    void acknowledgeAll() {
        session().ifPresent(session -> snapshot.get().pendingAlarms().forEach(session::acknowledge));
    }

    /** What is wrong that no alarm says yet, a line each. */
    List<String> notices() {
        List<String> notices = new ArrayList<>();
        session().ifPresent(session -> {
            notices.addAll(session.warnings());
            for (LinkStatus link : snapshot.get().links()) {
                boolean alarmed = snapshot.get().pendingAlarms().stream()
                        .anyMatch(alarm -> alarm.active() && alarm.text().endsWith(link.detail()));
                if (!link.detail().isEmpty() && !alarmed) {
                    notices.add(link.name() + " (" + link.address() + "): " + link.detail());
                }
                if (!link.refusal().isEmpty()) {
                    notices.add(link.name() + " refused " + link.refusal());
                }
            }
            if (session.lag() > 1) {
                notices.add("The display is " + Decimals.fixed(session.lag(), 0) + " s behind; the recorder is not.");
            }
        });
        return notices;
    }

    /** Ends the run in the background, then hands the whole of it to the window. */
    void finish() {
        Run ending = run;
        if (ending == null || finishing) {
            return;
        }
        finishing = true;
        LiveSession session = ending.session();
        Threads.start("stopping", () -> {
            ending.end().run();
            try {
                Analysis whole = session.snapshot().analyze();
                window.execute(() -> ended(session, whole, session.shortfall()));
            } catch (RuntimeException e) {
                String why = "The capture is safe, but it could not be judged: " + reason(e);
                window.execute(() -> ended(session, session.view(session.snapshot()), why));
            }
        });
    }

    /** Closes the capture before it returns, for when the program is about to end. */
    void abandon() {
        if (run != null) {
            run.end().run();
            forget();
        }
    }

    private void ended(LiveSession session, Analysis whole, String trouble) {
        if (!isCurrent(session)) {
            return;
        }
        forget();
        host.liveEnded(session.folder(), whole);
        if (!trouble.isEmpty()) {
            host.showError(trouble);
        }
    }

    static String reason(RuntimeException cause) {
        return cause instanceof BadInputException || cause instanceof InvalidPathException
                ? String.valueOf(cause.getMessage())
                : String.valueOf(cause);
    }

    private void forget() {
        run = null;
        finishing = false;
        running.set(false);
        snapshot.set(null);
    }

    private boolean isCurrent(LiveSession session) {
        return session().filter(session::equals).isPresent();
    }

    private void show(LiveSession session) {
        if (isCurrent(session)) {
            LiveSnapshot latest = session.snapshot();
            snapshot.set(latest);
            host.showLive(session.view(latest), latest.now());
            if (run != null && run.over().getAsBoolean()) {
                finish();
            }
        }
    }
}
