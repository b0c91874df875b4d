package io.sortie.estimate.gps;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The last few seconds of a stream, for methods that were published for one sample a second. */
final class RecentSamples<T> {
    /** The least time between the samples compared, in seconds: one, less room for jitter. */
    static final double SPACING = 0.85;

    /** Enough to keep a second's spacing exact where the rate allows it. */
    private static final double NEARLY_A_SECOND = 0.999;

    private final Deque<T> items = new ArrayDeque<>();
    private final ToDoubleFunction<T> time;
    private final int reach;

    /** {@code reach} is how many times in a row {@link #before} may be asked. */
    RecentSamples(ToDoubleFunction<T> time, int reach) {
        this.time = time;
        this.reach = reach;
    }

    void add(T item, boolean follows) {
        if (!follows) {
            items.clear();
        }
        items.addFirst(item);
        while (items.size() > 2 * reach + 1 && age(items.getLast(), item) > 2 * reach + 1) {
            items.removeLast();
        }
    }

    /** The item nearest to a second before that one. */
    Optional<T> before(T later) {
        T best = null;
        for (T item : items) {
            double age = age(item, later);
            if (age >= SPACING && (best == null || Math.abs(age - 1) < Math.abs(age(best, later) - 1))) {
                best = item;
            }
            if (age >= NEARLY_A_SECOND) {
                break;
            }
        }
        return Optional.ofNullable(best);
    }

    private double age(T earlier, T later) {
        return time.applyAsDouble(later) - time.applyAsDouble(earlier);
    }
}
