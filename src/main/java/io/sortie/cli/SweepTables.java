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
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A radar sweep as tables. */
record SweepTables(RadarSweep sweep) {
    private static final List<String> STATED =
            List.of("layout", "depression", "azimuth", "aperture", "terrain", "signal", "range-noise", "doppler-noise");

    /** In the order of {@link Trial#STATES}. */
    private static final List<String> RMS_HEADINGS =
            List.of("height m", "climb m/s", "speed m/s", "roll deg", "pitch deg", "alpha deg", "beta deg");

    /** A row for each case and method, with RMS errors. */
    Table summary() {
        List<Column> columns = new ArrayList<>(List.of(
                new Column("setting", "Setting", Role.GROUP),
                new Column("value", "value", Role.TEXT),
                new Column("method", "method", Role.TEXT),
                new Column("solved", "solved %", Role.NUMBER)));
        Stream.concat(RMS_HEADINGS.stream(), Stream.of("position m", "of way %"))
                .forEach(heading -> columns.add(new Column(heading, heading, Role.NUMBER)));
        columns.add(new Column("remark", "Remark", Role.REMARK));
        return table("RMS errors, and the largest in position", "", columns, trial -> List.of(rmsErrors(trial)));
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
        return table("Errors", " " + String.join(" ", best()), columns, SweepTables::states);
    }

    List<String> best() {
        return sweep.best().stream()
                .map(best -> "Best layout for " + best.trial().method() + ": " + settings(best.geometry()) + " (solved "
                        + number(100 * best.trial().coverage(), 0) + " %, height "
                        + number(HEIGHT_AGL, best.trial().errors(HEIGHT_AGL).rms()) + " m, roll "
                        + number(ROLL, best.trial().errors(ROLL).rms()) + " deg RMS).")
                .toList();
    }

    private static List<String> rmsErrors(Trial trial) {
        List<String> cells = new ArrayList<>(List.of(number(100 * trial.coverage(), 0)));
        Trial.STATES.forEach(
                state -> cells.add(number(state, trial.errors(state).rms())));
        cells.addAll(List.of(number(trial.positionError(), 1), share(trial)));
        return cells;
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

    /** Each row is the setting, its value and the method, then one of a trial's {@code results}, and last a remark. */
    private Table table(String what, String ending, List<Column> columns, Function<Trial, List<List<String>>> results) {
        List<List<String>> rows = new ArrayList<>();
        for (RadarSweep.Variation varied : sweep.variations()) {
            for (RadarSweep.Case each : varied.cases()) {
                List<String> setting = List.of(varied.parameter(), each.value());
                for (Trial trial : each.trials()) {
                    results.apply(trial).forEach(cells -> rows.add(row(setting, trial.method(), cells, "")));
                }
                if (each.trials().isEmpty()) {
                    rows.add(row(setting, "", Collections.nCopies(columns.size() - 4, ""), each.refusal()));
                }
            }
        }
        Map<String, String> stated = new LinkedHashMap<>(sweep.base().all());
        stated.entrySet()
                .removeIf(each -> each.getValue().isEmpty()
                        || !(STATED.contains(each.getKey())
                                || sweep.base().given().containsKey(each.getKey())));
        String caption = what + ", of simulated radar, estimate minus truth. Each table varies one of: "
                + settings(stated) + "." + ending;
        return new Table("sweep", "Doppler radar sweep", caption, columns, rows);
    }

    private static List<String> row(List<String> setting, String method, List<String> cells, String remark) {
        return Stream.of(setting, List.of(method), cells, List.of(remark))
                .flatMap(List::stream)
                .toList();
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
