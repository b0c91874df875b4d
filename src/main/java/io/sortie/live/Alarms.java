package io.sortie.live;

import io.sortie.data.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Every alarm of a run. Times are suppliers because an alarm may come before the time axis has begun. */
final class Alarms {
    private static final class Raised {
        final String key;
        final String text;
        final DoubleSupplier start;
        boolean acknowledged;

        @Nullable
        DoubleSupplier end;

        Raised(String key, String text, DoubleSupplier start) {
            this.key = key;
            this.text = text;
            this.start = start;
        }
    }

    private final List<Raised> history = new ArrayList<>();
    private final Map<String, Raised> active = new HashMap<>();

    /** Does nothing while an alarm of this key is active. */
    void raise(String key, DoubleSupplier since, Supplier<String> text) {
        if (!active.containsKey(key)) {
            Raised alarm = new Raised(key, text.get(), since);
            history.add(alarm);
            active.put(key, alarm);
        }
    }

    void clear(String key, DoubleSupplier at) {
        Raised alarm = active.remove(key);
        if (alarm != null) {
            alarm.end = at;
        }
    }

    /** Those of one key, or all when it is empty. */
    void acknowledge(String key) {
        history.stream()
                .filter(alarm -> key.isEmpty() || alarm.key.equals(key))
                .forEach(alarm -> alarm.acknowledged = true);
    }

    List<Alarm> list(double now) {
        return history.stream()
                .map(alarm -> {
                    double start = alarm.start.getAsDouble();
                    double end = alarm.end == null ? now : alarm.end.getAsDouble();
                    Span span = new Span(start, Math.max(start, end));
                    return new Alarm(alarm.key, alarm.text, span, alarm.end == null, alarm.acknowledged);
                })
                .toList();
    }
}
