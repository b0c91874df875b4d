package io.sortie.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.data.Channel;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.settings.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Holds for every estimator in the registry, with each of its choices and each set of inputs that it declares. */
class CausalityTest {
    private static final double SECONDS = 60;
    private static final int CUTS = 2;

    /** Values for the parameters that have no default, and for those that bring in other code. */
    private static final Map<String, List<Map<String, String>>> SETTINGS = Map.of(
            "filter", List.of(Map.of("channel", "heading")),
            "tilt", List.of(Map.of(), Map.of("zero", "2,8")),
            "flow-angles", List.of(Map.of("lag", "0.1", "vane-x", "2")));

    @Property(seed = "20", tries = 4, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void cuttingTheInputShortLeavesEarlierCausalOutputUnchanged(@ForAll long seed) {
        Random random = new Random(seed);
        RaggedFlight flight = new RaggedFlight(SECONDS, random);
        for (Estimator estimator : estimators()) {
            int samples = 0;
            for (List<Channel> channels : inputSets(estimator.inputs())) {
                Recording inputs = flight.record(channels);
                Recording whole = estimator.estimateCausally(inputs);
                for (int cut = 0; cut < CUTS; cut++) {
                    assertSameUpTo(10 + (SECONDS - 10) * random.nextDouble(), estimator, inputs, whole);
                }
                samples += whole.allSeries().stream().mapToInt(Series::size).sum();
            }
            assertThat(samples).as("outputs of %s", label(estimator)).isGreaterThan(20);
        }
    }

    @Test
    void everyOutputIsDeclaredAndNoneIsRepairedOrSkipped() {
        RaggedFlight flight = new RaggedFlight(SECONDS, new Random(21));
        for (Estimator estimator : estimators()) {
            Recording inputs = flight.record(estimator.inputs().channels());
            for (Recording output : List.of(estimator.estimate(inputs), estimator.estimateCausally(inputs))) {
                assertThat(output.channels()).as(label(estimator)).isNotEmpty().isSubsetOf(estimator.outputs());
                assertThat(output.notes())
                        .as(label(estimator))
                        .noneMatch(note -> note.text().contains("not finite") || note.kind() == Note.Kind.REPAIRED);
            }
        }
    }

    private static void assertSameUpTo(double cut, Estimator estimator, Recording inputs, Recording whole) {
        Span earlier = new Span(Double.NEGATIVE_INFINITY, cut);
        Recording expected = whole.within(earlier);
        Recording actual = estimator.estimateCausally(inputs.within(earlier));
        String what = label(estimator) + " on " + inputs + " cut at " + cut;
        assertThat(actual.channels()).as(what).containsExactlyInAnyOrderElementsOf(expected.channels());
        for (Series series : actual.allSeries()) {
            Series before = expected.series(series.channel());
            assertThat(series.times()).as("%s of %s", series, what).isEqualTo(before.times());
            assertThat(series.values()).as("%s of %s", series, what).isEqualTo(before.values());
        }
    }

    private static List<Estimator> estimators() {
        List<Estimator> all = new ArrayList<>();
        for (EstimatorType type : Estimators.all()) {
            List<Estimator> bases = SETTINGS.getOrDefault(type.name(), List.of(Map.of())).stream()
                    .map(type::create)
                    .toList();
            all.addAll(bases);
            type.parameters().stream()
                    .filter(parameter -> parameter.kind() == Parameter.Kind.CHOICE)
                    .forEach(choice -> choice.words().stream()
                            .skip(1)
                            .forEach(word -> all.add(bases.get(0).with(choice.name(), word))));
        }
        return all;
    }

    /** Everything, then the least that will do with each alternative in turn. */
    private static List<List<Channel>> inputSets(Inputs inputs) {
        int most = inputs.needs().stream()
                .mapToInt(need -> need.alternatives().size())
                .max()
                .orElse(0);
        Stream<List<Channel>> least = IntStream.range(0, most)
                .mapToObj(turn -> inputs.needs().stream()
                        .flatMap(need -> need
                                .alternatives()
                                .get(turn % need.alternatives().size())
                                .stream())
                        .distinct()
                        .toList());
        return Stream.concat(Stream.of(inputs.channels()), least).distinct().toList();
    }

    private static String label(Estimator estimator) {
        return estimator.type().name() + estimator.settings().given();
    }
}
