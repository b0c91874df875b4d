package io.sortie.ui;

import io.sortie.data.BadInputException;
import io.sortie.data.Progress;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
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
final class Jobs {
    /** Something to tell the user, with perhaps one thing to do about it. */
    record Message(String text, boolean problem, String action, Runnable remedy) {
        static final Message NONE = new Message("", false, "", () -> {});
    }

    /** What is being done; empty when idle. */
    final StringProperty task = new SimpleStringProperty("");

    /** From 0 to 1, or negative when unknown. */
    final DoubleProperty fraction = new SimpleDoubleProperty(-1);

    final ObjectProperty<Message> message = new SimpleObjectProperty<>(Message.NONE);

    private final Threads threads;
    private final List<CompletableFuture<?>> running = new ArrayList<>();

    Jobs(Threads threads) {
        this.threads = threads;
    }

    /** The result is completed in the foreground. Cancelling it stops the work at its next report of progress. */
    <T> CompletableFuture<T> start(String name, Function<Progress, T> work) {
        CompletableFuture<T> result = new CompletableFuture<>();
        running.add(result);
        task.set(name);
        fraction.set(-1);
        whenDone(result, () -> {
            running.removeIf(CompletableFuture::isDone);
            task.set(running.isEmpty() ? "" : task.get());
        });
        threads.background().execute(() -> {
            try {
                T value = work.apply(progressOf(result));
                threads.foreground().execute(() -> result.complete(value));
            } catch (RuntimeException | Error failure) {
                threads.foreground().execute(() -> result.completeExceptionally(failure));
            }
        });
        return result;
    }

    /** As {@link #start}, telling the user of a failure. */
    <T> void run(String name, Function<Progress, T> work, Consumer<T> then) {
        then(start(name, work), then, this::report);
    }

    /** Tells the user if this fails. */
    void watch(CompletableFuture<?> job) {
        then(job, value -> {}, this::report);
    }

    /** Unlike the future's own methods, this loses no failure, not even one of {@code success}. Cancelling is none. */
    static <T> void then(CompletionStage<T> job, Consumer<T> success, Consumer<Throwable> failure) {
        job.thenAccept(success).exceptionally(wrapped -> {
            Throwable cause =
                    wrapped instanceof CompletionException && wrapped.getCause() != null ? wrapped.getCause() : wrapped;
            if (!(cause instanceof CancellationException)) {
                failure.accept(cause);
            }
            return null;
        });
    }

    void cancel() {
        List.copyOf(running).forEach(job -> job.cancel(false));
    }

    void report(Throwable failure) {
        complain(inPlainWords(failure));
    }

    void complain(String text) {
        message.set(new Message(text, true, "", () -> {}));
    }

    void tell(String text) {
        offer(text, "", () -> {});
    }

    void offer(String text, String action, Runnable remedy) {
        message.set(new Message(text, false, action, remedy));
    }

    void dismiss() {
        message.set(Message.NONE);
    }

    static String inPlainWords(Throwable failure) {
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

    static void whenDone(CompletionStage<?> job, Runnable action) {
        job.whenComplete((value, failure) -> action.run());
    }

    private Progress progressOf(CompletableFuture<?> job) {
        AtomicBoolean posted = new AtomicBoolean();
        return (name, share) -> {
            if (job.isCancelled()) {
                throw new CancellationException();
            }
            if (posted.compareAndSet(false, true)) {
                threads.foreground().execute(() -> {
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
