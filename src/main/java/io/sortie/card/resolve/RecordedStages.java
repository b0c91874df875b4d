package io.sortie.card.resolve;

import io.sortie.card.Card;
import io.sortie.card.Derived;
import io.sortie.card.Estimate;
import io.sortie.card.Source;
import io.sortie.data.Channel;
import io.sortie.data.Note;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.Inputs;
import io.sortie.plausibility.Finding;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The stages of one run over finished recordings: each takes the whole of its inputs at once. */
public final class RecordedStages implements Stages {
    private final Map<String, Recording> supplied;
    private final RunCache cache;
    private final Progress progress;
    private final SourceLoader sources;

    /** {@code supplied} stands in for the file of a source, or for the run of an estimate. */
    public RecordedStages(Map<String, Recording> supplied, Progress progress) {
        this(supplied, new RunCache(), progress);
    }

    private RecordedStages(Map<String, Recording> supplied, RunCache cache, Progress progress) {
        this.supplied = Map.copyOf(supplied);
        this.cache = cache;
        this.progress = progress;
        sources = new SourceLoader(cache, progress);
    }

    /** For the next run, which redoes only what the edit touched. */
    public RecordedStages afterEdit(Card before, Card edited, Progress next) {
        Map<String, Recording> kept = new HashMap<>(supplied);
        before.estimates().stream()
                .filter(estimate -> !edited.estimates().contains(estimate)
                        || !edited.dataSources().equals(before.dataSources()))
                .forEach(estimate -> kept.remove(estimate.name()));
        return new RecordedStages(kept, cache.next(), next);
    }

    /** The seconds added to each source's clock. */
    public Map<String, Double> offsets() {
        return sources.offsets();
    }

    /** The parts per million taken out of each source's clock, for those that had any. */
    public Map<String, Double> drifts() {
        return sources.drifts();
    }

    /** What cannot be right in each source. */
    public Map<String, List<Finding>> findings() {
        return sources.findings();
    }

    @Override
    public Recording source(Source source, Resolver card) {
        return sources.load(source, supplied.get(source.name()), card);
    }

    @Override
    public Recording estimate(Estimate estimate, Resolver card) {
        Recording ready = supplied.get(estimate.name());
        if (ready != null) {
            return ready;
        }
        Estimator estimator = estimate.create();
        Map<String, Series> inputs = new LinkedHashMap<>();
        for (Channel channel : estimator.inputs().channels()) {
            card.input(estimate, channel.name()).ifPresent(series -> inputs.put(channel.name(), series));
        }
        boolean onLink = estimate.sources().stream().anyMatch(card::isLink);
        return cache.get(Recording.class, List.of(estimate, inputs, onLink), () -> {
            progress.report("Estimating " + estimate.name(), 0);
            Recording given = Recording.of(
                    String.join(" + ", estimate.sources()),
                    inputs.entrySet().stream()
                            .map(input -> input.getValue().named(input.getKey()))
                            .toList());
            List<Inputs.Need> unmet =
                    estimator.forChannels(given.channels()).inputs().unmetBy(given);
            if (onLink && !unmet.isEmpty()) {
                return Recording.of(estimate.name())
                        .withNotes(List.of(Note.warning("no estimate: its link never sent " + unmet.get(0))));
            }
            return (estimate.causal() ? estimator.estimateCausally(given) : estimator.estimate(given))
                    .named(estimate.name());
        });
    }

    @Override
    public Series derived(Derived derived, Resolver card) {
        List<Series> inputs =
                derived.expression().references().stream().map(card::series).toList();
        return cache.get(
                Series.class,
                List.of(derived, inputs),
                () -> isLiveRun(card.card())
                        ? derived.expression()
                                .following(derived.name(), derived.unit())
                                .apply(card::series, Span.ALL)
                        : derived.expression().evaluate(derived.name(), derived.unit(), card::series));
    }

    /** What is supplied may be a live run as far as it has come. */
    @Override
    public boolean mayGrow(String name) {
        return supplied.containsKey(name);
    }

    /** Its verdicts must rest on the numbers that raised its alarms, and those could look only back. */
    private boolean isLiveRun(Card card) {
        return card.sources().stream().anyMatch(source -> source.live().isPresent() && mayGrow(source.name()));
    }
}
