package io.sortie.ui;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.Derived;
import io.sortie.card.Estimate;
import io.sortie.card.Point;
import io.sortie.card.References;
import io.sortie.card.Remark;
import io.sortie.data.Channel;
import io.sortie.data.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The changes to a card that take more than one step. */
final class CardEdits {
    private CardEdits() {}

    /** Judged as the truth's other estimates are, or else by the usual tolerance for its kind. */
    static Check comparison(Card card, String truth, String estimate, Channel channel) {
        return card.checks().stream()
                .filter(check ->
                        check.kind() == Check.Kind.ERROR && check.reference().equals(truth))
                .findFirst()
                .map(sibling -> sibling.with(Check.NAME, "").with(Check.ESTIMATE, estimate))
                .orElseGet(() -> Check.of(truth, estimate).with(Check.TOLERANCE, Cards.usualTolerance(channel)));
    }

    /** With a check of the card, unless it has one of the same two things. */
    static Card ensuring(Card card, Check check) {
        boolean present = card.checks().stream()
                .anyMatch(other -> other.kind() == check.kind()
                        && other.subject().equals(check.subject())
                        && other.reference().equals(check.reference()));
        return present ? card : card.with(check);
    }

    /** With a result's check replaced, or taken out, wherever the card keeps it. */
    static Card replacing(Card card, CheckResult result, Optional<Check> replacement) {
        UnaryOperator<List<Check>> swap = checks -> checks.stream()
                .flatMap(check -> check.equals(result.check()) ? replacement.stream() : Stream.of(check))
                .toList();
        if (card.checks().contains(result.check())) {
            return card.withChecks(swap.apply(card.checks()));
        }
        return card.withPoints(card.points().stream()
                .map(point ->
                        point.name().equals(result.pointName()) ? point.withChecks(swap.apply(point.checks())) : point)
                .toList());
    }

    static Card replacing(Card card, Point old, Optional<Point> replacement) {
        return card.withPoints(card.points().stream()
                .flatMap(point -> point.equals(old) ? replacement.stream() : Stream.of(point))
                .toList());
    }

    static Card replacing(Card card, Remark old, Optional<Remark> replacement) {
        return card.withRemarks(card.remarks().stream()
                .flatMap(note -> note.equals(old) ? replacement.stream() : Stream.of(note))
                .toList());
    }

    /** With a point over a span of the card's clock, which starts at {@code origin}. A name in use gains a number. */
    static Card withPoint(Card card, String name, Span span, double origin) {
        List<String> taken = card.points().stream().map(Point::name).toList();
        String free = IntStream.iterate(name.isEmpty() ? taken.size() + 1 : 1, i -> i + 1)
                .mapToObj(i -> name.isEmpty() ? "Point " + i : i == 1 ? name : name + " (" + i + ")")
                .filter(one -> !taken.contains(one))
                .findFirst()
                .orElseThrow();
        double perSecond = span.duration() < 5 ? 1000 : 10;
        return card.with(Point.of(
                free,
                Math.rint((span.start() - origin) * perSecond) / perSecond,
                Math.rint((span.end() - origin) * perSecond) / perSecond));
    }

    /** Without a source or an estimate, nor the estimates, formulas and checks that need it. */
    static Card without(Card card, String name) {
        Set<String> gone = new HashSet<>(Set.of(name));
        Predicate<String> isGone = reference -> gone.contains(reference) || gone.contains(References.owner(reference));
        Predicate<Estimate> orphaned = estimate -> gone.contains(estimate.name())
                || estimate.sources().stream().anyMatch(isGone)
                || estimate.settings().values().stream()
                        .filter(value -> value.contains("."))
                        .anyMatch(isGone);
        for (int known = 0; known < gone.size(); ) {
            known = gone.size();
            card.estimates().stream().filter(orphaned).forEach(estimate -> gone.add(estimate.name()));
            card.derived().stream()
                    .filter(one -> one.expression().references().stream().anyMatch(isGone))
                    .forEach(one -> gone.add(reference(one)));
        }
        UnaryOperator<List<Check>> surviving = checks -> checks.stream()
                .filter(check -> references(check).noneMatch(isGone))
                .toList();
        return card.withChecks(surviving.apply(card.checks()))
                .withPoints(card.points().stream()
                        .map(point -> point.withChecks(surviving.apply(point.checks())))
                        .toList())
                .withDerived(card.derived().stream()
                        .filter(one -> !gone.contains(reference(one)))
                        .toList())
                .withEstimates(card.estimates().stream()
                        .filter(one -> !gone.contains(one.name()))
                        .toList())
                .withSources(card.sources().stream()
                        .filter(one -> !gone.contains(one.name()))
                        .toList());
    }

    /** The estimate with a check of its main output against the first source, where that has the same channel. */
    static Card withEstimate(Analysis analysis, Card card, Estimate estimate) {
        String truth = card.sources().get(0).name();
        Card added = card.with(estimate);
        return estimate.create().outputs().stream()
                .limit(1)
                .filter(output ->
                        ChannelNames.find(analysis, truth + "." + output).isPresent())
                .map(output ->
                        ensuring(added, comparison(card, truth + "." + output, estimate.name() + "." + output, output)))
                .findFirst()
                .orElse(added);
    }

    private static String reference(Derived channel) {
        return Derived.GROUP + "." + channel.name();
    }

    private static Stream<String> references(Check check) {
        Stream<String> named = Stream.of(Check.TRUTH, Check.ESTIMATE, Check.CHANNEL, Check.SOURCE)
                .flatMap(key -> check.settings().find(key).stream());
        return Stream.concat(named, check.when().stream().flatMap(when -> when.references().stream()));
    }
}
