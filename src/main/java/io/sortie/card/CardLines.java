package io.sortie.card;

import io.sortie.card.resolve.NeverSentException;
import io.sortie.data.BadInputException;
import io.sortie.data.Internal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a card's parts were written, so that a mistake found while running it still gives its line.
 *
 * @param places "file:line" by name, by part, and by a list of a part and one of its keys
 */
@Internal
public record CardLines(@Nullable Path file, Map<Object, String> places) {
    public static final CardLines NONE = new CardLines(null, Map.of());

    /** Does some work whose {@link BadInputException} is the fault of a part. */
    public <T> T at(Object part, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw locate(part, e);
        }
    }

    public <T> T at(Object part, String key, Supplier<T> work) {
        return at(part, () -> at(List.of(part, key), work));
    }

    BadInputException locate(Object part, BadInputException mistake) {
        String place = places.get(part);
        return place == null
                        || mistake instanceof NeverSentException
                        || String.valueOf(mistake.getMessage()).startsWith(file + ":")
                ? mistake
                : mistake.at(place);
    }
}
