package io.sortie.format.text;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;

/** Splits lines into cells a block at a time on other threads, and delivers them in order on the calling one. */
final class RowPipeline {
    private static final int BLOCK_ROWS = 2048;
    private static final int BLOCK_BYTES = 1 << 19;

    /** With this many blocks under way, a worker seldom runs dry and has to be woken. */
    private static final int BLOCKS_AHEAD = 4;

    private final Consumer<Cells> rows;
    private final Deque<ForkJoinTask<CellBlock>> splitting = new ArrayDeque<>();
    private CellBlock filling;

    RowPipeline(Dialect dialect, Consumer<Cells> rows) {
        this.rows = rows;
        filling = new CellBlock(dialect, BLOCK_ROWS);
    }

    void add(Line line) {
        filling.add(line);
        if (filling.rows == BLOCK_ROWS || filling.length >= BLOCK_BYTES) {
            CellBlock full = filling;
            splitting.add(ForkJoinTask.adapt(full::split, full).fork());
            filling = splitting.size() > BLOCKS_AHEAD
                    ? deliver(splitting.remove().join())
                    : new CellBlock(full.dialect, BLOCK_ROWS);
        }
    }

    /** Delivers every line added so far. */
    void flush() {
        while (!splitting.isEmpty()) {
            deliver(splitting.remove().join());
        }
        filling.split();
        deliver(filling);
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
