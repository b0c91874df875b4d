package io.sortie.ui.model;

import io.sortie.card.Analysis;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Channels by the names that cards give them: SOURCE.channel. */
public final class ChannelNames {
    private ChannelNames() {}

    public static List<String> all(Analysis analysis) {
        return analysis.recordings().entrySet().stream()
                .flatMap(named ->
                        named.getValue().channelNames().stream().map(channel -> named.getKey() + "." + channel))
                .toList();
    }

    /** Those that hold every word of a query, in any order and case. */
    public static List<String> matching(List<String> references, String query) {
        List<String> words = Pattern.compile("\\s+")
                .splitAsStream(query.toLowerCase(Locale.ROOT))
                .toList();
        return references.stream()
                .filter(reference -> words.stream().allMatch(reference.toLowerCase(Locale.ROOT)::contains))
                .toList();
    }
}
