package io.sortie.ui.live;

import io.sortie.card.Card;
import io.sortie.card.Source;
import io.sortie.data.BadInputException;
import io.sortie.format.capture.Manifest;
import io.sortie.format.capture.SpareFolders;
import io.sortie.link.LinkAddress;
import io.sortie.link.Outlet;
import io.sortie.live.LiveSession;
import io.sortie.live.Rehearsal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What was typed into the connect dialog.
 *
 * @param card the card to run on the links; empty for bare links
 * @param hud where to send START_DATA; blank for nowhere
 * @param spare where to go on if the folder's disk fails; blank for the usual places
 */
record ConnectRequest(Optional<Card> card, boolean rehearse, List<Row> links, String folder, String hud, String spare) {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuu-MM-dd-HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** A source's name, which may be blank for a bare link, and its address. */
    record Row(String name, String address) {}

    static Path usualFolder(Instant now) {
        return Manifest.usualPlace().resolve(STAMP.format(now));
    }

    /** Opens links and files, so it is not for the JavaFX thread. */
    Run start() {
        if (folder.isBlank()) {
            throw new BadInputException("Name a folder to record into.");
        }
        if (!spare.isBlank()) {
            SpareFolders.requireWritable(Path.of(spare.strip()));
        }
        Optional<Outlet> glasses = hud.isBlank() ? Optional.empty() : Optional.of(Outlet.open(LinkAddress.parse(hud)));
        try {
            Run run = begin(Path.of(folder.strip()));
            LiveSession session = run.session().orElseThrow();
            if (!spare.isBlank()) {
                session.addSpare(Path.of(spare.strip()));
            }
            glasses.ifPresent(outlet -> session.feedHud(outlet, List.of()));
            return run;
        } catch (BadInputException | InvalidPathException e) {
            glasses.ifPresent(Outlet::close);
            throw e;
        }
    }

    private Run begin(Path capture) {
        if (card.isPresent() && rehearse) {
            return Run.of(Rehearsal.start(card.get(), capture, 1));
        }
        return Run.of(LiveSession.start(card.map(this::onLinks).orElseGet(this::bare), capture));
    }

    private Card onLinks(Card open) {
        Card linked = open;
        for (int i = 0; i < links.size(); i++) {
            linked = linked.with(open.dataSources()
                    .get(i)
                    .with(Source.LIVE, links.get(i).address().strip()));
        }
        return linked;
    }

    private Card bare() {
        List<Row> filled =
                links.stream().filter(row -> !row.address().isBlank()).toList();
        if (filled.isEmpty()) {
            throw new BadInputException("Pick or type a link.");
        }
        Card usual = LiveSession.cardFor(
                filled.stream().map(row -> row.address().strip()).toList());
        return usual.withSources(IntStream.range(0, filled.size())
                .mapToObj(i -> filled.get(i).name().isBlank()
                        ? usual.sources().get(i)
                        : new Source(
                                filled.get(i).name().strip(),
                                usual.sources().get(i).settings()))
                .toList());
    }
}
