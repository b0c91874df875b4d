package io.sortie.estimate;

import io.sortie.data.Channel;
import io.sortie.data.Recording;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The channels an estimator reads. It is shown no others, so it cannot copy the answer from the recording. */
public record Inputs(List<Need> needs, List<Channel> optional) {
    public static final Inputs NONE = new Inputs(List.of(), List.of());

    /** Met by any one of its sets of channels, such as velocity or else speed and track. */
    public record Need(List<List<Channel>> alternatives) {
        public boolean isMetBy(Predicate<Channel> available) {
            return alternatives.stream().anyMatch(set -> set.stream().allMatch(available));
        }

        @Override
        public String toString() {
            return alternatives.stream()
                    .map(set -> set.stream().map(Channel::name).collect(Collectors.joining(" + ")))
                    .collect(Collectors.joining(" or "));
        }
    }

    /** Also needing all of these. */
    public Inputs needing(Channel... channels) {
        return needing(List.of(channels));
    }

    /** Also needing all of these. */
    public Inputs needing(List<Channel> channels) {
        return needingOneOf(List.of(channels));
    }

    /** Also needing every channel of any one of these sets. */
    public Inputs needingOneOf(List<List<Channel>> alternatives) {
        return new Inputs(
                Stream.concat(needs.stream(), Stream.of(new Need(alternatives))).toList(), optional);
    }

    /** Also reading these where the recording has them. */
    public Inputs using(Channel... channels) {
        return using(List.of(channels));
    }

    /** Also reading these where the recording has them. */
    public Inputs using(List<Channel> channels) {
        return new Inputs(
                needs, Stream.concat(optional.stream(), channels.stream()).toList());
    }

    /** Every channel that may be read. */
    public List<Channel> channels() {
        Stream<Channel> needed =
                needs.stream().flatMap(need -> need.alternatives().stream()).flatMap(List::stream);
        return Stream.concat(needed, optional.stream()).distinct().toList();
    }

    /** Empty when the estimator can run on the recording. */
    public List<Need> unmetBy(Recording recording) {
        return needs.stream().filter(need -> !need.isMetBy(recording::has)).toList();
    }
}
