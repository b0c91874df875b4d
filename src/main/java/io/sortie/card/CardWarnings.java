package io.sortie.card;

import io.sortie.card.expression.Expression;
import io.sortie.card.resolve.NeverSentException;
import io.sortie.card.resolve.Resolver;
import io.sortie.card.rule.BoundCheck;
import io.sortie.card.rule.ValueRule;
import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Measure;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Spelling;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.data.dimension.RecordedUnits;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a card, run as it is written, probably does not do as its writer meant. */
final class CardWarnings {
    private final Analysis analysis;
    private final UnitSystem shown;
    private final Set<String> warnings = new LinkedHashSet<>();

    private CardWarnings(Analysis analysis, UnitSystem shown) {
        this.analysis = analysis;
        this.shown = shown;
    }

    /** Those that need no samples: numbers that may not be in the unit that their writer had in mind. */
    static List<String> ofUnits(Analysis analysis, UnitSystem shown) {
        CardWarnings found = new CardWarnings(analysis, shown);
        Card card = analysis.card();
        card.derived()
                .forEach(derived -> found.ifSent(
                        () -> found.expression(Derived.GROUP + "." + derived.name(), derived.expression())));
        Stream.concat(card.checks().stream(), card.points().stream().flatMap(point -> point.checks().stream()))
                .distinct()
                .forEach(check -> found.ifSent(() -> found.check(check)));
        return List.copyOf(found.warnings);
    }

    /** Each with its cure as the user can give it: a lone recording takes options, and anything else a card. */
    static List<String> ofFindings(Analysis analysis) {
        Card card = analysis.card();
        boolean bare = card.file().isEmpty() && card.dataSources().size() == 1;
        return card.sources().stream()
                .flatMap(source -> analysis.findings().getOrDefault(source.name(), List.of()).stream()
                        .map(finding -> source.name() + ": " + (bare ? finding.forCommand() : finding.forCard())))
                .toList();
    }

    static List<String> of(Analysis analysis, UnitSystem shown) {
        CardWarnings found = new CardWarnings(analysis, shown);
        Card card = analysis.card();
        found.warnings.addAll(ofUnits(analysis, shown));
        card.points()
                .forEach(point -> analysis.clock()
                        .misfit(point)
                        .ifPresent(misfit -> found.warnings.add(point.name() + ": " + misfit)));
        card.estimates().forEach(found::estimate);
        found.plottedAgainst();
        if (card.sources().stream().anyMatch(source -> Resolver.isCapture(analysis.recording(source.name())))) {
            String leftOut = card.file().isPresent() ? "its alarms are" : "its card and its alarms are";
            found.warnings.add("a capture is read here as a plain recording, so " + leftOut
                    + " left out; open its folder by itself for the run as it was seen");
        }
        return List.copyOf(found.warnings);
    }

    private void estimate(Estimate estimate) {
        Recording output = analysis.recording(estimate.name());
        if (output.isEmpty() && output.notes().stream().noneMatch(note -> note.kind() == Note.Kind.WARNING)) {
            warnings.add(estimate.name() + " has no valid answer anywhere; 'sortie estimate " + estimate.estimator()
                    + "' shows its limits");
        }
    }

    private void plottedAgainst() {
        List<Check> values = analysis.results().stream()
                .map(CheckResult::check)
                .filter(check -> check.kind() == Check.Kind.VALUE)
                .distinct()
                .toList();
        List<String> labels = values.stream().map(Check::label).distinct().toList();
        for (Check check : values) {
            check.settings()
                    .find(ValueRule.AGAINST)
                    .filter(other -> !labels.contains(other))
                    .ifPresent(other -> warnings.add(check.label() + " is not plotted, as no value is called '" + other
                            + "'; " + Spelling.hint(other, labels)));
        }
    }

    private void check(Check check) {
        BoundCheck bound = new BoundCheck(check, analysis::series);
        Channel measured = bound.measured();
        List<String> read = Stream.of(Check.TRUTH, Check.ESTIMATE, Check.CHANNEL)
                .flatMap(key -> check.settings().find(key).stream())
                .toList();
        bound.bareKeys(measured).forEach((key, unit) -> {
            boolean band = key.equals(Check.TOLERANCE) || key.equals(Check.GOAL);
            bareNumber(
                    check.label(),
                    key.name() + " = ",
                    Measure.parse(check.settings().text(key)).value(),
                    unit,
                    band,
                    measured,
                    read);
        });
        check.when().ifPresent(when -> expression(check.label(), when));
    }

    private void expression(String owner, Expression expression) {
        for (Expression.BareNumber number : expression.bareNumbers(analysis::series)) {
            bareNumber(
                    owner,
                    "in '" + expression + "', ",
                    number.value(),
                    number.like().unit(),
                    false,
                    number.like(),
                    number.beside());
        }
    }

    private void bareNumber(
            String owner,
            String where,
            double value,
            Unit unit,
            boolean difference,
            Channel channel,
            List<String> read) {
        Map<Unit, String> others = new LinkedHashMap<>();
        for (String reference : read) {
            Optional.ofNullable(analysis.recordings().get(References.owner(reference)))
                    .flatMap(recording -> RecordedUnits.of(recording, References.channel(reference)))
                    .ifPresent(recorded -> others.putIfAbsent(recorded, reference + " is recorded in "));
        }
        others.putIfAbsent(shown.unitOf(channel), "it is shown in ");
        others.forEach((other, how) -> {
            double converted =
                    difference ? other.differenceFromSi(unit.differenceToSi(value)) : other.fromSi(unit.toSi(value));
            if (other.convertsTo(unit) && Math.abs(converted - value) > 1e-9 * Math.abs(value)) {
                warnings.add(owner + ": " + where + Decimals.plain(value) + " has no unit, so it is "
                        + unit.written(value, 12) + ", which is " + other.written(converted, 4) + "; " + how + other
                        + ", so write the unit that you mean");
            }
        });
    }

    /** What a link never sent is reported with the check's result. */
    private void ifSent(Runnable look) {
        try {
            look.run();
        } catch (NeverSentException reportedElsewhere) {
            System.getLogger(CardWarnings.class.getName())
                    .log(System.Logger.Level.TRACE, "not sent", reportedElsewhere);
        }
    }
}
