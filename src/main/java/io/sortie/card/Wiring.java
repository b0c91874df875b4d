package io.sortie.card;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Spelling;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.Inputs;
import io.sortie.format.Recordings;
import io.sortie.format.capture.CaptureFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Works out a card's recordings on demand: sources read and put on one clock, estimates run, channels derived. */
final class Wiring {
    private static final String CAPTURE = new CaptureFormat().name();

    private final Card card;
    private final Map<String, Recording> supplied;
    private final Memo memo;
    private final Progress progress;
    private final Map<String, Recording> done = new HashMap<>();
    private final Map<String, Double> offsets = new LinkedHashMap<>();
    private final Set<String> underWay = new LinkedHashSet<>();

    /** {@code supplied} stands in for the file of a source, or for the run of an estimate. */
    Wiring(Card card, Map<String, Recording> supplied, Memo memo, Progress progress) {
        this.card = card;
        this.supplied = supplied;
        this.memo = memo;
        this.progress = progress;
    }

    /** With all its recordings already worked out. */
    Wiring holding(Map<String, Recording> recordings) {
        Wiring finished = new Wiring(card, supplied, new Memo(), Progress.NONE);
        finished.done.putAll(recordings);
        finished.offsets.putAll(offsets);
        return finished;
    }

    /** What was added to each source's clock so far. */
    Map<String, Double> offsets() {
        return offsets;
    }

    Recording recording(String name) {
        Recording known = done.get(name);
        if (known == null) {
            known = once(name, () -> make(name));
            done.put(name, known);
        }
        return known;
    }

    /** SOURCE.channel. A channel that an estimator can give but did not is empty, and so is one that a link has not yet sent. */
    Series series(String reference) {
        if (!reference.contains(".")) {
            throw new BadInputException("'" + reference + "' does not say whose channel it is; write it as in "
                    + card.names().get(0) + "." + reference);
        }
        String owner = References.owner(reference);
        String channel = References.channel(reference);
        if (owner.equals(Derived.GROUP) && !card.derived().isEmpty()) {
            return Optional.ofNullable(done.get(owner))
                    .flatMap(all -> all.find(channel))
                    .orElseGet(() -> derived(channel));
        }
        return recording(owner).find(channel).orElseGet(() -> absent(owner, channel));
    }

    /** An empty series for a channel that could have had samples; any other name is a mistake. */
    private Series absent(String owner, String channel) {
        Recording recording = recording(owner);
        List<Channel> possible =
                estimate(owner).map(estimate -> estimate.create().outputs()).orElse(List.of());
        Optional<Channel> silent = possible.stream()
                .filter(output -> output.name().equals(channel))
                .findFirst()
                .or(() -> Channels.find(channel).filter(canonical -> supplied.containsKey(owner)));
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

    private boolean isLink(String name) {
        return card.sources().stream()
                        .anyMatch(source ->
                                source.name().equals(name) && source.live().isPresent())
                && (supplied.containsKey(name)
                        || CAPTURE.equals(recording(name).facts().get(Recording.FORMAT)));
    }

    private Recording make(String name) {
        Optional<Source> source =
                card.sources().stream().filter(one -> one.name().equals(name)).findFirst();
        if (source.isPresent()) {
            return onCardClock(source.get(), inBodyAxes(source.get()));
        }
        if (name.equals(Derived.GROUP) && !card.derived().isEmpty()) {
            return Recording.of(
                    name,
                    card.derived().stream()
                            .flatMap(one -> derivedIfSent(one.name()).stream())
                            .toList());
        }
        Estimate estimate = estimate(name)
                .orElseThrow(() -> new BadInputException(
                        "no source or estimate '" + name + "'; " + Spelling.hint(name, card.names())));
        Recording ready = supplied.get(name);
        return ready != null ? ready : card.origin().at(estimate, () -> run(estimate));
    }

    private Optional<Estimate> estimate(String name) {
        return card.estimates().stream().filter(one -> one.name().equals(name)).findFirst();
    }

    private Recording read(Source source) {
        Recording ready = supplied.get(source.name());
        if (ready != null) {
            return ready;
        }
        Path file = source.file()
                .orElseThrow(() -> new BadInputException("source '" + source.name()
                        + "' is live only; record it with 'sortie record', or give it a file"));
        Settings settings = source.settings();
        List<Object> key = List.of(
                "read", file, settings.text(Source.FORMAT), settings.text(Source.PROFILE), settings.text(Source.RATE));
        return memo.get(Recording.class, key, () -> open(source, file));
    }

    /** A link that stayed dead is an empty recording, so that the rest of its capture can be debriefed. */
    private Recording open(Source source, Path file) {
        try {
            return Recordings.open(file, source.readOptions().withProgress(progress));
        } catch (BadInputException unreadable) {
            if (source.live().isEmpty() || !Files.exists(file.resolve("source.toml"))) {
                throw unreadable;
            }
            return Recording.of(source.name())
                    .withFact(Recording.FORMAT, CAPTURE)
                    .withNotes(List.of(
                            Note.warning(String.valueOf(unreadable.getMessage()).replace(file + ": ", ""))));
        }
    }

    private Recording inBodyAxes(Source source) {
        Recording read = card.origin().at(source, "file", () -> read(source));
        String mount = source.settings().text(Source.MOUNT);
        return memo.get(
                Recording.class,
                List.of("mount", read, mount),
                () -> card.origin().at(source, "mount", () -> Mounting.apply(mount, read)));
    }

    private Recording onCardClock(Source source, Recording own) {
        Settings settings = source.settings();
        Optional<Alignment> found = settings.is(Source.OFFSET, "auto")
                ? Optional.of(card.origin().at(source, "offset", () -> align(source, own)))
                : Optional.empty();
        double offset =
                found.map(alignment -> alignment.offset().seconds()).orElseGet(() -> settings.number(Source.OFFSET));
        offsets.put(source.name(), offset);
        return memo.get(
                Recording.class,
                List.of("place", own, offset, found, settings.text(Source.ROLE)),
                () -> own.withSeries(own.allSeries().stream()
                                .map(series -> series.as(source.inRole(series.channel())))
                                .toList())
                        .withNotes(found.map(alignment -> Note.info(alignment.toString())).stream()
                                .toList())
                        .shifted(offset));
    }

    private Alignment align(Source source, Recording own) {
        Source first = card.sources().get(0);
        if (first.equals(source)) {
            throw new BadInputException(
                    "the first source sets the clock, so its offset cannot be auto; put the reference first");
        }
        Recording reference = recording(first.name());
        Optional<String> channel = source.settings().find(Source.ALIGN);
        return memo.get(
                Alignment.class,
                List.of("align", reference, own, channel),
                () -> channel.isPresent()
                        ? Alignment.find(reference, own, List.of(channel.get()))
                        : Alignment.find(reference, own));
    }

    private Recording run(Estimate estimate) {
        Estimator estimator = estimate.create();
        List<Series> inputs = new ArrayList<>();
        for (Channel channel : estimator.inputs().channels()) {
            card.origin().at(estimate, "source", () -> input(estimate, channel)).ifPresent(inputs::add);
        }
        List<String> names =
                inputs.stream().map(series -> series.channel().name()).toList();
        return memo.get(
                Recording.class,
                List.of(
                        "estimate",
                        estimate,
                        names,
                        estimate.sources().stream().map(this::identity).toList(),
                        namedInputs(estimator)),
                () -> {
                    progress.report("Estimating " + estimate.name(), 0);
                    Recording recording = Recording.of(String.join(" + ", estimate.sources()), inputs);
                    List<Inputs.Need> unmet =
                            estimator.forChannels(recording.channels()).inputs().unmetBy(recording);
                    if (!unmet.isEmpty() && estimate.sources().stream().anyMatch(this::isLink)) {
                        return Recording.of(estimate.name())
                                .withNotes(List.of(Note.warning("no estimate: its link never sent " + unmet.get(0))));
                    }
                    return (estimate.causal() ? estimator.estimateCausally(recording) : estimator.estimate(recording))
                            .named(estimate.name());
                });
    }

    /** What an estimate's result depends on when it reads from this name. */
    private Object identity(String name) {
        return name.equals(Derived.GROUP)
                ? List.of(card.derived(), card.sources(), card.estimates(), supplied)
                : recording(name);
    }

    private List<Series> namedInputs(Estimator estimator) {
        return estimator.inputs().channels().stream()
                .map(Channel::name)
                .filter(this::isReference)
                .map(this::series)
                .toList();
    }

    /** A parameter may name a channel anywhere in the card, as the truth for a fit does. */
    private Optional<Series> input(Estimate estimate, Channel channel) {
        if (isReference(channel.name())) {
            Series named = series(channel.name());
            return Optional.of(named.as(named.channel().named(channel.name())));
        }
        for (String source : estimate.sources()) {
            Optional<Series> found = source.equals(Derived.GROUP)
                    ? card.derived().stream()
                            .map(Derived::name)
                            .filter(channel.name()::equals)
                            .findFirst()
                            .flatMap(this::derivedIfSent)
                    : recording(source).find(channel.name());
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private boolean isReference(String name) {
        return card.names().stream().anyMatch(owner -> name.startsWith(owner + "."));
    }

    private Optional<Series> derivedIfSent(String name) {
        try {
            return Optional.of(derived(name));
        } catch (NeverSentException silent) {
            return Optional.empty();
        }
    }

    private Series derived(String name) {
        List<String> names = card.derived().stream().map(Derived::name).toList();
        if (!names.contains(name)) {
            throw new BadInputException("no derived channel '" + name + "'; " + Spelling.hint(name, names));
        }
        Derived derived = card.derived().get(names.indexOf(name));
        return once(
                Derived.GROUP + "." + name,
                () -> card.origin().at(derived, "expression", () -> {
                    Map<String, Series> inputs = new HashMap<>();
                    derived.expression().references().forEach(reference -> inputs.put(reference, series(reference)));
                    return memo.get(
                            Series.class,
                            List.of(derived, inputs),
                            () -> derived.expression()
                                    .evaluate(
                                            name,
                                            derived.unit(),
                                            reference -> Objects.requireNonNull(inputs.get(reference))));
                }));
    }

    private <T> T once(String name, Supplier<T> work) {
        if (!underWay.add(name)) {
            throw new BadInputException(
                    "'" + name + "' depends on itself: " + String.join(" needs ", underWay) + " needs " + name);
        }
        try {
            return work.get();
        } finally {
            underWay.remove(name);
        }
    }
}
