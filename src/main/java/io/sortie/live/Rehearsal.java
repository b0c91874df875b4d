package io.sortie.live;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Source;
import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Recording;
import io.sortie.format.Encoder;
import io.sortie.format.Formats;
import io.sortie.format.capture.Manifest;
import io.sortie.link.LinkAddress;
import io.sortie.link.Outlet;
import io.sortie.link.Player;
import io.sortie.link.Threads;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Flies a card's files over loopback into a live session: a sortie with no aircraft. */
public final class Rehearsal implements AutoCloseable {
    private static final double PATIENCE_SECONDS = 10;

    private final LiveSession session;
    private final List<Thread> players = new ArrayList<>();
    private final AtomicLong sent = new AtomicLong();

    private Rehearsal(LiveSession session) {
        this.session = session;
    }

    /**
     * Reads the files, then starts the session and the flight. Each source is sent as canonical CSV on a TCP link of its
     * own, already mounted and aligned, because {@code auto} needs the whole flight.
     *
     * @param speed 1 for real time
     * @throws BadInputException if a file cannot be read, or the folder is in use
     */
    public static Rehearsal start(Card card, Path folder, double speed) {
        if (!(speed > 0)) {
            throw new BadInputException("the speed must be above 0, not " + Decimals.plain(speed));
        }
        Manifest.requireVacant(folder);
        Analysis flight = Analysis.run(Card.titled("").withSources(card.sources()));
        Card live = card.withSources(card.sources().stream()
                .map(source -> source.isVideo()
                        ? source
                        : Source.named(source.name())
                                .with(Source.LIVE, "tcp-listen://:0?format=csv&clock=device")
                                .with(Source.STALE, source.settings().text(Source.STALE)))
                .toList());
        Rehearsal rehearsal = new Rehearsal(LiveSession.start(live, folder));
        double start = flight.recordings().values().stream()
                .mapToDouble(recording -> recording.span().start())
                .min()
                .orElseThrow();
        for (LinkStatus link : rehearsal.session.snapshot().links()) {
            Recording recording = flight.recording(link.name());
            LinkAddress address = LinkAddress.parse(link.address().replace("tcp-listen", "tcp"));
            rehearsal.players.add(Threads.start("rehearsal", () -> rehearsal.fly(recording, start, address, speed)));
        }
        return rehearsal;
    }

    public LiveSession session() {
        return session;
    }

    /** Whether the flight is over and the session has taken in all of it. */
    public boolean hasLanded() {
        return players.stream().noneMatch(Thread::isAlive)
                && session.snapshot().links().stream()
                                .mapToLong(LinkStatus::bytes)
                                .sum()
                        >= sent.get();
    }

    /** Ends the flight where it is, and closes the session. */
    @Override
    public void close() {
        players.forEach(Thread::interrupt);
        session.close();
        players.forEach(player -> Threads.join(player, 0));
    }

    private void fly(Recording recording, double start, LinkAddress address, double speed) {
        Encoder csv = Formats.named("csv").encoder().orElseThrow();
        try (Outlet outlet = Outlet.open(address)) {
            boolean[] header = {true};
            // Every header goes at the start of the flight, so that a source that begins late is late here too.
            sent.addAndGet(new Player(outlet, speed, PATIENCE_SECONDS, warning -> {})
                    .play(frames -> csv.encode(recording, (time, bytes) -> {
                        frames.accept(header[0] ? start : time, bytes);
                        header[0] = false;
                    })));
        } catch (BadInputException e) {
            // The session was stopped before the flight was over.
            System.getLogger(Rehearsal.class.getName()).log(System.Logger.Level.DEBUG, "flight cut short", e);
        }
    }
}
