package io.sortie.card;

import io.sortie.data.BadInputException;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.Estimators;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An estimator run named by a card.
 *
 * @param sources the sources or other estimates it reads; of two channels with one name, the first is used
 * @param settings its parameters as typed
 */
public record Estimate(
        String name, String estimator, List<String> sources, Map<String, String> settings, boolean causal) {
    public Estimate {
        sources = List.copyOf(sources);
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }

    public static Estimate of(String name, String estimator, String... sources) {
        return new Estimate(name, estimator, List.of(sources), Map.of(), false);
    }

    public Estimate with(String parameter, String value) {
        Map<String, String> changed = new LinkedHashMap<>(settings);
        changed.put(parameter, value);
        return new Estimate(name, estimator, sources, changed, causal);
    }

    public Estimate withCausal(boolean onlyThePast) {
        return new Estimate(name, estimator, sources, settings, onlyThePast);
    }

    /**
     * The estimator with these settings.
     *
     * @throws BadInputException if there is no such estimator, or a setting does not suit it
     */
    public Estimator create() {
        return Estimators.named(estimator).create(settings);
    }
}
