package io.sortie.live.revision;

import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Check;
import io.sortie.card.Estimate;
import io.sortie.card.Source;
import io.sortie.card.resolve.Resolver;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import java.util.List;
import java.util.stream.Stream;

/** What a live run makes of a card. */
public final class LiveCard {
    private static final String AUTO = "auto";

    private LiveCard() {}

    /** The card as it can be run while the flight goes on: causal, and with nothing that needs the whole of it. */
    public static Card causal(Card card) {
        return card.withEstimates(card.estimates().stream()
                        .map(estimate -> estimate.withCausal(true))
                        .toList())
                .withSources(card.sources().stream().map(LiveCard::causal).toList());
    }

    public static Source causal(Source source) {
        Source placed = source.settings().is(Source.OFFSET, AUTO) ? source.with(Source.OFFSET, "0") : source;
        return placed.settings().is(Source.MOUNT, AUTO) ? placed.with(Source.MOUNT, "") : placed;
    }

    /**
     * The card to store for an edit of the one that is being run. What the edit left alone is as it was written, so that a
     * later analysis still has its smoothers and its {@code auto}.
     *
     * @param running what the run made of the stored card, and what was edited
     */
    public static Card asWritten(Card edited, Card running, Card stored) {
        Card card = edited.withEstimates(edited.estimates().stream()
                .map(estimate -> estimate.withCausal(stored.estimates().stream()
                        .anyMatch(own -> own.name().equals(estimate.name()) && own.causal())))
                .toList());
        for (int i = 0;
                i < Math.min(stored.dataSources().size(), edited.dataSources().size());
                i++) {
            Source source = edited.dataSources().get(i);
            Settings before = running.sources().get(i).settings();
            Source kept = new Source(source.name(), stored.dataSources().get(i).settings());
            for (Parameter key : Source.PARAMETERS) {
                String value = source.settings().text(key);
                kept = value.equals(before.text(key)) ? kept : kept.with(key, value);
            }
            card = card.with(kept);
        }
        if (!isBare(stored)) {
            return card;
        }
        if (edited.withSources(running.sources()).withTitle(running.title()).equals(running)) {
            return card.withEstimates(List.of()).withChecks(List.of());
        }
        return card.withEachCheck(check -> running.checks().contains(check) ? unasked(check) : check);
    }

    /** The stored card with what a run added to it by itself, as {@link #asWritten} would keep that. */
    public static Card withAutomatic(Card stored, Card running) {
        return isBare(stored)
                ? stored.withEstimates(running.estimates())
                        .withChecks(
                                running.checks().stream().map(LiveCard::unasked).toList())
                : stored;
    }

    /** An automatic check goes on as it was: charted, but raising no alarm and deciding nothing. */
    private static Check unasked(Check automatic) {
        return automatic.with(Check.BASELINE, "true");
    }

    /** What {@link #causal} leaves out for a source. */
    public static List<String> omissions(Source source) {
        return Stream.of(Source.OFFSET, Source.MOUNT)
                .filter(key -> source.settings().is(key, AUTO))
                .map(key -> key.name() + " = auto needs the whole flight, so none is applied live; "
                        + "put the value from an earlier analysis in the card")
                .toList();
    }

    /** Whether the card only names sources, and so leaves the rest to what their channels allow. */
    public static boolean isBare(Card card) {
        return card.estimates().isEmpty()
                && card.checks().isEmpty()
                && card.derived().isEmpty()
                && card.points().isEmpty();
    }

    /** A bare card with each source's automatic estimates and checks. With several sources, names say whose they are. */
    public static Card automatic(Resolver sources) {
        Card bare = sources.card();
        Card card = bare;
        for (Source source : bare.dataSources()) {
            String prefix = bare.dataSources().size() == 1 ? "" : source.name() + "-";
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
