package io.sortie.card.rule;

import io.sortie.data.BadInputException;
import io.sortie.data.Event;
import io.sortie.data.Span;
import io.sortie.data.Spelling;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where checks are judged.
 *
 * @param span that of the first source
 * @param points the card's in its order, then those that were marked in flight
 * @param groups the group of each of the card's points
 */
public record Sortie(Span span, List<Event> points, List<String> groups) {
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
}
