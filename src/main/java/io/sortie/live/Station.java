package io.sortie.live;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Source;
import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.UnitSystem;
import io.sortie.data.Version;
import io.sortie.data.settings.Parameter;
import io.sortie.format.Format;
import io.sortie.format.Formats;
import io.sortie.format.OutputFile;
import io.sortie.format.ReadOptions;
import io.sortie.format.RowClock;
import io.sortie.format.capture.Manifest;
import io.sortie.format.das.DasFormat;
import io.sortie.format.mavlink.MavlinkFormat;
import io.sortie.link.Link;
import io.sortie.link.LinkAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The links of a card, opened and checked, and the capture folder that describes them. */
final class Station implements AutoCloseable {
    /** A card that adds more than this to a clock is stating where that clock's zero is, not its latency. */
    private static final double LONGEST_LATENCY_SECONDS = 60;

    private final Card card;
    private final List<String> cardWarnings;
    private final List<Link> links = new ArrayList<>();

    /** Mistakes in the card are found, and listeners take their ports, before anything is written. */
    Station(Card given) {
        if (given.sources().isEmpty()) {
            throw new BadInputException("the card has no source; add one with a live address");
        }
        Path base = given.file().map(file -> file.resolveSibling("")).orElse(Path.of(""));
        card = given.withSources(given.sources().stream()
                .map(source -> withLinkOptions(source, base))
                .toList());
        Map<String, Recording> nothingYet =
                card.names().stream().collect(Collectors.toMap(name -> name, Recording::of));
        Analysis dry = new LiveResults(
                        LiveCard.causal(card), false, nothingYet, nothingYet, Map.of(), Set.of(), List.of())
                .judge(List.of());
        cardWarnings = dry.unitWarnings(UnitSystem.AVIATION);
        try {
            card.sources().forEach(source -> links.add(Link.open(address(source).relativeTo(base))));
        } catch (BadInputException e) {
            close();
            throw e;
        }
    }

    List<Link> links() {
        return links;
    }

    List<String> warnings() {
        Stream<String> exposures = links.stream().flatMap(link -> link.exposure().stream());
        Stream<String> omissions = card.sources().stream()
                .flatMap(source -> LiveCard.omissions(source).stream().map(text -> source.name() + ": " + text));
        return Stream.of(exposures, omissions, cardWarnings.stream())
                .flatMap(lines -> lines)
                .toList();
    }

    /** Writes all of a capture but its log. Its card reads the capture itself, so the folder needs nothing else. */
    void describe(Path folder) {
        List<Manifest.Feed> feeds = new ArrayList<>();
        List<Source> stored = new ArrayList<>();
        for (int i = 0; i < links.size(); i++) {
            Source source = card.sources().get(i);
            LinkAddress address = links.get(i).address();
            boolean ownClock = address.option("clock").filter("device"::equals).isPresent()
                    || statesZero(source)
                    || (i == 0 && card.sources().stream().anyMatch(Station::statesZero));
            feeds.add(new Manifest.Feed(
                    source.name(),
                    address.toString(),
                    source.readOptions(),
                    ownClock,
                    source.settings().text(Source.MOUNT)));
            String profile = source.settings().has(Source.PROFILE)
                    ? Manifest.profile(folder, i).toString()
                    : "";
            stored.add(source.with(Source.PROFILE, profile)
                    .with(Source.FILE, Manifest.sourceFolder(folder, i).toString())
                    .with(Source.LIVE, withCopyToSend(links.get(i), folder, i).toStored()));
        }
        Path file = folder.resolve(Manifest.CARD);
        OutputFile.write(file, Cards.text(card.withSources(stored), file));
        new Manifest(Version.current(), LiveCard.isBare(card), feeds).write(folder);
    }

    @Override
    public void close() {
        links.forEach(Link::close);
    }

    /** The capture keeps what was sent, and its card names that copy. */
    private static LinkAddress withCopyToSend(Link link, Path folder, int source) {
        if (link.address().option("send").isEmpty()) {
            return link.address();
        }
        Path copy = Manifest.sourceFolder(folder, source).resolve("send.bin");
        try {
            Files.createDirectories(Manifest.sourceFolder(folder, source));
            Files.write(copy, link.sentOnConnect());
        } catch (IOException e) {
            throw BadInputException.of(copy, e);
        }
        return link.address().sending(folder.relativize(copy).toString().replace('\\', '/'));
    }

    private static boolean statesZero(Source source) {
        return !source.settings().is(Source.OFFSET, "auto")
                && Math.abs(source.settings().number(Source.OFFSET)) > LONGEST_LATENCY_SECONDS;
    }

    private static LinkAddress address(Source source) {
        return LinkAddress.parse(source.live()
                .orElseThrow(() -> new BadInputException("source '" + source.name()
                        + "' has no link; give it one, as in live = \"udp://:5005\", or take it out of the card")));
    }

    /** With the options of its address in place of its own. */
    private static Source withLinkOptions(Source source, Path base) {
        LinkAddress address = address(source);
        try {
            Source merged = source;
            for (Parameter key : List.of(Source.FORMAT, Source.RATE, Source.MOUNT)) {
                merged = merged.with(
                        key, address.option(key.name()).orElse(source.settings().text(key)));
            }
            if (address.option("profile").isPresent()) {
                merged = merged.with(
                        Source.PROFILE,
                        base.resolve(address.option("profile").get()).toString());
            }
            if (!List.of("auto", "device").contains(address.option("clock").orElse("auto"))) {
                throw new BadInputException("clock is auto or device");
            }
            ReadOptions options = merged.readOptions();
            Optional<Format> stated = options.format()
                    .or(() -> options.profile().map(profile -> DasFormat.NAME))
                    .map(Formats::named);
            if (address.requestsStreams() && stated.isPresent() && !(stated.get() instanceof MavlinkFormat)) {
                throw new BadInputException("request=true speaks MAVLink, not "
                        + stated.get().name() + "; put this device's commands in a file, and name it with ?send=FILE");
            }
            stated.ifPresent(
                    format -> format.decoder(new RecordingBuilder(""), options.withArrivalClock(RowClock.steady(1))));
            return merged;
        } catch (BadInputException e) {
            throw e.at(address.toString());
        }
    }
}
