package io.sortie.live;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Source;
import io.sortie.data.BadInputException;
import io.sortie.data.UnitSystem;
import io.sortie.data.Version;
import io.sortie.data.settings.Parameter;
import io.sortie.format.OutputFile;
import io.sortie.format.capture.Entry;
import io.sortie.format.capture.Manifest;
import io.sortie.format.capture.MovingLog;
import io.sortie.format.toml.TomlText;
import io.sortie.link.Link;
import io.sortie.link.LinkAddress;
import io.sortie.live.revision.LiveCard;
import io.sortie.live.revision.Revision;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The links of a card, opened and checked, and the capture folder that describes them. For one thread at a time. */
final class Station implements AutoCloseable {
    /** A card that adds more than this to a clock is stating where that clock's zero is, not its latency. */
    private static final double LONGEST_LATENCY_SECONDS = 60;

    private static final List<Parameter> LINK_KEYS = List.of(Source.LIVE, Source.FORMAT, Source.PROFILE, Source.RATE);

    private final Path base;
    /** By source. */
    private final Map<String, Link> links = new LinkedHashMap<>();

    private final List<Revision> revisions = new CopyOnWriteArrayList<>();
    private final Card first;
    private volatile List<String> warnings;

    /** Mistakes in the card are found, and listeners take their ports, before anything is written. */
    Station(Card given) {
        if (given.sources().isEmpty()) {
            throw new BadInputException("the card has no source; add one with a live address");
        }
        base = given.file().map(file -> file.resolveSibling("")).orElse(Path.of(""));
        first = given.withSources(given.sources().stream()
                .map(source -> source.isVideo() ? source : LinkOptions.applied(source, base))
                .toList());
        Analysis dry = LiveResults.NONE.tried(first);
        try {
            first.dataSources()
                    .forEach(source -> links.put(
                            source.name(), Link.open(LinkOptions.address(source).relativeTo(base))));
        } catch (BadInputException e) {
            close();
            throw e;
        }
        warnings = warnings(first, dry);
    }

    /** Any thread may ask. */
    List<String> warnings() {
        return warnings;
    }

    /** One that has been stored. Any thread may ask. */
    Revision revision(int number) {
        return revisions.get(Math.min(number, revisions.size()) - 1);
    }

    /** Writes all of a capture but its log. Its card reads the capture itself, so the folder needs nothing else but its videos. */
    void describe(Path folder) {
        store(first, List.copyOf(links.keySet()), folder);
    }

    void start(Journal journal) {
        links.keySet().forEach(source -> start(source, journal));
    }

    /**
     * Stores another card, opens the links that it adds or changes, and enters the change in the journal.
     *
     * @param sofar what the card must be able to judge
     * @throws BadInputException for a mistake in it, or if it cannot be stored; the run then goes on as it was
     */
    Revision change(Card wanted, LiveResults sofar, MovingLog log, Journal journal, Consumer<Revision> enter) {
        Card before = revision(Revision.LAST).card();
        List<String> names = wanted.dataSources().stream().map(Source::name).toList();
        if (Collections.indexOfSubList(names, List.copyOf(links.keySet())) != 0) {
            throw new BadInputException("a link that is being recorded cannot be taken out, renamed or moved");
        }
        List<Source> relinked = wanted.dataSources().stream()
                .filter(source -> before.dataSources().stream().noneMatch(old -> haveSameLink(old, source)))
                .map(source -> LinkOptions.applied(source, base))
                .toList();
        Card card = relinked.stream().reduce(wanted, Card::with, (one, other) -> other);
        Analysis dry = sofar.tried(card);
        Map<String, Link> old = new LinkedHashMap<>(links);
        Revision stored;
        try {
            relinked.forEach(source -> relink(source, log.folder(), journal));
            stored = log.describe(
                    folder -> store(card, relinked.stream().map(Source::name).toList(), folder));
        } catch (BadInputException e) {
            relinked.forEach(source -> restore(source.name(), old.get(source.name()), journal));
            throw e;
        }
        warnings = warnings(card, dry);
        enter.accept(stored);
        relinked.forEach(source -> start(source.name(), journal));
        return stored;
    }

    @Override
    public void close() {
        links.values().forEach(Link::close);
    }

    private void start(String source, Journal journal) {
        Objects.requireNonNull(links.get(source))
                .start(journal.receiver(revision(Revision.LAST).feedOf(source)));
    }

    /** The old link goes first, since the new one may want its port. */
    private void relink(Source source, Path capture, Journal journal) {
        LinkAddress address = LinkOptions.address(source);
        Link old = links.get(source.name());
        if (old != null) {
            old.close();
            journal.add(
                    Entry.Kind.LINK_DOWN, revision(Revision.LAST).feedOf(source.name()), "its link is being changed");
        }
        boolean sendsCopy = address.option("send")
                .filter(file -> file.matches("sources/\\d+/send\\.bin"))
                .isPresent();
        links.put(source.name(), Link.open(address.relativeTo(sendsCopy ? capture : base)));
    }

    private void restore(String source, @Nullable Link old, Journal journal) {
        Optional.ofNullable(links.get(source)).ifPresent(Link::close);
        if (old == null) {
            links.remove(source);
        } else {
            links.put(source, Link.open(old.address()));
            start(source, journal);
        }
    }

    /** Each of the sources that are {@code opened} gets a new place in the manifest. */
    private Revision store(Card card, List<String> opened, Path folder) {
        int number = revisions.size() + 1;
        List<Manifest.Feed> feeds = new ArrayList<>();
        if (number > 1) {
            feeds.addAll(Manifest.read(folder).feeds());
            feeds.removeIf(feed -> feed.firstCard() >= number);
        }
        List<Source> sources = new ArrayList<>(card.videos());
        for (Source source : card.dataSources()) {
            boolean isNew = opened.contains(source.name());
            int place = isNew ? feeds.size() : revision(Revision.LAST).feedOf(source.name());
            if (isNew) {
                feeds.add(feed(source, card, number));
            }
            String profile = source.settings().has(Source.PROFILE)
                    ? Manifest.profile(folder, place).toString()
                    : "";
            sources.add(source.with(Source.PROFILE, profile)
                    .with(Source.FILE, Manifest.sourceFolder(folder, place).toString())
                    .with(
                            Source.LIVE,
                            isNew
                                    ? withCopyToSend(source, folder, place).toStored()
                                    : source.live().orElseThrow()));
        }
        Path file = folder.resolve(Manifest.CARD);
        String text = Cards.text(card.withSources(sources), file);
        Manifest manifest = new Manifest(Version.current(), LiveCard.isBare(first), feeds);
        if (number == 1) {
            OutputFile.write(file, text);
            manifest.write(folder);
        } else {
            // In this order the capture opens, wherever the writing stops.
            if (!Files.exists(Manifest.card(folder, 1))) {
                OutputFile.write(Manifest.card(folder, 1), TomlText.read(file));
            }
            OutputFile.write(Manifest.card(folder, number), text);
            manifest.write(folder);
            OutputFile.write(file, text);
        }
        revisions.add(Revision.read(folder, number, UnaryOperator.identity()));
        return revision(number);
    }

    private Manifest.Feed feed(Source source, Card card, int number) {
        LinkAddress address = Objects.requireNonNull(links.get(source.name())).address();
        boolean ownClock = address.option("clock").filter("device"::equals).isPresent()
                || statesZero(source)
                || (source.equals(card.sources().get(0))
                        && card.dataSources().stream().anyMatch(Station::statesZero));
        return new Manifest.Feed(
                source.name(),
                address.toString(),
                source.readOptions(),
                ownClock,
                source.settings().text(Source.MOUNT),
                number);
    }

    /** The capture keeps what was sent, and its card names that copy. */
    private LinkAddress withCopyToSend(Source source, Path folder, int place) {
        Link link = Objects.requireNonNull(links.get(source.name()));
        if (link.address().option("send").isEmpty()) {
            return link.address();
        }
        Path copy = Manifest.sourceFolder(folder, place).resolve("send.bin");
        OutputFile.write(copy, out -> out.write(link.sentOnConnect()));
        return link.address().sending(folder.relativize(copy).toString().replace('\\', '/'));
    }

    private List<String> warnings(Card card, Analysis dry) {
        Stream<String> exposures = links.values().stream().flatMap(link -> link.exposure().stream());
        Stream<String> omissions = card.dataSources().stream()
                .flatMap(source -> LiveCard.omissions(source).stream().map(text -> source.name() + ": " + text));
        return Stream.of(exposures, omissions, dry.unitWarnings(UnitSystem.AVIATION).stream())
                .flatMap(lines -> lines)
                .toList();
    }

    private static boolean haveSameLink(Source one, Source other) {
        return one.name().equals(other.name())
                && LINK_KEYS.stream()
                        .allMatch(key ->
                                one.settings().text(key).equals(other.settings().text(key)));
    }

    private static boolean statesZero(Source source) {
        return !source.settings().is(Source.OFFSET, "auto")
                && Math.abs(source.settings().number(Source.OFFSET)) > LONGEST_LATENCY_SECONDS;
    }
}
