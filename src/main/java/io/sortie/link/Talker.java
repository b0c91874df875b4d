package io.sortie.link;

import io.sortie.format.mavlink.StreamRequests;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Says a greeting on one connection. It has a thread of its own, so a write that blocks or fails costs no data. */
final class Talker implements AutoCloseable {
    private static final long HEARTBEAT_SECONDS = 1;

    private final ByteWriter device;
    private final Receiver receiver;
    private final @Nullable StreamRequests requests;
    private final CountDownLatch closed = new CountDownLatch(1);

    private Talker(ByteWriter device, Receiver receiver, @Nullable StreamRequests requests) {
        this.device = device;
        this.receiver = receiver;
        this.requests = requests;
    }

    /** Returns at once. A failed write is reported to the receiver as a refusal. */
    static Talker start(Greeting greeting, ByteWriter device, Receiver receiver) {
        Talker talker = new Talker(device, receiver, greeting.requestsStreams() ? new StreamRequests() : null);
        if (!greeting.isEmpty()) {
            Threads.start("talker", () -> talker.talk(greeting.bytes()));
        }
        return talker;
    }

    /** Takes what the device sent, which tells whom to ask for what. */
    void heard(byte[] bytes) {
        if (requests != null) {
            requests.heard(bytes);
        }
    }

    /** Does not wait for a blocked write, which ends when its connection is closed. */
    @Override
    public synchronized void close() {
        closed.countDown();
    }

    private void talk(byte[] first) {
        say(first);
        try {
            while (requests != null && closed.getCount() > 0) {
                say(requests.next());
                if (closed.await(HEARTBEAT_SECONDS, TimeUnit.SECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void say(byte[] bytes) {
        try {
            device.write(bytes);
        } catch (IOException e) {
            report(e);
        }
    }

    private synchronized void report(IOException failure) {
        if (closed.getCount() > 0) {
            receiver.refused("what was sent to it (" + Sockets.reason(failure) + ")");
        }
    }
}
