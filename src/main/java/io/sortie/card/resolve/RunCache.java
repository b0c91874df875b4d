package io.sortie.card.resolve;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Keeps what one run of a card worked out, so that the run after an edit redoes only what the edit touched. */
final class RunCache {
    private final Map<List<Object>, Object> earlier;
    private final Map<List<Object>, Object> used = new ConcurrentHashMap<>();

    RunCache() {
        this(Map.of());
    }

    private RunCache(Map<List<Object>, Object> earlier) {
        this.earlier = earlier;
    }

    /** For the next run. What this one did not use is forgotten. */
    RunCache next() {
        return new RunCache(used);
    }

    /** The key must hold all that the work depends on. Recordings and series count by identity. */
    <T> T get(Class<T> type, List<Object> key, Supplier<T> work) {
        Object known = used.getOrDefault(key, earlier.get(key));
        T result = known == null ? work.get() : type.cast(known);
        used.put(key, result);
        return result;
    }
}
