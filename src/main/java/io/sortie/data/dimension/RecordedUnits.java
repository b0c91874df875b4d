package io.sortie.data.dimension;

import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.SampleSink;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The units that a table gave its channels in, where those are not the canonical ones. A recording keeps them as one fact. */
public final class RecordedUnits {
    private static final String FACT = "recorded in";

    private final List<String> pairs = new ArrayList<>();

    /** Empty where it is the channel's own, or the format does not tell. */
    public static Optional<Unit> of(Recording recording, String channel) {
        return Pattern.compile(", ")
                .splitAsStream(recording.facts().getOrDefault(FACT, ""))
                .filter(pair -> pair.startsWith(channel + " "))
                .findFirst()
                .flatMap(pair -> Units.find(pair.substring(channel.length())));
    }

    public void add(Channel channel, Unit recorded) {
        if (!recorded.equals(channel.unit())) {
            pairs.add(channel + " " + recorded);
        }
    }

    public void tell(SampleSink sink) {
        if (!pairs.isEmpty()) {
            sink.describe(FACT, String.join(", ", pairs));
        }
    }
}
