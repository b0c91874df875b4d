package io.sortie.live.revision;

import io.sortie.card.Card;
import io.sortie.card.Estimate;
import io.sortie.card.Point;
import io.sortie.card.Source;
import io.sortie.data.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What differs between two cards, in words for the debrief, so that a tolerance cannot be widened unseen. */
public final class CardChange {
    private CardChange() {}

    /** As in "Card changed: check 'das.roll' (tolerance from 5 deg to 8 deg)". */
    public static String describe(Card before, Card after) {
        Map<String, Map<String, String>> old = parts(before);
        List<String> changes = new ArrayList<>();
        parts(after).forEach((part, keys) -> {
            Map<String, String> was = old.remove(part);
            if (!keys.equals(was)) {
                changes.add((was == null ? "added " : "") + part + differences(was == null ? Map.of() : was, keys));
            }
        });
        old.keySet().forEach(part -> changes.add("removed " + part));
        return "Card changed" + (changes.isEmpty() ? "" : ": " + String.join("; ", changes));
    }

    private static String differences(Map<String, String> was, Map<String, String> is) {
        String listed = Stream.concat(is.keySet().stream(), was.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(was.get(key), is.get(key)))
                .map(key -> key
                        + (was.containsKey(key) ? " from " + was.get(key) + " to " : " = ")
                        + is.getOrDefault(key, "none"))
                .collect(Collectors.joining(", "));
        return listed.isEmpty() ? "" : " (" + listed + ")";
    }

    private static Map<String, Map<String, String>> parts(Card card) {
        Map<String, Map<String, String>> parts = new LinkedHashMap<>();
        BiConsumer<String, Map<String, String>> add =
                (part, keys) -> parts.put(Spelling.unused(part, " #", parts.keySet()), keys);
        add.accept("the card", Map.of("title", card.title()));
        card.sources().forEach(source -> add.accept("source '" + source.name() + "'", keys(source)));
        card.derived()
                .forEach(one -> add.accept(
                        "derived '" + one.name() + "'",
                        Map.of("expression", one.expression().toString())));
        for (Estimate estimate : card.estimates()) {
            Map<String, String> keys = new TreeMap<>(estimate.settings());
            keys.put("estimator", estimate.estimator());
            keys.put("source", String.join(" and ", estimate.sources()));
            add.accept("estimate '" + estimate.name() + "'", keys);
        }
        card.checks()
                .forEach(check -> add.accept(
                        "check '" + check.label() + "'", check.settings().given()));
        for (Point point : card.points()) {
            String name = "point '" + point.name() + "'";
            add.accept(name, point.isPlanned() ? Map.of() : Map.of("time", point.start() + " to " + point.end()));
            point.checks()
                    .forEach(check -> add.accept(
                            "check '" + check.label() + "' at " + name,
                            check.settings().given()));
        }
        return parts;
    }

    /** Its paths lead into the capture, and so tell nothing but that there is a profile. */
    private static Map<String, String> keys(Source source) {
        Map<String, String> keys = new LinkedHashMap<>(source.settings().given());
        keys.remove(Source.FILE.name());
        keys.values().removeIf(String::isEmpty);
        keys.replace(Source.PROFILE.name(), "given");
        keys.computeIfPresent(
                Source.VIDEO.name(), (key, path) -> String.valueOf(Path.of(path).getFileName()));
        return keys;
    }
}
