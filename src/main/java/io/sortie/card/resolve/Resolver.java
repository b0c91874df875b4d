package io.sortie.card.resolve;

import io.sortie.card.Card;
import io.sortie.card.Derived;
import io.sortie.card.Estimate;
import io.sortie.card.References;
import io.sortie.card.Source;
import io.sortie.card.rule.BoundCheck;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Spelling;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What a card's names mean at one moment. Each source, estimate and derived channel is worked out once, when it is first
 * asked for, and so after all that it reads.
 */
public final class Resolver {
    private final Card card;
    private final Stages stages;
    private final Map<String, Recording> done = new HashMap<>();
    private final Map<String, Series> derivedDone = new HashMap<>();
    private final Set<String> underWay = new LinkedHashSet<>();

    public Resolver(Card card, Stages stages) {
        this.card = card;
        this.stages = stages;
    }

    public Card card() {
        return card;
    }

    /** With these in place of some of its own recordings. */
    public synchronized Resolver holding(Map<String, Recording> latest) {
        Resolver newer = new Resolver(card, stages);
        newer.done.putAll(done);
        newer.done.putAll(latest);
        newer.recordings()
                .getOrDefault(Derived.GROUP, Recording.of(""))
                .allSeries()
                .forEach(series -> newer.derivedDone.put(series.channel().name(), series));
        return newer;
    }

    /** All of them, by name and in the card's order. */
    public Map<String, Recording> recordings() {
        Map<String, Recording> all = new LinkedHashMap<>();
        card.names().forEach(name -> all.put(name, recording(name)));
        return Collections.unmodifiableMap(all);
    }

    public Recording recording(String name) {
        return once(done, name, name, () -> make(name));
    }

    /** SOURCE.channel. A channel that an estimator can give but did not is empty, and so is one that a link has not yet sent. */
    public Series series(String reference) {
        if (!reference.contains(".")) {
            throw new BadInputException("'" + reference + "' does not say whose channel it is; write it as in "
                    + card.names().get(0) + "." + reference);
        }
        String owner = References.owner(reference);
        String channel = References.channel(reference);
        return isDerived(owner)
                ? derived(channel)
                : recording(owner).find(channel).orElseGet(() -> absent(owner, channel));
    }

    /** A channel of a source, an estimate or "derived", if there is one. */
    public Optional<Series> find(String owner, String channel) {
        if (!owner.equals(Derived.GROUP)) {
            return recording(owner).find(channel);
        }
        return card.derived().stream().anyMatch(one -> one.name().equals(channel))
                ? ifSent(() -> derived(channel))
                : Optional.empty();
    }

    /** SOURCE.channel, once it has a sample. */
    public Optional<Series> withSamples(String reference) {
        return find(References.owner(reference), References.channel(reference)).filter(series -> !series.isEmpty());
    }

    /**
     * What an estimate gets for a channel that it reads: that of the first of its sources to have one. A parameter may
     * instead name a channel anywhere in the card, as the truth for a fit does.
     */
    public Optional<Series> input(Estimate estimate, String channel) {
        return card.lines()
                .at(
                        estimate,
                        "source",
                        () -> channel.contains(".") && card.names().contains(References.owner(channel))
                                ? ifSent(() -> series(channel))
                                : estimate.sources().stream()
                                        .map(source -> find(source, channel))
                                        .flatMap(Optional::stream)
                                        .findFirst());
    }

    /**
     * The card without the estimates that refuse or whose output is unwanted, and without the checks of what nothing gave.
     *
     * @param leftOut hears a line for each such estimate
     */
    public Card answered(Predicate<Recording> wanted, Consumer<String> leftOut) {
        Card working = card.withEstimates(card.estimates().stream()
                .filter(estimate -> answers(estimate, wanted, leftOut))
                .toList());
        return working.withChecks(card.checks().stream()
                .filter(check -> working.names().contains(References.owner(check.subject()))
                        && withSamples(check.rule().subjectChannel(new BoundCheck(check, this::series)))
                                .isPresent())
                .toList());
    }

    /** Whether it was read from a capture as from any file, rather than replayed. */
    public static boolean isCapture(Recording recording) {
        return SourceLoader.CAPTURE.equals(recording.facts().get(Recording.FORMAT));
    }

    /** Whether it is a live source, running or captured. */
    public boolean isLink(String name) {
        return source(name).flatMap(Source::live).isPresent() && (stages.mayGrow(name) || isCapture(recording(name)));
    }

    private boolean answers(Estimate estimate, Predicate<Recording> wanted, Consumer<String> leftOut) {
        String why;
        try {
            Recording output = recording(estimate.name());
            if (wanted.test(output)) {
                return true;
            }
            why = output.notes().stream().map(Note::toString).findFirst().orElse("it has no valid answer");
        } catch (BadInputException unsuited) {
            why = String.valueOf(unsuited.getMessage());
        }
        leftOut.accept(estimate.name() + " was left out: " + why);
        return false;
    }

    /** An empty series for a channel that could have had samples; any other name is a mistake. */
    private Series absent(String owner, String channel) {
        if (source(owner).filter(Source::isVideo).isPresent()) {
            throw new BadInputException("'" + owner + "' is a video, which has no channels");
        }
        Recording recording = recording(owner);
        List<Channel> possible =
                estimate(owner).map(estimate -> estimate.create().outputs()).orElse(List.of());
        Optional<Channel> silent = possible.stream()
                .filter(output -> output.name().equals(channel))
                .findFirst()
                .or(() -> Channels.find(channel).filter(canonical -> stages.mayGrow(owner)));
        List<String> names = Stream.concat(
                        recording.channelNames().stream(), possible.stream().map(Channel::name))
                .distinct()
                .toList();
        return silent.map(Series::empty).orElseThrow(() -> {
            String missing = "'" + owner + "' (" + recording.name() + ") has no channel '" + channel + "'; "
                    + Spelling.hint(channel, names);
            return isLink(owner) ? new NeverSentException(missing) : new BadInputException(missing);
        });
    }

    private Recording make(String name) {
        if (isDerived(name)) {
            return Recording.of(
                    name,
                    card.derived().stream()
                            .flatMap(one -> find(name, one.name()).stream())
                            .toList());
        }
        return source(name)
                .map(source -> stages.source(source, this))
                .or(() -> estimate(name)
                        .map(estimate -> card.lines().at(estimate, () -> stages.estimate(estimate, this))))
                .orElseThrow(() -> new BadInputException(
                        "no source or estimate '" + name + "'; " + Spelling.hint(name, card.names())));
    }

    private Series derived(String name) {
        List<String> names = card.derived().stream().map(Derived::name).toList();
        if (!names.contains(name)) {
            throw new BadInputException("no derived channel '" + name + "'; " + Spelling.hint(name, names));
        }
        Derived derived = card.derived().get(names.indexOf(name));
        return once(
                derivedDone,
                name,
                Derived.GROUP + "." + name,
                () -> card.lines().at(derived, "expression", () -> stages.derived(derived, this)));
    }

    private boolean isDerived(String name) {
        return name.equals(Derived.GROUP) && !card.derived().isEmpty();
    }

    private Optional<Source> source(String name) {
        return card.sources().stream().filter(one -> one.name().equals(name)).findFirst();
    }

    private Optional<Estimate> estimate(String name) {
        return card.estimates().stream().filter(one -> one.name().equals(name)).findFirst();
    }

    private static Optional<Series> ifSent(Supplier<Series> series) {
        try {
            return Optional.of(series.get());
        } catch (NeverSentException silent) {
            return Optional.empty();
        }
    }

    private synchronized <T> T once(Map<String, T> known, String key, String name, Supplier<T> work) {
        T result = known.get(key);
        if (result != null) {
            return result;
        }
        if (!underWay.add(name)) {
            throw new BadInputException(
                    "'" + name + "' depends on itself: " + String.join(" needs ", underWay) + " needs " + name);
        }
        try {
            result = work.get();
            known.put(key, result);
            return result;
        } finally {
            underWay.remove(name);
        }
    }
}
