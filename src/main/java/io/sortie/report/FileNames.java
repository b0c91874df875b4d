package io.sortie.report;

import io.sortie.data.Spelling;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Makes file names from users' text: plain letters and digits, so that none can leave its folder on any system. */
final class FileNames {
    private static final int MOST_CHARACTERS = 60;
    private static final Pattern WINDOWS_DEVICE = Pattern.compile("con|prn|aux|nul|com\\d|lpt\\d");

    private final Set<String> taken = new HashSet<>();

    /** A name that this instance has not given before. */
    String unique(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        String stem =
                plain.substring(0, Math.min(MOST_CHARACTERS, plain.length())).replaceAll("^-|-$", "");
        stem = stem.isEmpty() || WINDOWS_DEVICE.matcher(stem).matches() ? "item" : stem;
        String name = Spelling.unused(stem, "-", taken);
        taken.add(name);
        return name;
    }
}
