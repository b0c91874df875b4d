package io.sortie.data.settings;

import io.sortie.data.BadInputException;
import io.sortie.data.Measure;
import io.sortie.data.Spelling;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Validated values for a list of parameters. Immutable. */
public final class Settings {
    private final List<Parameter> parameters;
    private final Map<String, String> given;

    private Settings(List<Parameter> parameters, Map<String, String> given) {
        this.parameters = parameters;
        this.given = Collections.unmodifiableMap(given);
    }

    public static Settings defaults(List<Parameter> parameters) {
        return new Settings(List.copyOf(parameters), Map.of());
    }

    /**
     * With one value set, as a user would type it.
     *
     * @throws BadInputException for an unknown name or a bad value
     */
    public Settings with(String name, String value) {
        List<String> names = parameters.stream().map(Parameter::name).toList();
        if (!names.contains(name)) {
            throw new BadInputException("no parameter '" + name + "'; " + Spelling.hint(name, names));
        }
        Map<String, String> more = new LinkedHashMap<>(given);
        more.put(name, parameters.get(names.indexOf(name)).validate(value));
        return new Settings(parameters, more);
    }

    /**
     * With several values set.
     *
     * @throws BadInputException for an unknown name or a bad value
     */
    public Settings with(Map<String, String> values) {
        Settings settings = this;
        for (Map.Entry<String, String> value : values.entrySet()) {
            settings = settings.with(value.getKey(), value.getValue());
        }
        return settings;
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    /** Only the values that were set, as typed. */
    public Map<String, String> given() {
        return given;
    }

    /** Every parameter's value, defaults included, in declared order. */
    public Map<String, String> all() {
        Map<String, String> all = new LinkedHashMap<>();
        parameters.forEach(parameter -> all.put(parameter.name(), text(parameter)));
        return all;
    }

    /** As typed, or else the default; empty when there is neither. */
    public String text(Parameter parameter) {
        return given.getOrDefault(parameter.name(), parameter.defaultText());
    }

    /** The value, unless the parameter has neither a value nor a default. */
    public Optional<String> find(Parameter parameter) {
        return Optional.of(text(parameter)).filter(text -> !text.isEmpty());
    }

    /** False when the parameter has neither a value nor a default. */
    public boolean has(Parameter parameter) {
        return !text(parameter).isEmpty();
    }

    /** Whether the value is a word such as "auto" or one of a choice. */
    public boolean is(Parameter parameter, String word) {
        return text(parameter).equals(word);
    }

    public boolean flag(Parameter parameter) {
        return is(parameter, "true");
    }

    /**
     * In SI and radians, whatever the parameter's unit.
     *
     * @throws BadInputException if the value is no number; ask {@link #has} and {@link #is} first where it may not be
     */
    public double number(Parameter parameter) {
        return Measure.parse(text(parameter)).toSi(parameter.unit());
    }

    public long integer(Parameter parameter) {
        return Math.round(number(parameter));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings that && all().equals(that.all());
    }

    @Override
    public int hashCode() {
        return all().hashCode();
    }

    @Override
    public String toString() {
        return all().toString();
    }
}
