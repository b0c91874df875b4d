package io.sortie.card;

import io.sortie.card.resolve.NeverSentException;
import io.sortie.card.resolve.Resolver;
import io.sortie.card.rule.BoundCheck;
import io.sortie.card.rule.Sortie;
import io.sortie.compare.Tolerance;
import io.sortie.data.Channel;
import io.sortie.data.Event;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Places a card's points and notes on its clock, and has each check's rule judge it there. */
final class Judging {
    private final Card card;
    private final Resolver resolver;
    private final List<Event> events;
    private final Sortie sortie;

    Judging(Resolver resolver) {
        this.resolver = resolver;
        card = resolver.card();
        Recording first = resolver.recording(card.sources().get(0).name());
        SortieClock clock = SortieClock.of(card, first);
        events = eventsOn(clock);
        sortie = new Sortie(
                clock,
                first,
                events.stream()
                        .filter(event -> event.kind() == Event.Kind.POINT)
                        .toList(),
                card.points().stream().map(Point::group).toList());
    }

    /** The card's points in its order and its notes, then what was recorded with the sources. */
    List<Event> events() {
        return events;
    }

    /** Those for the whole sortie first, then point by point. */
    List<CheckResult> results(Progress progress) {
        List<CheckResult> results = new ArrayList<>();
        for (Check check : card.checks()) {
            progress.report(
                    "Checking " + check.label(),
                    (double) card.checks().indexOf(check) / card.checks().size());
            results.addAll(throughout(check));
        }
        for (int i = 0; i < card.points().size(); i++) {
            for (Check check : card.points().get(i).checks()) {
                results.add(at(check, sortie.points().get(i)));
            }
        }
        results.replaceAll(result -> result.advising(advice(result)));
        results.sort(Comparator.comparingInt(
                result -> result.isWholeSortie() ? -1 : sortie.points().indexOf(result.point())));
        return results;
    }

    CheckResult at(Check check, Event point) {
        try {
            return card.lines().at(check, () -> check.rule().judgeAt(bound(check), sortie, point));
        } catch (NeverSentException silent) {
            return unsent(check, point, silent);
        }
    }

    private List<CheckResult> throughout(Check check) {
        try {
            return card.lines().at(check, () -> check.rule().judgeThroughout(bound(check), sortie));
        } catch (NeverSentException silent) {
            // A point must not read as passed while a card-wide check has no data there.
            Stream<Event> points =
                    sortie.points().stream().filter(point -> check.rule().appliesAtPoints(check));
            return Stream.concat(
                            Stream.of(unsent(check, null, silent)), points.map(point -> unsent(check, point, silent)))
                    .toList();
        }
    }

    private Optional<String> advice(CheckResult result) {
        if (result.isWholeSortie()) {
            return result.check().rule().diagnose(result, reference -> isMounted(References.owner(reference)));
        }
        int planned = sortie.points().indexOf(result.point());
        return planned < card.points().size()
                ? sortie.clock().misfit(card.points().get(planned))
                : Optional.empty();
    }

    /** A source may be a sensor, and so is an estimate that needs an IMU. */
    private boolean isMounted(String name) {
        return card.estimates().stream()
                .filter(estimate -> estimate.name().equals(name))
                .findFirst()
                .map(estimate -> estimate.create().inputs().needs().stream()
                        .anyMatch(
                                need -> !need.isMetBy(channel -> !channel.name().contains("accel_"))))
                .orElse(!name.equals(Derived.GROUP));
    }

    private BoundCheck bound(Check check) {
        return new BoundCheck(check, card.lines(), resolver::series);
    }

    private CheckResult unsent(Check check, @Nullable Event point, NeverSentException silent) {
        CheckResult.Scope scope =
                new CheckResult.Scope(check, point == null ? sortie.clock().sortie() : point.span(), sortie.clock());
        return CheckResult.noData(
                check,
                point,
                Channel.of(check.subject(), Units.NONE),
                Tolerance.NONE,
                String.valueOf(silent.getMessage()),
                scope);
    }

    private List<Event> eventsOn(SortieClock clock) {
        List<Event> planned = card.points().stream()
                .map(point ->
                        new Event(Event.Kind.POINT, card.lines().at(point, () -> clock.spanOf(point)), point.name()))
                .toList();
        Stream<Event> notes = card.remarks().stream()
                .map(remark -> Event.remark(card.lines().at(remark, () -> clock.timeOf(remark.at())), remark.text()));
        Stream<Event> recorded = card.sources().stream()
                .flatMap(source -> resolver.recording(source.name()).events().stream())
                .distinct()
                .filter(event -> planned.stream().noneMatch(point -> isCopy(point, event)));
        return Stream.of(planned.stream(), notes, recorded)
                .flatMap(Function.identity())
                .toList();
    }

    /** A recorded point that was saved into the card is not judged twice. */
    private static boolean isCopy(Event point, Event event) {
        return event.kind() == point.kind()
                && event.text().equals(point.text())
                && point.span().intersection(event.span()).isPresent();
    }
}
