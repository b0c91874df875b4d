package io.sortie.format.matlab;

import io.sortie.data.Note;
import io.sortie.format.EmbeddedTable;
import io.sortie.format.matlab.MatTable.Rate;
import io.sortie.format.matlab.MatValue.Matrix;
import io.sortie.format.matlab.Variables.Group;
import io.sortie.format.text.Heading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes tables of a file's groups of columns: it names the columns, and puts the clock first. */
final class MatTables {
    private final boolean rateAsked;
    private final int longest;

    /** How many columns' paths end in the same names. */
    private final Map<List<String>, Integer> endings = new HashMap<>();

    private MatTables(List<Group> groups, boolean rateAsked) {
        this.rateAsked = rateAsked;
        longest = groups.stream().mapToInt(Group::length).max().orElse(0);
        groups.stream()
                .flatMap(group -> group.columns.stream())
                .map(Column::path)
                .forEach(path -> IntStream.range(0, path.size())
                        .forEach(from -> endings.merge(path.subList(from, path.size()), 1, Integer::sum)));
    }

    /** The longer come first, and so keep the name of a channel that two of them give. */
    static List<EmbeddedTable> of(List<Group> groups, boolean rateAsked) {
        MatTables naming = new MatTables(groups, rateAsked);
        List<Column> times = new ArrayList<>();
        List<Column> values = new ArrayList<>();
        List<Group> others = new ArrayList<>();
        for (Group group : groups) {
            Column clock = group.clock;
            if (group.channelStruct && clock != null && clock.risesStrictly() && !clock.holdsDateNumbers()) {
                times.addAll(Collections.nCopies(group.columns.size(), clock));
                group.columns.forEach(column -> values.add(naming.named(column)));
            } else {
                others.add(group);
            }
        }
        List<EmbeddedTable> tables = new ArrayList<>();
        if (!values.isEmpty()) {
            tables.add(new ChannelStructs(times, values));
        }
        others.sort(Comparator.comparingInt(Group::length).reversed());
        others.forEach(group -> tables.add(naming.table(group)));
        return tables;
    }

    private MatTable table(Group group) {
        Column first = group.columns.get(0);
        String name = "'" + String.join(".", first.path()) + "'"
                + (group.columns.size() > 1 ? " and the columns beside it" : "");
        List<Column> columns =
                new ArrayList<>(group.columns.stream().map(this::named).toList());
        List<Note> notes = new ArrayList<>();
        Column clock = group.clock;
        if (clock == null
                && group.rate == null
                && group.length() == longest
                && isBareMatrix(group)
                && first.runsLikeAClock()) {
            if (rateAsked) {
                notes.add(Note.warning(first.name()
                        + " rises like a clock, and the rate is used in its place; leave out --rate if it is one"));
            } else {
                notes.add(
                        Note.assumed(
                                "the matrix has no names, and " + first.name()
                                        + " is read as 'time' because it rises steadily; if it is no clock, give --rate, or the clock's column number in a profile"));
                clock = columns.remove(0).as("time", "");
            }
        }
        if (clock != null && clock.holdsDateNumbers()) {
            notes.add(Note.assumed("the clock holds MATLAB's date numbers, which name no zone, and is taken as UTC"));
            clock = seconds(clock.length(), clock::unixSeconds);
        }
        Rate rate = group.rate;
        if (clock == null && rate != null && rate.ofSignal()) {
            notes.add(Note.assumed("each signal is timed from 0 at the rate in its own struct, taken to be in Hz"));
            clock = seconds(group.length(), row -> row / rate.hertz());
        }
        if (clock == null) {
            columns.replaceAll(column -> spelledOut(column, rate));
        } else {
            columns.add(0, group.channelStruct ? clock.as("time", "s") : clock);
        }
        return new MatTable(name, columns, notes, rate, group.length() == longest);
    }

    private static Column seconds(int rows, IntToDoubleFunction time) {
        return Column.of(
                List.of("time"),
                "s",
                Matrix.column(IntStream.range(0, rows).mapToDouble(time).toArray()));
    }

    /** A script calls a further clock t_gps or gps_t, where a table would say time. */
    private static Column spelledOut(Column column, @Nullable Rate rate) {
        if (rate != null && column.name().equals("T") && column.unit().isEmpty()) {
            // The stated rate has ruled it out as the clock, which a table would take it for.
            return column.as("T_raw", "");
        }
        String name = column.name().replaceFirst("^t(?=_)|(?<=_)t$", "time");
        return !name.equals(column.name()) && column.risesStrictly() ? column.as(name, column.unit()) : column;
    }

    private static boolean isBareMatrix(Group group) {
        Column first = group.columns.get(0);
        return !first.matrix().isVector()
                && first.name().endsWith("_1")
                && group.columns.stream()
                        .allMatch(column -> column.length() * (long) group.columns.size()
                                == column.matrix().size());
    }

    /** By its own name, with as many of its structs' names in front as tell it from every other. */
    private Column named(Column column) {
        List<String> path = column.path();
        int from = path.size() - (path.size() > 1 && column.name().matches("(?i)[xyz]") ? 2 : 1);
        while (from > 0 && endings.getOrDefault(path.subList(from, path.size()), 0) > 1) {
            from--;
        }
        String name = String.join("_", path.subList(from, path.size()));
        Heading heading = column.unit().isEmpty() ? Heading.parse(name) : new Heading(name, column.unit());
        return column.as(heading.name(), heading.unit());
    }
}
