package io.sortie.format.toml;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Measure;
import io.sortie.data.Spelling;
import io.sortie.data.Unit;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of a TOML file. Every mistake is a {@link BadInputException} that gives the file and line. */
public final class TomlSection {
    private final String file;
    private final TomlTable table;
    private final int line;

    private TomlSection(String file, TomlTable table, int line) {
        this.file = file;
        this.table = table;
        this.line = line;
    }

    public static TomlSection read(Path file) {
        return parse(TomlText.read(file), file.toString());
    }

    /** {@code file} is what messages call the text. */
    public static TomlSection parse(String text, String file) {
        TomlParseResult parsed;
        try {
            parsed = Toml.parse(text);
        } catch (StackOverflowError e) {
            throw new BadInputException(file + ": its lists or tables are nested too deeply to be a Sortie file", e);
        }
        if (parsed.hasErrors()) {
            TomlParseError error = parsed.errors().get(0);
            int line = error.position().line();
            String written = text.lines().skip(line - 1L).findFirst().orElse("");
            throw new BadInputException(file + ":" + line + ": " + error.getMessage() + advice(written));
        }
        return new TomlSection(file, parsed, 1);
    }

    /** Refuses a file from a later release. A file with no {@code version} is version 1. */
    public int version(int newest) {
        double version = findNumber("version").orElse(1.0);
        if (version < 1 || version != Math.rint(version)) {
            throw error("version", "version must be a whole number from 1");
        }
        if (version > newest) {
            throw error(
                    "version",
                    "this is format version " + Decimals.plain(version) + ", and this Sortie reads up to " + newest
                            + "; upgrade Sortie");
        }
        return (int) version;
    }

    /** Refuses any other key, naming the nearest valid one. */
    public TomlSection allowOnly(String... known) {
        return allowOnly(List.of(known));
    }

    /** Refuses any other key, naming the nearest valid one. */
    public TomlSection allowOnly(Collection<String> known) {
        for (String key : keys()) {
            if (!known.contains(key)) {
                throw error(key, "unknown key '" + key + "'; " + Spelling.hint(key, known));
            }
        }
        return this;
    }

    /** In the file's order. */
    public List<String> keys() {
        return table.keySet().stream()
                .sorted(Comparator.comparingInt(this::lineOf))
                .toList();
    }

    public boolean has(String key) {
        return table.contains(List.of(key));
    }

    /** A single value of any kind, as text. */
    public Optional<String> findText(String key) {
        return value(key).map(value -> asText(key, value));
    }

    /** A single value that must be there. */
    public String text(String key) {
        return get(key, Function.identity());
    }

    /** A single value through a parser, whose {@link BadInputException} gains the line. */
    public <T> Optional<T> find(String key, Function<String, T> parser) {
        return findText(key).map(text -> at(key, () -> parser.apply(text)));
    }

    /** As {@link #find}, for a key that must be there. */
    public <T> T get(String key, Function<String, T> parser) {
        return find(key, parser).orElseThrow(() -> error(key, "'" + key + "' is missing here; add it"));
    }

    public Optional<Double> findNumber(String key) {
        return find(key, Decimals::parse);
    }

    /** In SI, from a number in the usual unit or from text such as "90 kt". */
    public Optional<Double> findSi(String key, Unit usual) {
        return find(key, text -> Measure.parse(text).toSi(usual));
    }

    public boolean flag(String key, boolean otherwise) {
        String text = findText(key).orElse(Boolean.toString(otherwise));
        if (!text.equals("true") && !text.equals("false")) {
            throw error(key, "'" + key + "' is true or false, not '" + text + "'");
        }
        return Boolean.parseBoolean(text);
    }

    /** A list of values, or one alone; empty when the key is absent. */
    public List<String> texts(String key) {
        return value(key).stream()
                .flatMap(value -> value instanceof TomlArray array ? array.toList().stream() : Stream.of(value))
                .map(value -> asText(key, value))
                .toList();
    }

    public List<Double> numbers(String key) {
        return texts(key).stream()
                .map(text -> at(key, () -> Decimals.parse(text)))
                .toList();
    }

    /** The table {@code [key]}. */
    public Optional<TomlSection> section(String key) {
        return value(key).map(value -> {
            if (value instanceof TomlTable inner) {
                return new TomlSection(file, inner, lineOf(key));
            }
            throw error(key, "'" + key + "' must be a table, with its name in single brackets");
        });
    }

    /** The tables {@code [key.NAME]} by name, in the file's order. */
    public Map<String, TomlSection> namedSections(String key) {
        Map<String, TomlSection> named = new LinkedHashMap<>();
        section(key).ifPresent(parent -> {
            for (String name : parent.keys()) {
                if (!parent.table.isTable(List.of(name))) {
                    throw parent.error(name, "each " + key + " needs a name, as in [" + key + ".NAME]");
                }
                named.put(name, parent.section(name).orElseThrow());
            }
        });
        return named;
    }

    /** The tables {@code [[key]]}. */
    public List<TomlSection> sections(String key) {
        if (!has(key)) {
            return List.of();
        }
        if (!(value(key).orElseThrow() instanceof TomlArray array)
                || !array.toList().stream().allMatch(TomlTable.class::isInstance)) {
            throw error(key, "'" + key + "' is a list of tables, each with its name in double brackets");
        }
        return IntStream.range(0, array.size())
                .mapToObj(i -> new TomlSection(
                        file, array.getTable(i), array.inputPositionOf(i).line()))
                .toList();
    }

    /** "file:line" of this table. */
    public String place() {
        return file + ":" + line;
    }

    /** "file:line" of a key, or of this table when the key is absent. */
    public String place(String key) {
        return file + ":" + lineOf(key);
    }

    /** For the caller to throw: the message, with the file and the line of a key in front. */
    public BadInputException error(String key, String message) {
        return new BadInputException(place(key) + ": " + message);
    }

    /** Does some work whose {@link BadInputException} is the fault of a key. */
    public <T> T at(String key, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw String.valueOf(e.getMessage()).startsWith(file + ":") ? e : e.at(place(key));
        }
    }

    private Optional<Object> value(String key) {
        return Optional.ofNullable(table.get(List.of(key)));
    }

    private int lineOf(String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? line : position.line();
    }

    private String asText(String key, Object value) {
        if (value instanceof TomlArray || value instanceof TomlTable) {
            throw error(key, "'" + key + "' takes a single value, not a list or a table");
        }
        if (value instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        return value.toString();
    }

    private static String advice(String line) {
        if (line.matches(".*[“”‘’].*")) {
            return "; use straight quotes";
        }
        if (line.contains("\\")) {
            return "; write paths with / or inside 'single quotes'";
        }
        if (line.matches("[^\"']*=\\s*-?\\d+,\\d+.*")) {
            return "; write numbers with a decimal point";
        }
        return line.matches("[^\"']*=[^\"']*") ? "; text and values with units go in quotes" : "";
    }
}
