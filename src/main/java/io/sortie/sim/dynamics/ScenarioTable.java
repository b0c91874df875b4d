package io.sortie.sim.dynamics;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Measure;
import io.sortie.data.Spelling;
import io.sortie.data.Unit;
import io.sortie.format.toml.TomlSection;
import io.sortie.geometry.Vector3;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;

/** One table of a scenario. It remembers which keys were asked for, so that {@link #finish} can refuse the rest. */
public final class ScenarioTable {
    private final TomlSection section;
    private final Set<String> known = new LinkedHashSet<>();

    public ScenarioTable(TomlSection section) {
        this.section = section;
    }

    /** In SI. The default and the limits are in {@code unit}. */
    public double number(String key, Unit unit, double otherwise, double min, double max) {
        return find(key, unit, min, max).orElse(unit.toSi(otherwise));
    }

    /** In SI. The limits are in {@code unit}. */
    public OptionalDouble find(String key, Unit unit, double min, double max) {
        return parsed(key, text -> OptionalDouble.of(inRange(key, text, unit, min, max)))
                .orElse(OptionalDouble.empty());
    }

    /** A list of exactly {@code count} values in SI, or none. */
    public List<Double> numbers(String key, int count, Unit unit, double min, double max) {
        List<String> texts = texts(key);
        if (section.has(key) && texts.size() != count) {
            throw error(key, "'" + key + "' takes a list of " + count + " values, not " + texts.size());
        }
        return texts.stream()
                .map(text -> section.at(key, () -> inRange(key, text, unit, min, max)))
                .toList();
    }

    /** Three values in SI, each within ±{@code limit}; zero when absent. */
    public Vector3 vector(String key, Unit unit, double limit) {
        List<Double> values = numbers(key, 3, unit, -limit, limit);
        return values.isEmpty() ? Vector3.ZERO : new Vector3(values.get(0), values.get(1), values.get(2));
    }

    /** One of an enum's constants, spelled in lower case. */
    public <T extends Enum<T>> Optional<T> choice(String key, Class<T> type) {
        List<T> constants = List.of(type.getEnumConstants());
        List<String> words = constants.stream()
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        return parsed(key, word -> {
            if (!words.contains(word)) {
                throw new BadInputException("'" + key + "' cannot be '" + word + "'; " + Spelling.hint(word, words));
            }
            return constants.get(words.indexOf(word));
        });
    }

    public Optional<String> text(String key) {
        return parsed(key, Function.identity());
    }

    public <T> Optional<T> parsed(String key, Function<String, T> parser) {
        known.add(key);
        return section.find(key, parser);
    }

    public List<String> texts(String key) {
        known.add(key);
        return section.texts(key);
    }

    /** Reads the table {@code [key]}, if it is there, and refuses the keys that the reader did not ask for. */
    public <T> Optional<T> subtable(String key, Function<ScenarioTable, T> reader) {
        known.add(key);
        return section.section(key).map(inner -> read(inner, reader));
    }

    /** As {@link #subtable}, with an absent table read as an empty one. */
    public <T> T subtableOrDefaults(String key, Function<ScenarioTable, T> reader) {
        return subtable(key, reader).orElseGet(() -> read(TomlSection.parse("", place()), reader));
    }

    private static <T> T read(TomlSection section, Function<ScenarioTable, T> reader) {
        ScenarioTable table = new ScenarioTable(section);
        T result = reader.apply(table);
        table.finish();
        return result;
    }

    /** Refuses every key not yet asked for. Call it before judging what is missing: it may only be mistyped. */
    public void finish() {
        section.allowOnly(known);
    }

    public String place() {
        return section.place();
    }

    public BadInputException error(String key, String message) {
        return section.error(key, message);
    }

    static double inRange(String key, String text, Unit unit, double min, double max) {
        double value = Measure.parse(text).toSi(unit);
        double slack = 1e-12 * Math.abs(value);
        if (value < unit.toSi(min) - slack || value > unit.toSi(max) + slack) {
            throw new BadInputException(("'" + key + "' cannot be " + text + "; give " + Decimals.plain(min) + " to "
                            + Decimals.plain(max) + " " + unit.symbol())
                    .strip());
        }
        return value;
    }
}
