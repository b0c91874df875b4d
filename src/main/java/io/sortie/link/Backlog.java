package io.sortie.link;

import io.sortie.format.capture.Entry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Entries on their way from one thread to another. Adding never waits: past a limit the links' bytes are dropped, and
 * an {@link Entry.Kind#LOSS} says so. Marks are always kept.
 */
public final class Backlog {
    private static final int LARGEST_BATCH_BYTES = 1 << 20;

    /** Roughly what an entry takes in memory beside its payload. */
    private static final int OVERHEAD_BYTES = 64;

    private final Deque<Entry> entries = new ArrayDeque<>();
    private final long mostBytes;
    private final String whyLost;
    private long bytes;
    private long dropped;
    private boolean lost;
    private boolean closed;

    /**
     * An empty one.
     *
     * @param mostBytes how much may wait before bytes are dropped
     * @param whyLost ends the sentence "1024 bytes, because ..."
     */
    public Backlog(long mostBytes, String whyLost) {
        this.mostBytes = mostBytes;
        this.whyLost = whyLost;
    }

    public synchronized void add(Entry entry) {
        boolean data = entry.kind() == Entry.Kind.BYTES || entry.kind() == Entry.Kind.PACKET;
        // Once full it drains to half before taking more, so the loss is one gap and not a thousand.
        boolean full = bytes > (dropped > 0 ? mostBytes / 2 : mostBytes);
        if (full && (data || entry.kind() == Entry.Kind.TICK)) {
            dropped += entry.length();
            lost |= data;
            return;
        }
        if (dropped > 0 && (!full || entry.kind() == Entry.Kind.END)) {
            push(Entry.of(Entry.Kind.LOSS, 0, entry.micros(), dropped + " bytes, because " + whyLost));
            dropped = 0;
        }
        push(entry);
    }

    /** Waits for the next entries. There are none only once it is closed and empty. */
    public synchronized List<Entry> take() {
        try {
            while (entries.isEmpty() && !closed) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        List<Entry> batch = new ArrayList<>();
        long before = bytes;
        while (!entries.isEmpty() && before - bytes < LARGEST_BATCH_BYTES) {
            Entry entry = entries.remove();
            bytes -= entry.length() + OVERHEAD_BYTES;
            batch.add(entry);
        }
        return batch;
    }

    public synchronized void close() {
        closed = true;
        notifyAll();
    }

    synchronized boolean isLosing() {
        return dropped > 0;
    }

    synchronized boolean hasLost() {
        return lost;
    }

    private void push(Entry entry) {
        entries.add(entry);
        bytes += entry.length() + OVERHEAD_BYTES;
        notifyAll();
    }
}
