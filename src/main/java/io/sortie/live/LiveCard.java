package io.sortie.live;

import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Check;
import io.sortie.card.Estimate;
import io.sortie.card.Source;
import io.sortie.card.resolve.Resolver;
import java.util.List;
import java.util.stream.Stream;

/** What a live run makes of a card. */
final class LiveCard {
    private static final String AUTO = "auto";

    private LiveCard() {}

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
    static Card automatic(Resolver sources) {
        Card bare = sources.card();
        Card card = bare;
        for (Source source : bare.sources()) {
            String prefix = bare.sources().size() == 1 ? "" : source.name() + "-";
            Card own = Cards.automatic(source, sources.recording(source.name()));
            if (own.estimates().stream().anyMatch(estimate -> bare.names().contains(prefix + estimate.name()))) {
                continue;
            }
            for (Estimate estimate : own.estimates()) {
                card = card.with(new Estimate(
                        prefix + estimate.name(), estimate.estimator(), estimate.sources(), estimate.settings(), true));
            }
            for (Check check : own.checks()) {
                String name =
                        check.settings().find(Check.NAME).map(prefix::concat).orElse("");
                card = card.with(
                        check.with(Check.ESTIMATE, prefix + check.subject()).with(Check.NAME, name));
            }
        }
        return card;
    }
}
