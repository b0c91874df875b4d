package io.sortie.ui.model;

import io.sortie.data.BadInputException;
import io.sortie.data.Progress;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The slow work that the user waits for, with its progress, and what the window has to tell them. */
public final class Jobs {
    /** Something to tell the user, with perhaps one thing to do about it. */
    public record Message(String text, boolean problem, String action, Runnable remedy) {
        static final Message NONE = new Message("", false, "", () -> {});
    }

    /** What is being done; empty when idle. */
    public final StringProperty task = new SimpleStringProperty("");

    /** From 0 to 1, or negative when unknown. */
    public final DoubleProperty fraction = new SimpleDoubleProperty(-1);

    public final ObjectProperty<Message> message = new SimpleObjectProperty<>(Message.NONE);

    private final Executor background;
    private final Executor foreground;
    private final List<CompletableFuture<?>> running = new ArrayList<>();

    /** Slow work runs in the {@code background}, and its results arrive in the {@code foreground}. */
    public Jobs(Executor background, Executor foreground) {
        this.background = background;
        this.foreground = foreground;
    }

    /** The result is completed in the foreground. Cancelling it stops the work at its next report of progress. */
    public <T> CompletableFuture<T> start(String name, Function<Progress, T> work) {
        CompletableFuture<T> result = new CompletableFuture<>();
        running.add(result);
        task.set(name);
        fraction.set(-1);
        whenDone(result, () -> {
            running.removeIf(CompletableFuture::isDone);
            task.set(running.isEmpty() ? "" : task.get());
        });
        background.execute(() -> {
            try {
                T value = work.apply(progressOf(result));
                foreground.execute(() -> result.complete(value));
            } catch (RuntimeException | Error failure) {
                foreground.execute(() -> result.completeExceptionally(failure));
            }
        });
        return result;
    }

    /** As {@link #start}, telling the user of a failure. */
    public <T> void run(String name, Function<Progress, T> work, Consumer<T> then) {
        then(start(name, work), then, this::report);
    }

    /** Tells the user if this fails. */
    public void watch(CompletableFuture<?> job) {
        then(job, value -> {}, this::report);
    }

    /** Unlike the future's own methods, this loses no failure, not even one of {@code success}. Cancelling is none. */
    public static <T> void then(CompletionStage<T> job, Consumer<T> success, Consumer<Throwable> failure) {
        job.thenAccept(success).exceptionally(wrapped -> {
            Throwable cause =
                    wrapped instanceof CompletionException && wrapped.getCause() != null ? wrapped.getCause() : wrapped;
            if (!(cause instanceof CancellationException)) {
                failure.accept(cause);
            }
            return null;
        });
    }

    public void cancel() {
        List.copyOf(running).forEach(job -> job.cancel(false));
    }

    public void report(Throwable failure) {
        complain(inPlainWords(failure));
    }

    public void complain(String text) {
        message.set(new Message(text, true, "", () -> {}));
    }

    public void tell(String text) {
        offer(text, "", () -> {});
    }

    public void offer(String text, String action, Runnable remedy) {
        message.set(new Message(text, false, action, remedy));
    }

    public void dismiss() {
        message.set(Message.NONE);
    }

    public static String inPlainWords(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException || cause instanceof InvalidPathException) {
                return String.valueOf(cause.getMessage());
            }
            if (cause instanceof OutOfMemoryError) {
                return "Out of memory. Start Sortie with more, as in JAVA_OPTS=-Xmx8g, or split the recording.";
            }
        }
        System.getLogger("sortie").log(System.Logger.Level.ERROR, "unexpected failure in the window", failure);
        return "This is a bug in Sortie: " + failure + ". Please report it with what the terminal shows.";
    }

    public static void whenDone(CompletionStage<?> job, Runnable action) {
        job.whenComplete((value, failure) -> action.run());
    }

    private Progress progressOf(CompletableFuture<?> job) {
        AtomicBoolean posted = new AtomicBoolean();
        return (name, share) -> {
            if (job.isCancelled()) {
                throw new CancellationException();
            }
            if (posted.compareAndSet(false, true)) {
                foreground.execute(() -> {
                    posted.set(false);
                    if (!job.isDone()) {
                        task.set(name);
                        fraction.set(share > 0 ? share : -1);
                    }
                });
            }
        };
    }
}
