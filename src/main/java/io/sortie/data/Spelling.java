package io.sortie.data;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the valid name that a mistyped one most likely meant. */
public final class Spelling {
    private static final int MOST_LISTED = 12;

    private Spelling() {}

    /** The name fewest edits away, ignoring case; empty when none is close. */
    public static Optional<String> nearest(String typed, Collection<String> names) {
        int limit = Math.max(2, typed.length() / 3);
        return names.stream()
                .filter(name -> Math.abs(name.length() - typed.length()) <= limit && distance(typed, name) <= limit)
                .min(Comparator.comparingInt(name -> distance(typed, name)));
    }

    /** The end of an error message: the nearest name, or else the valid ones. */
    public static String hint(String typed, Collection<String> names) {
        if (names.isEmpty()) {
            return "there are none";
        }
        String listed = names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return nearest(typed, names)
                .map(name -> "did you mean '" + name + "'?")
                .orElse("try one of " + listed + (names.size() > MOST_LISTED ? ", ..." : ""));
    }

    private static int distance(String a, String b) {
        String from = a.toLowerCase(Locale.ROOT);
        String to = b.toLowerCase(Locale.ROOT);
        int[] previous = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int[] current = new int[previous.length];
            current[0] = i + 1;
            for (int j = 0; j < to.length(); j++) {
                int replace = previous[j] + (from.charAt(i) == to.charAt(j) ? 0 : 1);
                current[j + 1] = Math.min(replace, Math.min(previous[j + 1], current[j]) + 1);
            }
            previous = current;
        }
        return previous[to.length()];
    }

    /** The stem if that is free, or else the first that is of stem-2, stem-3 and so on, with this in place of the dash. */
    @Internal
    public static String unused(String stem, String dash, Collection<String> taken) {
        String name = stem;
        for (int n = 2; taken.contains(name); n++) {
            name = stem + dash + n;
        }
        return name;
    }
}
