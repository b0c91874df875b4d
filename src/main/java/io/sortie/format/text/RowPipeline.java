package io.sortie.format.text;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;

/** Splits lines into cells a block at a time on other threads, and delivers them in order on the calling one. */
final class RowPipeline {
    private static final int BLOCK_ROWS = 2048;
    private static final int BLOCK_BYTES = 1 << 19;

    /** With this many blocks under way, a worker seldom runs dry and has to be woken. */
    private static final int BLOCKS_AHEAD = 4;

    private final Consumer<Cells> rows;
    private final Deque<FutureTask<CellBlock>> splitting = new ArrayDeque<>();
    private CellBlock filling;

    RowPipeline(Dialect dialect, Consumer<Cells> rows) {
        this.rows = rows;
        filling = new CellBlock(dialect, BLOCK_ROWS);
    }

    void add(Line line) {
        filling.add(line);
        if (filling.rows == BLOCK_ROWS || filling.length >= BLOCK_BYTES) {
            CellBlock full = filling;
            FutureTask<CellBlock> task = new FutureTask<>(full::split, full);
            splitting.add(task);
            ForkJoinPool.commonPool().execute(task);
            filling = splitting.size() > BLOCKS_AHEAD ? deliver(oldest()) : new CellBlock(full.dialect, BLOCK_ROWS);
        }
    }

    /** Delivers every line added so far. */
    void flush() {
        while (!splitting.isEmpty()) {
            deliver(oldest());
        }
        filling.split();
        deliver(filling);
    }

    /**
     * A FutureTask hands over a failure without allocating, and is run here if no worker has taken it. So a worker that
     * runs out of memory cannot leave this thread waiting for ever.
     */
    private CellBlock oldest() {
        FutureTask<CellBlock> task = splitting.remove();
        task.run();
        try {
            return task.get();
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            if (failed.getCause() instanceof RuntimeException mistake) {
                throw mistake;
            }
            throw new CompletionException(failed.getCause());
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new CancellationException("reading was interrupted");
        }
    }

    /** Gives the block back empty. */
    private CellBlock deliver(CellBlock block) {
        Cells cells = new Cells(block);
        try {
            for (int row = 0; row < block.rows; row++) {
                rows.accept(cells.at(row));
            }
        } finally {
            block.clear();
        }
        return block;
    }
}
