package io.sortie.cli;

import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.data.Channels.ROLL;

import io.sortie.card.sweep.RadarSweep;
import io.sortie.card.sweep.Trial;
import io.sortie.compare.ErrorStatistics;
import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.report.table.Table;
import io.sortie.report.table.Table.Column;
import io.sortie.report.table.Table.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A radar sweep as tables. */
record SweepTables(RadarSweep sweep) {
    private static final List<String> STATED =
            List.of("layout", "depression", "azimuth", "aperture", "terrain", "signal", "range-noise", "doppler-noise");

    /** A row for each case and method, with RMS errors. */
    Table summary() {
        List<Column> columns = new ArrayList<>(List.of(
                new Column("setting", "Setting", Role.GROUP),
                new Column("value", "value", Role.TEXT),
                new Column("method", "method", Role.TEXT),
                new Column("solved", "solved %", Role.NUMBER)));
        Stream.of(
                        "height m",
                        "climb m/s",
                        "speed m/s",
                        "roll deg",
                        "pitch deg",
                        "alpha deg",
                        "beta deg",
                        "position m",
                        "of way %")
                .forEach(heading -> columns.add(new Column(heading, heading, Role.NUMBER)));
        columns.add(new Column("remark", "Remark", Role.REMARK));
        List<List<String>> rows = new ArrayList<>();
        for (RadarSweep.Variation table : sweep.variations()) {
            for (RadarSweep.Case each : table.cases()) {
                for (Trial trial : each.trials()) {
                    List<String> row = new ArrayList<>(List.of(
                            table.parameter(), each.value(), trial.method(), number(100 * trial.coverage(), 0)));
                    Trial.STATES.forEach(
                            state -> row.add(number(state, trial.errors(state).rms())));
                    row.addAll(List.of(number(trial.positionError(), 1), share(trial), ""));
                    rows.add(row);
                }
                addRefusal(each, List.of(table.parameter(), each.value()), columns.size(), rows);
            }
        }
        return table("RMS errors, and the largest in position", columns, rows);
    }

    /** A row for each case, method and state, as in the thesis. */
    Table full() {
        List<Column> columns = List.of(
                new Column("setting", "Setting", Role.GROUP),
                new Column("value", "Value", Role.GROUP),
                new Column("method", "Method", Role.CONTEXT),
                new Column("state", "State", Role.TEXT),
                new Column("unit", "Unit", Role.TEXT),
                new Column("n", "n", Role.NUMBER),
                new Column("rms", "RMS", Role.NUMBER),
                new Column("min", "Min", Role.NUMBER),
                new Column("max", "Max", Role.NUMBER),
                new Column("remark", "Remark", Role.REMARK));
        List<List<String>> rows = new ArrayList<>();
        for (RadarSweep.Variation table : sweep.variations()) {
            for (RadarSweep.Case each : table.cases()) {
                for (Trial trial : each.trials()) {
                    states(trial)
                            .forEach(cells -> rows.add(Stream.of(
                                            List.of(table.parameter(), each.value(), trial.method()),
                                            cells,
                                            List.of(""))
                                    .flatMap(List::stream)
                                    .toList()));
                }
                addRefusal(each, List.of(table.parameter(), each.value()), columns.size(), rows);
            }
        }
        Table table = table("Errors", columns, rows);
        return new Table(table.name(), table.title(), table.caption() + " " + String.join(" ", best()), columns, rows);
    }

    List<String> best() {
        return sweep.best().stream()
                .map(best -> "Best layout for " + best.trial().method() + ": " + settings(best.geometry()) + " (solved "
                        + number(100 * best.trial().coverage(), 0) + " %, height "
                        + number(HEIGHT_AGL, best.trial().errors(HEIGHT_AGL).rms()) + " m, roll "
                        + number(ROLL, best.trial().errors(ROLL).rms()) + " deg RMS).")
                .toList();
    }

    private static List<List<String>> states(Trial trial) {
        List<List<String>> rows = new ArrayList<>();
        for (Channel state : Trial.STATES) {
            ErrorStatistics errors = trial.errors(state);
            rows.add(List.of(
                    state.name(),
                    state.unit().symbol(),
                    Integer.toString(errors.n()),
                    number(state, errors.rms()),
                    number(state, errors.min()),
                    number(state, errors.max())));
        }
        rows.add(List.of("position", "m", "", "", "", number(trial.positionError(), 1)));
        rows.add(List.of("position_share", "%", "", "", "", share(trial)));
        return rows;
    }

    private Table table(String what, List<Column> columns, List<List<String>> rows) {
        Map<String, String> stated = new LinkedHashMap<>(sweep.base().all());
        stated.entrySet()
                .removeIf(each -> each.getValue().isEmpty()
                        || !(STATED.contains(each.getKey())
                                || sweep.base().given().containsKey(each.getKey())));
        return new Table(
                "sweep",
                "Doppler radar sweep",
                what + ", of simulated radar, estimate minus truth. Each table varies one of: " + settings(stated)
                        + ".",
                columns,
                rows);
    }

    private static void addRefusal(RadarSweep.Case each, List<String> start, int width, List<List<String>> rows) {
        if (each.trials().isEmpty()) {
            List<String> row = new ArrayList<>(start);
            row.addAll(Collections.nCopies(width - start.size() - 1, ""));
            row.add(each.refusal());
            rows.add(row);
        }
    }

    private static String settings(Map<String, String> values) {
        return values.entrySet().stream()
                .map(each -> each.getKey() + "=" + each.getValue())
                .collect(Collectors.joining(" "));
    }

    private static String share(Trial trial) {
        return number(100 * trial.positionError() / trial.distance(), 3);
    }

    private static String number(Channel state, double si) {
        return number(state.unit().differenceFromSi(si), state.equals(HEIGHT_AGL) ? 2 : 3);
    }

    private static String number(double value, int decimals) {
        return Double.isFinite(value) ? Decimals.fixed(value, decimals) : "";
    }
}
