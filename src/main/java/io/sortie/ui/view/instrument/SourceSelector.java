package io.sortie.ui.view.instrument;

import io.sortie.card.Card;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.Estimate;
import io.sortie.card.References;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.ui.view.CursorValues;
import io.sortie.ui.view.ViewState;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Selects the source or estimate for one input of an instrument: the user's choice, or else the likeliest. */
public final class SourceSelector {
    /** The choice of nothing. */
    static final String NOBODY = "";

    final String label;

    private final Predicate<Recording> suits;
    private final @Nullable SourceSelector truth;
    private @Nullable String chosen;

    private SourceSelector(String label, Predicate<Recording> suits, @Nullable SourceSelector truth) {
        this.label = label;
        this.suits = suits;
        this.truth = truth;
    }

    /** For a recording that has any of these channels. A check's truth comes first. */
    public static SourceSelector of(String label, Channel... anyOf) {
        return new SourceSelector(label, recording -> Arrays.stream(anyOf).anyMatch(recording::has), null);
    }

    /** For what is held against this one. The selected check's estimate comes first. */
    SourceSelector rival(String name) {
        return new SourceSelector(name, suits, this);
    }

    List<String> candidates(ViewState state) {
        return state.analysis().recordings().entrySet().stream()
                .filter(named -> suits.test(named.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Null leaves the choice to the instrument. */
    void choose(@Nullable String name) {
        chosen = name;
    }

    boolean isChosen(@Nullable String name) {
        return Objects.equals(chosen, name);
    }

    String name(ViewState state) {
        List<String> candidates = candidates(state);
        if (chosen != null && (chosen.equals(NOBODY) || candidates.contains(chosen))) {
            return chosen;
        }
        String taken = truth == null ? NOBODY : truth.name(state);
        return Stream.concat(
                        likeliest(state),
                        candidates.stream().sorted(Comparator.comparing(name -> isPartial(state, name))))
                .filter(name -> candidates.contains(name) && !name.equals(taken))
                .findFirst()
                .orElse(NOBODY);
    }

    public CursorValues values(ViewState state) {
        return CursorValues.of(state, name(state));
    }

    /** An estimate with no pitch, such as bank from GPS, is the last resort. */
    private static boolean isPartial(ViewState state, String name) {
        return state.analysis().card().estimates().stream()
                        .anyMatch(estimate -> estimate.name().equals(name))
                && !CursorValues.of(state, name).has(Channels.PITCH);
    }

    private Stream<String> likeliest(ViewState state) {
        Card card = state.analysis().card();
        Stream<Check> checks =
                Stream.concat(Stream.ofNullable(state.check()).map(CheckResult::check), card.checks().stream());
        return truth == null
                ? checks.flatMap(check -> check.settings().find(Check.TRUTH).stream())
                        .map(References::owner)
                : Stream.concat(
                        checks.map(check -> References.owner(check.subject())),
                        card.estimates().stream().map(Estimate::name));
    }
}
