package io.sortie.estimate;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * All that an estimator declares. Help text, card validation and the window's form are made from it.
 *
 * @param inputs with default settings; see {@link Estimator#inputs}
 * @param outputs with default settings, the main one first; see {@link Estimator#outputs}
 */
public record EstimatorType(
        String name,
        String summary,
        Inputs inputs,
        List<Channel> outputs,
        List<Parameter> parameters,
        Function<Settings, Estimator> factory) {
    public Settings defaults() {
        return Settings.defaults(parameters);
    }

    /**
     * An estimator with values as users type them, and defaults for the rest.
     *
     * @throws BadInputException for an unknown parameter or a bad value
     */
    public Estimator create(Map<String, String> values) {
        try {
            return factory.apply(defaults().with(values));
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }
}
