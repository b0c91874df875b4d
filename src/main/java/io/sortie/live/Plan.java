package io.sortie.live;

import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Check;
import io.sortie.card.Estimate;
import io.sortie.card.References;
import io.sortie.card.Source;
import io.sortie.data.Channels;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** What a live run makes of a card. */
final class Plan {
    private static final String AUTO = "auto";

    private Plan() {}

    /** The card as it can be run while the flight goes on: causal, and with nothing that needs the whole of it. */
    static Card causal(Card card) {
        return card.withEstimates(card.estimates().stream()
                        .map(estimate -> estimate.withCausal(true))
                        .toList())
                .withSources(card.sources().stream()
                        .map(source ->
                                source.settings().is(Source.OFFSET, AUTO) ? source.with(Source.OFFSET, "0") : source)
                        .map(source ->
                                source.settings().is(Source.MOUNT, AUTO) ? source.with(Source.MOUNT, "") : source)
                        .toList());
    }

    /** What {@link #causal} leaves out for a source. */
    static List<String> omissions(Source source) {
        return Stream.of(Source.OFFSET, Source.MOUNT)
                .filter(key -> source.settings().is(key, AUTO))
                .map(key -> key.name() + " = auto needs the whole flight, so none is applied live; "
                        + "put the value from an earlier analysis in the card")
                .toList();
    }

    /** Whether the card only names sources, and so leaves the rest to what their channels allow. */
    static boolean isBare(Card card) {
        return card.estimates().isEmpty()
                && card.checks().isEmpty()
                && card.derived().isEmpty()
                && card.points().isEmpty();
    }

    /** A bare card with each source's automatic estimates and checks. With several sources, names say whose they are. */
    static Card automatic(Card bare, Shelf shelf) {
        Card card = bare;
        for (Source source : bare.sources()) {
            String prefix = bare.sources().size() == 1 ? "" : source.name() + "-";
            Card own = Cards.automatic(source, shelf.recording(source.name()));
            if (own.estimates().stream().anyMatch(estimate -> bare.names().contains(prefix + estimate.name()))) {
                continue;
            }
            for (Estimate estimate : own.estimates()) {
                card = card.with(new Estimate(
                        prefix + estimate.name(), estimate.estimator(), estimate.sources(), estimate.settings(), true));
            }
            for (Check check : own.checks()) {
                card = card.with(check.with(Check.ESTIMATE, prefix + check.subject()));
            }
        }
        return card;
    }

    /** Without the automatic estimates that gave nothing, and the checks of channels that were not given. */
    static Card fruitful(Card card, Shelf shelf) {
        return card.withEstimates(card.estimates().stream()
                        .filter(estimate -> !shelf.recording(estimate.name()).isEmpty())
                        .toList())
                .withChecks(card.checks().stream()
                        .filter(check -> shelf.find(check.subject())
                                .or(() -> shelf.find(check.subject() + "." + Channels.LATITUDE))
                                .isPresent())
                        .toList());
    }

    /** Each stage after those that it reads. */
    static List<Stage> inOrder(Collection<Stage> stages) {
        List<Stage> left = new ArrayList<>(stages);
        List<Stage> ordered = new ArrayList<>();
        while (!left.isEmpty()) {
            Stage next = left.stream()
                    .filter(stage -> left.stream().noneMatch(other -> feeds(other, stage)))
                    .findFirst()
                    .orElse(left.get(0));
            left.remove(next);
            ordered.add(next);
        }
        return ordered;
    }

    private static boolean feeds(Stage from, Stage to) {
        return to.reads().stream()
                .anyMatch(read -> read.equals(from.name())
                        || References.owner(read).equals(from.name())
                        || read.equals(References.owner(from.name())));
    }
}
