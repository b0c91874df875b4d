package io.sortie.link;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Keeps what a link delivered: bytes as text, and the rest in angle brackets. */
final class Heard implements Receiver {
    private final StringBuilder log = new StringBuilder();

    @Override
    public synchronized void up(String peer) {
        log.append("<up>");
    }

    @Override
    public synchronized void bytes(byte[] bytes) {
        log.append(new String(bytes, StandardCharsets.UTF_8));
    }

    @Override
    public synchronized void packet(byte[] bytes) {
        log.append('[').append(new String(bytes, StandardCharsets.UTF_8)).append(']');
    }

    @Override
    public synchronized void down(String reason) {
        log.append("<down ").append(reason).append('>');
    }

    @Override
    public synchronized void refused(String reason) {
        log.append("<refused ").append(reason).append('>');
    }

    synchronized String text() {
        return log.toString();
    }

    void await(String pattern) {
        Pattern wanted = Pattern.compile(pattern, Pattern.DOTALL);
        try {
            Await.until(pattern, () -> wanted.matcher(text()).find());
        } catch (AssertionError e) {
            throw new AssertionError("heard only " + text(), e);
        }
    }
}
