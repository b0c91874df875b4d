package io.sortie.card.rule;

import io.sortie.card.SortieClock;
import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import io.sortie.data.Event;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Spelling;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Where checks are judged. For one thread at a time. */
public final class Sortie {
    private final SortieClock clock;
    private final Series heartbeat;
    private final List<Event> points;
    private final List<String> groups;
    /** Many checks share one condition. */
    private final Map<List<Object>, ConditionTimes> conditions = new HashMap<>();

    /**
     * With the card's first source.
     *
     * @param points the card's in its order, then those that were marked in flight
     * @param groups the group of each of the card's points
     */
    public Sortie(SortieClock clock, Recording first, List<Event> points, List<String> groups) {
        heartbeat = first.allSeries().stream()
                .max(Comparator.comparingInt(Series::size))
                .orElse(Series.empty(Channels.ROLL));
        this.clock = clock;
        this.points = points;
        this.groups = groups;
    }

    public SortieClock clock() {
        return clock;
    }

    /** The first source's busiest channel, which shows when it was recording at all. */
    Series heartbeat() {
        return heartbeat;
    }

    public List<Event> points() {
        return points;
    }

    /** The points of a group. One that has none is a {@link BadInputException}. */
    List<Event> group(String name) {
        if (!groups.contains(name)) {
            List<String> named =
                    groups.stream().filter(group -> !group.isEmpty()).distinct().toList();
            throw new BadInputException("no point is in group '" + name + "'; " + Spelling.hint(name, named));
        }
        return IntStream.range(0, groups.size())
                .filter(i -> groups.get(i).equals(name))
                .mapToObj(points::get)
                .toList();
    }

    ConditionTimes conditionOf(BoundCheck check, Span span) {
        return check.check()
                .when()
                .map(when -> conditions.computeIfAbsent(
                        List.of(when, span),
                        key -> ConditionTimes.of(
                                when.outcome(check.channels()),
                                when.references().stream().map(check.channels()).toList(),
                                span)))
                .orElse(ConditionTimes.ALWAYS);
    }
}
