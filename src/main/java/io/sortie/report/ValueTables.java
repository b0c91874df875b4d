package io.sortie.report;

import io.sortie.card.CheckResult;
import io.sortie.card.ResultValue;
import io.sortie.card.rule.Rule;
import io.sortie.compare.Verdict;
import io.sortie.data.Internal;
import io.sortie.data.Unit;
import io.sortie.report.table.Table;
import io.sortie.report.table.Table.Column;
import io.sortie.report.table.Table.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The tables of what modes, values and fits have found. */
@Internal
public final class ValueTables {
    private static final List<Column> COLUMNS = List.of(
            ErrorTables.POINT,
            new Column("check", "Check", Role.TEXT),
            new Column("quantity", "Quantity", Role.TEXT),
            ErrorTables.number("value", "Value"),
            ErrorTables.number("sigma", "Sigma"),
            ErrorTables.UNIT,
            ErrorTables.SPAN,
            ErrorTables.WHEN);

    private ValueTables() {}

    /** A row for each number. */
    public static Table values(List<CheckResult> results, ReportOptions options) {
        List<List<String>> rows = new ArrayList<>();
        for (CheckResult result : results) {
            Rule rule = result.check().rule();
            for (ResultValue value : rule.is(Rule.Trait.FITTED) ? result.values() : List.<ResultValue>of()) {
                Unit unit = options.units().unitOf(value.channel());
                if (!value.figure(unit).isEmpty()) {
                    rows.add(List.of(
                            result.pointName(),
                            result.check().label(),
                            rule.nameOf(result.check(), value),
                            value.figure(unit),
                            value.sigmaFigure(unit),
                            unit.symbol(),
                            ErrorTables.span(result),
                            result.condition()));
                }
            }
        }
        return new Table(
                "values",
                "Modes, values and fits",
                "Sigma is one standard error, allowing for autocorrelation. A fit is in SI and radians.",
                COLUMNS,
                rows);
    }

    /** A row for each of a group's points, and a column for each value. */
    static Table of(PointGroup group, ReportOptions options, FileNames names) {
        List<Column> columns = new ArrayList<>(List.of(new Column("point", "Point", Role.TEXT)));
        for (String label : group.labels()) {
            columns.add(
                    ErrorTables.number(group.heading(label, options.units()), group.heading(label, options.units())));
        }
        columns.add(ErrorTables.VERDICT);
        List<List<String>> rows = new ArrayList<>();
        for (List<CheckResult> point : group.points()) {
            List<String> row = new ArrayList<>(List.of(point.get(0).pointName()));
            for (String label : group.labels()) {
                Optional<ResultValue> value = group.valueOf(point, label);
                row.add(value.map(one -> one.figure(group.unitOf(label, options.units())))
                        .orElse(""));
            }
            row.add(Verdict.worst(CheckResult.deciding(point)).label());
            rows.add(row);
        }
        return new Table(names.unique("group " + group.name()), group.name(), "By test point.", columns, rows);
    }
}
