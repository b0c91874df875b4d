package io.sortie.link;

import io.sortie.data.BadInputException;
import io.sortie.format.Encoder;
import io.sortie.format.Formats;
import io.sortie.format.capture.TableText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Sends frames to an outlet at the pace of their times, waiting for a receiver that is late or drops out. */
public final class Player {
    /** A longer wait is cut to this: a stale first fix must not hold a rehearsal up for hours. */
    private static final double LONGEST_WAIT_SECONDS = 10;

    /** A clock that steps back further has restarted, and sets the pace from there. */
    private static final double RESTART_SECONDS = 5;

    private static final int HEAD_BYTES = 1 << 14;
    private static final double NANOS_PER_SECOND = 1e9;

    /** Gives frames in the order in which they are to be sent. */
    @FunctionalInterface
    public interface Script {
        void run(Encoder.Frames frames) throws IOException;
    }

    private final Outlet outlet;
    private final double speed;
    private final double patience;
    private final Consumer<String> warnings;
    private final ByteArrayOutputStream head = new ByteArrayOutputStream();
    private final ByteArrayOutputStream due = new ByteArrayOutputStream();
    private double reached = Double.NaN;
    private long dueAt;
    private long sent;

    /**
     * A player for one script.
     *
     * @param speed 1 for real time; infinite for as fast as the link takes it
     * @param patience how many seconds to keep trying a link that is down
     */
    public Player(Outlet outlet, double speed, double patience, Consumer<String> warnings) {
        this.outlet = outlet;
        this.speed = speed;
        this.patience = patience;
        this.warnings = warnings;
    }

    /**
     * Sends a whole script. An interrupt ends it early.
     *
     * @return the number of bytes sent
     * @throws BadInputException if the link stays down for longer than the patience
     */
    public long play(Script script) {
        try {
            script.run(this::send);
            flush();
        } catch (InterruptedIOException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            throw new BadInputException(
                    outlet.address() + ": " + e.getMessage() + "; start the receiver, or check the address", e);
        }
        return sent;
    }

    private void send(double time, byte[] frame) throws IOException {
        if (time > reached) {
            dueAt += (long) (Math.min(LONGEST_WAIT_SECONDS, (time - reached) / speed) * NANOS_PER_SECOND);
        }
        if (!Double.isNaN(time) && !(time <= reached && time > reached - RESTART_SECONDS)) {
            reached = time;
        }
        // Frames that are due together go together, except that a JSON body must stand alone.
        boolean early = sent == 0 || dueAt - System.nanoTime() > 0;
        if (early
                || due.size() + frame.length > Outlet.LARGEST_DATAGRAM_BYTES
                || (frame.length > 0 && frame[0] == '{')) {
            flush();
        }
        pause(sent == 0 ? 0 : dueAt - System.nanoTime());
        due.writeBytes(frame);
        if (early) {
            flush();
        }
    }

    private void flush() throws IOException {
        if (due.size() == 0) {
            return;
        }
        byte[] bytes = due.toByteArray();
        due.reset();
        try {
            outlet.send(bytes);
        } catch (IOException e) {
            warnings.accept(outlet.address() + ": " + e.getMessage() + "; trying again");
            insist(bytes);
            dueAt = System.nanoTime();
        }
        dueAt = sent == 0 ? System.nanoTime() : dueAt;
        sent += bytes.length;
        head.write(bytes, 0, Math.min(bytes.length, HEAD_BYTES - head.size()));
    }

    /** A receiver that has come back may be a new one, so a table's header goes first. */
    private void insist(byte[] bytes) throws IOException {
        TableText text = new TableText(head.toByteArray());
        ByteArrayOutputStream again = new ByteArrayOutputStream();
        Formats.detect(head.toByteArray()).filter(text::isTableOf).ifPresent(format -> again.writeBytes(text.header()));
        again.writeBytes(bytes);
        long began = System.nanoTime();
        Backoff backoff = new Backoff();
        while (true) {
            pause(TimeUnit.MILLISECONDS.toNanos(backoff.next()));
            try {
                outlet.send(again.toByteArray());
                return;
            } catch (IOException e) {
                if ((System.nanoTime() - began) / NANOS_PER_SECOND >= patience) {
                    throw e;
                }
            }
        }
    }

    private static void pause(long nanos) throws InterruptedIOException {
        long until = System.nanoTime() + nanos;
        do {
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException();
            }
            LockSupport.parkNanos(until - System.nanoTime());
        } while (until - System.nanoTime() > 0);
    }
}
