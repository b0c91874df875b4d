package io.sortie.ui.model;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.Derived;
import io.sortie.card.Estimate;
import io.sortie.card.FlightPlan;
import io.sortie.card.Point;
import io.sortie.card.References;
import io.sortie.card.Remark;
import io.sortie.card.Source;
import io.sortie.data.Channel;
import io.sortie.data.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The changes to a card that take more than one step. */
public final class CardEdits {
    private CardEdits() {}

    /** Judged as the truth's other estimates are, or else by the usual tolerance for its kind. */
    static Check comparison(Card card, String truth, String estimate, Channel channel) {
        return card.checks().stream()
                .filter(check ->
                        check.kind() == Check.Kind.ERROR && check.reference().equals(truth))
                .findFirst()
                .map(sibling -> sibling.with(Check.NAME, "")
                        .with(Check.BASELINE, "false")
                        .with(Check.ESTIMATE, estimate))
                .orElseGet(() -> Check.of(truth, estimate).with(Check.TOLERANCE, Cards.usualTolerance(channel)));
    }

    /** A check for each quantity with a usual tolerance that two sources give, against the earlier of them. */
    public static List<Check> acrossDevices(Analysis analysis) {
        Map<Channel, String> firstToGive = new HashMap<>();
        List<Check> checks = new ArrayList<>();
        for (Source source : analysis.card().dataSources()) {
            for (Channel channel : analysis.recording(source.name()).channels()) {
                String truth = firstToGive.putIfAbsent(channel, source.name());
                if (truth != null) {
                    Cards.usualCheck(truth, source.name(), channel).ifPresent(checks::add);
                }
            }
        }
        return checks;
    }

    /** With a check of the card, unless it has one of the same two things. */
    static Card ensuring(Card card, Check check) {
        boolean present = card.checks().stream()
                .anyMatch(other -> other.kind() == check.kind()
                        && other.subject().equals(check.subject())
                        && other.reference().equals(check.reference()));
        return present ? card : card.with(check);
    }

    /** With a result's check replaced, or for null taken out, wherever the card keeps it. */
    public static Card replacing(Card card, CheckResult result, @Nullable Check replacement) {
        if (card.checks().contains(result.check())) {
            return card.withChecks(swap(card.checks(), result.check(), replacement));
        }
        return card.withPoints(new FlightPlan(card)
                .items().stream()
                        .map(item -> item.isFlownAs(result.pointName())
                                        || (!item.point().isPlanned()
                                                && item.point().name().equals(result.pointName()))
                                ? item.point().withChecks(swap(item.point().checks(), result.check(), replacement))
                                : item.point())
                        .toList());
    }

    /** With a changed point in the place of the old one, or added if that was only recorded. */
    public static Card putting(Card card, Point old, Point changed) {
        return card.points().contains(old) ? card.withPoints(swap(card.points(), old, changed)) : card.with(changed);
    }

    /** With a changed note in the place of the old one, or added if that is new. */
    public static Card putting(Card card, Remark old, Remark changed) {
        return card.remarks().contains(old) ? card.withRemarks(swap(card.remarks(), old, changed)) : card.with(changed);
    }

    /** With an item replaced, or for null taken out. */
    static <T> List<T> swap(List<T> items, T old, @Nullable T replacement) {
        return items.stream()
                .flatMap(item -> Stream.ofNullable(item.equals(old) ? replacement : item))
                .toList();
    }

    /** With a point over a span of the card's clock, which starts at {@code origin}. A name in use gains a number. */
    public static Card withPoint(Card card, String name, Span span, double origin) {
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
    public static Card without(Card card, String name) {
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
        Predicate<Check> broken = check -> references(check).anyMatch(isGone);
        return card.withChecks(except(card.checks(), broken))
                .withPoints(card.points().stream()
                        .map(point -> point.withChecks(except(point.checks(), broken)))
                        .toList())
                .withDerived(except(card.derived(), one -> gone.contains(reference(one))))
                .withEstimates(except(card.estimates(), one -> gone.contains(one.name())))
                .withSources(except(card.sources(), one -> gone.contains(one.name())));
    }

    /** The estimate with a check of its main output against the first source, where that has the same channel. */
    static Card withEstimate(Analysis analysis, Card card, Estimate estimate) {
        String truth = card.sources().get(0).name();
        Card added = card.with(estimate);
        return estimate.create().outputs().stream()
                .findFirst()
                .filter(main -> analysis.find(truth + "." + main).isPresent())
                .map(main -> ensuring(added, comparison(card, truth + "." + main, estimate.name() + "." + main, main)))
                .orElse(added);
    }

    private static <T> List<T> except(List<T> items, Predicate<T> unwanted) {
        return items.stream().filter(unwanted.negate()).toList();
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
