package io.sortie.ui.view;

import io.sortie.data.Internal;
import io.sortie.link.Threads;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;

/**
 * Does work in the background, one piece at a time. What is asked for meanwhile waits, and only the newest of it is
 * done, so a view that cannot keep up skips frames rather than falling behind.
 */
public final class Latest {
    /** Daemon threads for all of the window's background work. */
    @Internal
    public static final Executor POOL = Executors.newCachedThreadPool(work -> Threads.daemon("worker", work));

    private static final long REST_MILLIS = 200;

    private final Executor background;
    private final Executor foreground;
    private @Nullable Runnable waiting;
    private boolean busy;

    /** Works on daemon threads that the window shares, and delivers on the JavaFX thread. */
    public Latest() {
        this(POOL, Platform::runLater);
    }

    /**
     * Works and delivers on executors of the caller's.
     *
     * @param foreground must run its tasks one at a time, on the thread that calls {@link #run}
     */
    public Latest(Executor background, Executor foreground) {
        this.background = background;
        this.foreground = foreground;
    }

    /** For heavy work that replay or live data asks for without end: it waits before each piece, to leave CPU free. */
    @Internal
    public static Latest resting() {
        return new Latest(
                CompletableFuture.delayedExecutor(REST_MILLIS, TimeUnit.MILLISECONDS, POOL), Platform::runLater);
    }

    /**
     * Asks for work, in the place of any that is still waiting. Call it only in the foreground. A failure of the work
     * is thrown again in the foreground, where the window reports it.
     *
     * @param then gets the result in the foreground; it is not called if the work fails or is replaced before it starts
     */
    public <T> void run(Supplier<T> work, Consumer<T> then) {
        waiting = () -> {
            Runnable outcome = attempt(work, then);
            foreground.execute(() -> {
                try {
                    outcome.run();
                } finally {
                    busy = false;
                    startNext();
                }
            });
        };
        startNext();
    }

    private void startNext() {
        Runnable next = waiting;
        if (!busy && next != null) {
            busy = true;
            waiting = null;
            background.execute(next);
        }
    }

    private static <T> Runnable attempt(Supplier<T> work, Consumer<T> then) {
        try {
            T result = work.get();
            return () -> then.accept(result);
        } catch (RuntimeException | Error failure) {
            return () -> {
                throw failure;
            };
        }
    }
}
