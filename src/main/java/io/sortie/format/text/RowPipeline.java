package io.sortie.format.text;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Splits lines into cells a batch at a time on a second thread, and delivers them in order on the calling one. */
final class RowPipeline {
    private static final int BATCH_ROWS = 2048;
    private static final int BATCH_BYTES = 1 << 19;

    private final Dialect dialect;
    private final Consumer<Cells> rows;
    private Batch filling = new Batch();
    private Batch splitting = new Batch();
    private @Nullable ForkJoinTask<?> task;

    RowPipeline(Dialect dialect, Consumer<Cells> rows) {
        this.dialect = dialect;
        this.rows = rows;
    }

    void add(Line line) {
        filling.add(line);
        if (filling.size == BATCH_ROWS || filling.bytes >= BATCH_BYTES) {
            Batch full = filling;
            ForkJoinTask<?> previous = task;
            task = ForkJoinTask.adapt(full::split).fork();
            deliverAfter(previous);
            filling = splitting;
            splitting = full;
        }
    }

    /** Delivers every line added so far. */
    void flush() {
        deliverAfter(task);
        task = null;
        filling.split();
        filling.deliver();
    }

    private void deliverAfter(@Nullable ForkJoinTask<?> split) {
        if (split != null) {
            split.join();
            splitting.deliver();
        }
    }

    private final class Batch {
        private final List<Cells> cells = new ArrayList<>();
        private int size;
        private int bytes;

        void add(Line line) {
            if (size == cells.size()) {
                cells.add(new Cells(dialect));
            }
            cells.get(size++).load(line);
            bytes += line.end - line.start;
        }

        void split() {
            for (int row = 0; row < size; row++) {
                cells.get(row).split();
            }
        }

        void deliver() {
            int count = size;
            size = 0;
            bytes = 0;
            for (int row = 0; row < count; row++) {
                rows.accept(cells.get(row));
            }
        }
    }
}
