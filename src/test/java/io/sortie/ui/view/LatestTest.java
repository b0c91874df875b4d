package io.sortie.ui.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LatestTest {
    private final Deque<Runnable> queue = new ArrayDeque<>();
    private final Latest latest = new Latest(queue::add, queue::add);
    private final List<Integer> done = new ArrayList<>();

    private void drain() {
        while (!queue.isEmpty()) {
            queue.remove().run();
        }
    }

    @Test
    void onlyTheNewestWaitingWorkIsDone() {
        IntStream.range(0, 5).forEach(i -> latest.run(() -> i, done::add));
        drain();

        assertThat(done).containsExactly(0, 4);
    }

    @Test
    void aFailureIsThrownInTheForegroundAndWorkGoesOn() {
        latest.run(() -> Integer.parseInt("x"), done::add);
        latest.run(() -> 1, done::add);

        assertThatThrownBy(this::drain).isInstanceOf(NumberFormatException.class);
        drain();
        assertThat(done).containsExactly(1);
    }
}
