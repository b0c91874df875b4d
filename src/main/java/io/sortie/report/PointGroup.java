package io.sortie.report;

import io.sortie.card.Analysis;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.Point;
import io.sortie.card.ResultValue;
import io.sortie.card.rule.ValueRule;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.data.Units;
import java.util.List;
import java.util.Optional;

/**
 * The values that were taken at the points of one group, as at each of a set of sawtooth climbs. A value is the same one from
 * point to point where its check has the same label.
 *
 * @param points each point's results
 */
record PointGroup(String name, List<List<CheckResult>> points) {
    /** Those with values at two points or more. */
    static List<PointGroup> of(Analysis analysis) {
        return ErrorTables.grouped(
                        analysis.results().stream()
                                .filter(result -> result.check().kind() == Check.Kind.VALUE
                                        && !groupOf(analysis, result).isEmpty()),
                        result -> groupOf(analysis, result))
                .stream()
                .map(results -> new PointGroup(
                        groupOf(analysis, results.get(0)),
                        ErrorTables.grouped(results.stream(), result -> Optional.ofNullable(result.point()))))
                .filter(group -> group.points.size() > 1)
                .toList();
    }

    /** Empty where the point has none, one that rests on too little of its time, or one of another kind than the first point's. */
    Optional<ResultValue> valueOf(List<CheckResult> point, String label) {
        return found(point, label)
                .filter(value -> first(label)
                        .orElseThrow()
                        .channel()
                        .unit()
                        .convertsTo(value.channel().unit()));
    }

    List<String> labels() {
        return checks().stream().map(Check::label).distinct().toList();
    }

    List<Check> checks() {
        return points.stream().flatMap(List::stream).map(CheckResult::check).toList();
    }

    /** In which the values of this label are shown. */
    Unit unitOf(String label, UnitSystem units) {
        return first(label).map(value -> units.unitOf(value.channel())).orElse(Units.NONE);
    }

    /** Such as "Climb [ft/min]". */
    String heading(String label, UnitSystem units) {
        Unit unit = unitOf(label, units);
        return label + (unit.symbol().isEmpty() ? "" : " [" + unit + "]");
    }

    private Optional<ResultValue> first(String label) {
        return points.stream().flatMap(point -> found(point, label).stream()).findFirst();
    }

    private static Optional<ResultValue> found(List<CheckResult> point, String label) {
        return point.stream()
                .filter(result -> result.check().label().equals(label) && !result.isThin())
                .flatMap(result -> result.value(ValueRule.VALUE).stream())
                .findFirst();
    }

    private static String groupOf(Analysis analysis, CheckResult result) {
        return Optional.ofNullable(result.point())
                .flatMap(analysis::pointOf)
                .map(Point::group)
                .orElse("");
    }
}
