package io.sortie.format.toml;

import io.sortie.data.Decimals;
import io.sortie.data.Internal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes TOML a line at a time, so that users' text stays text. {@link TomlSection} reads it. */
@Internal
public final class TomlWriter {
    private final StringBuilder toml = new StringBuilder();

    /** Begins {@code [a.b]}. */
    public TomlWriter table(String... path) {
        return header("[", path, "]");
    }

    /** Begins one more {@code [[a.b]]}. */
    public TomlWriter entry(String... path) {
        return header("[[", path, "]]");
    }

    public TomlWriter text(String key, String text) {
        return line(key, TomlText.quote(text));
    }

    /** Empty text is left out. */
    public TomlWriter textIfAny(String key, String text) {
        return text.isEmpty() ? this : text(key, text);
    }

    public TomlWriter texts(String key, List<String> texts) {
        return line(key, texts.stream().map(TomlText::quote).collect(Collectors.joining(", ", "[", "]")));
    }

    public TomlWriter integer(String key, long number) {
        return line(key, Long.toString(number));
    }

    /** To the last bit. A number that is not finite is left out. */
    public TomlWriter number(String key, double number) {
        return Double.isFinite(number) ? line(key, Double.toString(number)) : this;
    }

    /** An empty list is left out. */
    public TomlWriter numbers(String key, List<Double> numbers) {
        return numbers.isEmpty() ? this : line(key, numbers.toString());
    }

    public TomlWriter fixed(String key, double number, int decimals) {
        return line(key, Decimals.fixed(number, decimals));
    }

    public TomlWriter flag(String key, boolean value) {
        return line(key, Boolean.toString(value));
    }

    /** A value as a user typed it: bare where TOML gives back the same characters, and otherwise quoted. */
    public TomlWriter typed(String key, String value) {
        boolean bare = value.matches("true|false|-?(0|[1-9]\\d{0,9})(\\.\\d{0,5}[1-9])?") && !value.equals("-0");
        return bare ? line(key, value) : text(key, value);
    }

    @Override
    public String toString() {
        return toml.toString();
    }

    private TomlWriter header(String open, String[] path, String close) {
        toml.append(Stream.of(path).map(TomlText::key).collect(Collectors.joining(".", "\n" + open, close + "\n")));
        return this;
    }

    private TomlWriter line(String key, String value) {
        toml.append(TomlText.key(key)).append(" = ").append(value).append('\n');
        return this;
    }
}
