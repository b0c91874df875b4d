package io.sortie.link;

import io.sortie.data.Internal;

/** Background threads that never keep the program alive. */
public final class Threads {
    private Threads() {}

    public static Thread start(String name, Runnable work) {
        Thread thread = daemon(name, work);
        thread.start();
        return thread;
    }

    /** Waits for a thread to end, for ever if the limit is 0. An interrupt is kept for later: data may be in flight. */
    public static void join(Thread thread, long mostMillis) {
        boolean interrupted = Thread.interrupted();
        try {
            thread.join(mostMillis);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** One that has not started. */
    @Internal
    public static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, "sortie " + name);
        thread.setDaemon(true);
        return thread;
    }
}
