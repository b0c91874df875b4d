package io.sortie.format.matlab;

import io.sortie.data.BadInputException;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.matlab.MatTable.Rate;
import io.sortie.format.matlab.MatValue.CellArray;
import io.sortie.format.matlab.MatValue.Matrix;
import io.sortie.format.matlab.MatValue.Struct;
import io.sortie.format.matlab.MatValue.Unread;
import io.sortie.format.text.Heading;
import io.sortie.format.text.TableReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the columns in a file's variables, and which belong together. An array goes with the nearest clock of its own
 * length, in its struct or one around it. Arrays with none go with the others of their length.
 */
final class Variables {
    static final String SINGLE_NUMBER = "single number, which is no channel";

    private static final Pattern CLOCK =
            Pattern.compile("(?i)(t|tout|time|times|timestamps?|datenum)(_?(s|sec|ms|us|ns))?");
    private static final Pattern VALUE = Pattern.compile("(?i)values?|data");
    private static final Pattern UNIT = Pattern.compile("(?i)units?");
    private static final Pattern LABEL = Pattern.compile(
            "(?i)(col|column|var|variable|channel|signal)?_?(names?|labels?|headers?)|columns|channels");
    private static final Pattern RATE = Pattern.compile("(?i)fs|rate_?hz|sampl(e|ing)_?(rate|freq|frequency)(_?hz)?");
    private static final Pattern STEP = Pattern.compile("dt|Ts|(?i)sampl(e|ing)_?(time|period|interval)");

    /** Columns that share a clock or a length. */
    static final class Group {
        final List<Column> columns = new ArrayList<>();
        final @Nullable Column clock;
        final @Nullable Rate rate;

        /** Whether it is a struct of time, value and unit. */
        boolean channelStruct;

        Group(@Nullable Column clock, @Nullable Rate rate) {
            this.clock = clock;
            this.rate = rate;
        }

        int length() {
            return columns.get(0).length();
        }
    }

    /** What a struct inherits from those around it. */
    private record Scope(
            List<String> path,
            Map<Integer, Group> clocks,
            @Nullable Rate rate,
            Captions units) {
        List<String> pathTo(String name) {
            return Stream.concat(path.stream(), Stream.of(name)).toList();
        }

        Scope inside(String name) {
            return new Scope(pathTo(name), clocks, rate, units);
        }
    }

    /** Signals of one length and rate are one table, whichever of them states it. */
    private record Unclocked(int length, @Nullable Rate rate) {
        Unclocked {
            rate = rate != null && rate.ofSignal() ? new Rate("", rate.hertz(), true) : rate;
        }
    }

    private final SampleSink notes;
    private final Set<Group> groups = new LinkedHashSet<>();
    private final Map<Unclocked, Group> unclocked = new HashMap<>();
    private int columns;

    private Variables(SampleSink notes) {
        this.notes = notes;
    }

    static List<Group> groups(Map<String, MatValue> variables, SampleSink notes) {
        Variables found = new Variables(notes);
        found.struct(variables, new Scope(List.of(), Map.of(), null, Captions.NONE));
        return List.copyOf(found.groups);
    }

    private void struct(Map<String, MatValue> fields, Scope outer) {
        List<String> units = strings(fields, UNIT);
        List<String> labels = strings(fields, LABEL);
        Optional<String> value = outer.path().isEmpty() ? Optional.empty() : valueField(fields);
        Map<Integer, Group> clocks = new HashMap<>();
        Set<String> clockNames = new HashSet<>();
        Captions ownUnits = outer.units().and(fields, UNIT);
        Captions ownLabels = Captions.NONE.and(fields, LABEL);
        Rate rate = rate(fields, outer, value.isPresent()).orElse(outer.rate());
        fields.forEach((name, field) -> clock(name, field, String.join("", ownUnits.of(name, List.of())), rate)
                .filter(clock -> !clocks.containsKey(clock.length()) && (clock.length() > 1 || value.isPresent()))
                .ifPresent(clock -> {
                    clocks.put(clock.length(), new Group(clock, null));
                    clockNames.add(name);
                }));
        if (value.isPresent() && fields.keySet().containsAll(List.of("value", "unit")) && clockNames.contains("time")) {
            clocks.values().forEach(group -> group.channelStruct = mayBeSeconds(group.clock));
        }
        outer.clocks().forEach(clocks::putIfAbsent);
        Scope scope = new Scope(outer.path(), clocks, rate, ownUnits.without(fields));
        fields.forEach((name, field) -> {
            if (value.filter(name::equals).isPresent() && field instanceof Matrix matrix) {
                // The struct is the signal, so its name is the column's.
                List<String> path = new ArrayList<>(scope.path());
                if (labels.size() == 1 && !labels.get(0).isEmpty()) {
                    path.set(path.size() - 1, labels.get(0));
                }
                matrix(path, matrix, labels, ownUnits.of(name, units), scope);
            } else if (field instanceof Matrix matrix && matrix.size() > 1 && !clockNames.contains(name)) {
                matrix(
                        scope.pathTo(name),
                        matrix,
                        ownLabels.of(name, labels),
                        ownUnits.of(name, unitsBeside(matrix, units)),
                        scope);
            } else if (!clockNames.contains(name)) {
                other(name, field, scope);
            }
        });
    }

    /** Not if it states its unit, or is too large for Unix seconds. */
    private static boolean mayBeSeconds(@Nullable Column clock) {
        return clock != null && clock.unit().isEmpty() && !(clock.get(0) > 1e11);
    }

    /** Units that stand beside several arrays can be told apart only as a list for a matrix's columns. */
    private static List<String> unitsBeside(Matrix matrix, List<String> units) {
        return matrix.isVector() || units.size() == 1 ? List.of() : units;
    }

    private void other(String name, MatValue value, Scope scope) {
        String place = String.join(".", scope.pathTo(name));
        if (value instanceof Struct struct && struct.elements().size() == 1) {
            struct(struct.elements().get(0), scope.inside(name));
        } else if (value instanceof Struct struct && isRecords(struct)) {
            struct(asColumns(struct), scope.inside(name));
        } else if (value instanceof Struct struct) {
            for (int at = 0; at < struct.elements().size(); at++) {
                struct(struct.elements().get(at), scope.inside(name + "_" + (at + 1)));
            }
        } else if (value instanceof CellArray array && array.strings().isEmpty()) {
            for (int at = 0; at < array.cells().size(); at++) {
                struct(Map.of(name + "_" + (at + 1), array.cells().get(at)), scope);
            }
        } else if (value instanceof Unread unread) {
            notes.note(Note.skipped(
                    unread.kind()
                            + (unread.kind().startsWith("MATLAB")
                                    ? ", which only MATLAB can open; save its numbers as arrays, or as CSV with writetable"
                                    : ""),
                    place));
        } else if (value instanceof Matrix matrix
                && matrix.size() == 1
                && !name.equals("dimensions")
                && rate(Map.of(name, value), scope, scope.rate() != null).isEmpty()) {
            notes.note(Note.skipped(SINGLE_NUMBER, place));
        }
    }

    private void matrix(List<String> path, Matrix matrix, List<String> labels, List<String> units, Scope scope) {
        if (matrix.size() == 0) {
            return;
        }
        if (matrix.isVector()) {
            add(Column.of(path, units.size() == 1 ? units.get(0) : "", matrix), scope);
            return;
        }
        boolean down = runsDown(path, matrix, labels, scope);
        int width = down ? matrix.columns() : matrix.rows();
        for (int at = 0; at < width; at++) {
            List<String> own = new ArrayList<>(path);
            boolean labelled = labels.size() == width && !labels.get(at).isEmpty();
            Heading heading = labelled
                    ? Heading.parse(labels.get(at))
                    : new Heading(path.get(path.size() - 1) + "_" + (at + 1), "");
            if (labelled) {
                own.add(heading.name());
            } else {
                own.set(own.size() - 1, heading.name());
            }
            String unit = units.size() == width ? units.get(at) : units.size() == 1 ? units.get(0) : heading.unit();
            add(
                    down
                            ? new Column(own, unit, matrix, at * matrix.rows(), 1, matrix.rows())
                            : new Column(own, unit, matrix, at, matrix.rows(), matrix.columns()),
                    scope);
        }
    }

    /** Whether a matrix has a row for each sample, and not a column. */
    private boolean runsDown(List<String> path, Matrix matrix, List<String> labels, Scope scope) {
        if (scope.clocks().containsKey(matrix.rows()) || scope.clocks().containsKey(matrix.columns())) {
            return scope.clocks().containsKey(matrix.rows());
        }
        boolean down = labels.size() == matrix.columns() || matrix.rows() >= matrix.columns();
        if (!down) {
            notes.note(Note.assumed("'" + String.join(".", path)
                    + "' is wider than it is long, so each of its rows is taken for a channel"));
        }
        return down;
    }

    private void add(Column column, Scope scope) {
        if (++columns > TableReader.MOST_COLUMNS) {
            throw new BadInputException("it has more than the limit of " + TableReader.MOST_COLUMNS
                    + " columns; save only the variables that you need");
        }
        Group group = scope.clocks().get(column.length());
        if (group == null) {
            group = unclocked.computeIfAbsent(
                    new Unclocked(column.length(), scope.rate()), key -> new Group(null, scope.rate()));
        }
        group.columns.add(column);
        groups.add(group);
    }

    /** A vector with a clock's name, or a struct of that name which holds one. */
    private static Optional<Column> clock(String name, MatValue value, String statedUnit, @Nullable Rate rate) {
        if (!CLOCK.matcher(name).matches()) {
            return Optional.empty();
        }
        MatValue numbers = value;
        // Simulink's tout is always in seconds.
        String unit = name.equals("tout") ? "s" : statedUnit;
        if (value instanceof Struct struct && struct.elements().size() == 1) {
            Map<String, MatValue> fields = struct.elements().get(0);
            // One with times of its own is a channel, whatever its name.
            numbers = valueField(fields)
                    .filter(field -> !fields.containsKey("time"))
                    .map(fields::get)
                    .orElse(value);
            unit = String.join("", strings(fields, UNIT));
        }
        if (!(numbers instanceof Matrix vector) || !vector.isVector() || vector.size() == 0) {
            return Optional.empty();
        }
        Column clock =
                Column.of(List.of(name.matches("(?i)tout|times|timestamps|datenum") ? "time" : name), unit, vector);
        // A bare T is as often a temperature.
        return Optional.of(clock)
                .filter(found -> !name.equals("T")
                        || (clock.risesStrictly() && (rate == null || clock.keepsPace(rate.hertz()))));
    }

    /** The field that holds a signal's numbers, if no other array but a clock stands beside it. */
    private static Optional<String> valueField(Map<String, MatValue> fields) {
        List<String> arrays = fields.entrySet().stream()
                .filter(field -> field.getValue() instanceof Matrix matrix
                        && (matrix.size() > 1 || VALUE.matcher(field.getKey()).matches()))
                .map(Map.Entry::getKey)
                .filter(name -> !CLOCK.matcher(name).matches())
                .toList();
        return arrays.size() == 1 && VALUE.matcher(arrays.get(0)).matches()
                ? Optional.of(arrays.get(0))
                : Optional.empty();
    }

    private static List<String> strings(Map<String, MatValue> fields, Pattern name) {
        return fields.entrySet().stream()
                .filter(field -> name.matcher(field.getKey()).matches())
                .map(field -> field.getValue().strings())
                .filter(strings -> !strings.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static Optional<Rate> rate(Map<String, MatValue> fields, Scope scope, boolean signal) {
        for (Map.Entry<String, MatValue> field : fields.entrySet()) {
            if (field.getValue() instanceof Matrix number && number.size() == 1) {
                double hertz = RATE.matcher(field.getKey()).matches()
                                || (signal && field.getKey().equalsIgnoreCase("rate"))
                        ? number.get(0)
                        : STEP.matcher(field.getKey()).matches() ? 1 / number.get(0) : 0;
                if (hertz > 0 && Double.isFinite(hertz)) {
                    return Optional.of(new Rate(String.join(".", scope.pathTo(field.getKey())), hertz, signal));
                }
            }
        }
        return Optional.empty();
    }

    /** Whether a struct array has an element for each sample, as log(k).roll does, and not one for each signal or run. */
    private static boolean isRecords(Struct struct) {
        return struct.elements().size() > 1
                && struct.elements().get(0).entrySet().stream()
                        .anyMatch(field -> CLOCK.matcher(field.getKey()).matches())
                && struct.elements().stream()
                        .flatMap(element -> element.entrySet().stream())
                        .noneMatch(field -> CLOCK.matcher(field.getKey()).matches()
                                && !(field.getValue() instanceof Matrix time && time.size() <= 1));
    }

    private static Map<String, MatValue> asColumns(Struct records) {
        Map<String, MatValue> columns = new LinkedHashMap<>();
        for (String name : records.elements().get(0).keySet()) {
            List<MatValue> cells = records.elements().stream()
                    .map(element -> Objects.requireNonNull(element.get(name)))
                    .toList();
            columns.put(
                    name,
                    cells.stream().allMatch(cell -> cell instanceof Matrix number && number.size() <= 1)
                            ? Matrix.column(cells.stream()
                                    .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : ((Matrix) cell).get(0))
                                    .toArray())
                            : new Unread("field of a struct array that is not one number in each element"));
        }
        return columns;
    }
}
