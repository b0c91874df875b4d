package io.sortie.live;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH_RATE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.ROLL_RATE;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.data.Channels.YAW_RATE;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.CheckResult;
import io.sortie.card.Source;
import io.sortie.compare.Verdict;
import io.sortie.data.BadInputException;
import io.sortie.data.Event;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.format.Encoder;
import io.sortie.format.Formats;
import io.sortie.format.Recordings;
import io.sortie.format.capture.Happenings;
import io.sortie.format.csv.CsvFormat;
import io.sortie.link.Await;
import io.sortie.link.LinkAddress;
import io.sortie.link.Outlet;
import io.sortie.link.Player;
import io.sortie.link.PtyPair;
import io.sortie.link.Threads;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real sockets, threads and files. */
class LiveSessionTest {
    private static final double T0 = 1_700_000_000;
    private static final String CARD = """
            [source.truth]
            live = "tcp-listen://:0"
            [source.gps]
            live = "udp://:0"
            [source.das]
            live = "http://:0?token=s3cret&profile=das.toml"

            [estimate.bank]
            estimator = "gps-bank"
            source = "gps"

            [[check]]
            truth = "truth.roll"
            estimate = "bank.roll"
            tolerance = "5 deg"

            [[check]]
            kind = "limits"
            channel = "das.ias"
            maximum = "110 kt"
            """;
    private static final String PROFILE = """
            [time]
            column = "t"
            unit = "s"
            [channel.ias]
            column = "v"
            unit = "kt"
            """;

    @TempDir
    Path folder;

    @Test
    void aReplayGivesExactlyTheEstimatesAlarmsAndVerdictsSeenLive() throws IOException {
        Files.writeString(folder.resolve("das.toml"), PROFILE);
        Card card = Cards.read(Files.writeString(folder.resolve("card.toml"), CARD));
        Recording turn = turn();
        LiveSession session = LiveSession.start(card, folder.resolve("capture"));
        List<LiveSnapshot> seen = new CopyOnWriteArrayList<>();
        session.onSnapshot(seen::add);
        try (session) {
            session.togglePoint("Turn");
            String das = IntStream.range(0, 60)
                    .mapToObj(i -> Happenings.row(T0 + i, 80 + i))
                    .collect(Collectors.joining("", "t,v\n", ""));
            List<Thread> devices = List.of(
                    play(session, 0, "", frames -> encode("csv", turn, frames)),
                    play(session, 1, "", frames -> encode("novatel", turn, frames)),
                    play(
                            session,
                            2,
                            "?token=s3cret",
                            frames -> frames.accept(0, das.getBytes(StandardCharsets.UTF_8))));
            Await.until(
                    "an alarm comes", () -> !session.snapshot().pendingAlarms().isEmpty());
            session.acknowledge(session.snapshot().pendingAlarms().get(0));
            session.label(session.remark(""), "light buffet");
            devices.forEach(device -> Threads.join(device, 0));
            Await.until(
                    "all rows are in", () -> session.snapshot().links().get(0).rows() == 601);
        }
        // The capture needs nothing outside itself, and may be moved.
        Files.delete(folder.resolve("das.toml"));
        Path moved = Files.move(session.folder(), folder.resolve("moved"));
        LiveSnapshot live = session.snapshot();
        LiveSnapshot replay = Replay.of(moved, Progress.NONE);

        assertThat(bank(live).size()).isGreaterThan(100);
        assertThat(bank(replay).times()).isEqualTo(bank(live).times());
        assertThat(bank(replay).values()).isEqualTo(bank(live).values());
        assertThat(seen)
                .filteredOn(snapshot -> !bank(snapshot).isEmpty())
                .hasSizeGreaterThan(1)
                .allSatisfy(snapshot -> assertThat(bank(replay).values())
                        .startsWith(bank(snapshot).values()));
        assertThat(replay.alarms())
                .isEqualTo(live.alarms())
                .extracting(Alarm::key)
                .contains("check 1", "check 2");
        assertThat(replay.alarms()).anyMatch(Alarm::acknowledged);
        assertThat(replay.marks())
                .isEqualTo(live.marks())
                .extracting(Event::text)
                .containsExactly("Turn", "light buffet");
        assertThat(figures(replay.analyze())).isEqualTo(figures(live.analyze())).hasSize(4);

        assertStandsAlone(moved);
    }

    private static void assertStandsAlone(Path moved) throws IOException {
        assertThat(Analysis.run(Cards.read(moved.resolve("card.toml"))).points())
                .extracting(Event::text)
                .containsExactly("Turn");
        assertThat(Recordings.open(moved).channelNames()).contains("truth.roll", "gps.latitude", "das.ias");
        try (Stream<Path> files = Files.walk(moved)) {
            assertThat(files.filter(Files::isRegularFile))
                    .allSatisfy(file -> assertThat(new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1))
                            .doesNotContain("s3cret"));
        }
    }

    @Test
    void aStuckDisplayDoesNotHoldUpTheRecorder() {
        CompletableFuture<Void> release = new CompletableFuture<>();
        AtomicBoolean stuck = new AtomicBoolean();
        try (LiveSession session = LiveSession.start(LiveSession.cardFor(List.of("tcp-listen://:0")), folder)) {
            session.onSnapshot(snapshot -> {
                stuck.set(true);
                release.join();
            });
            try {
                Await.until("the display is stuck", stuck::get);
                Threads.join(play(session, 0, "", frames -> encode("csv", turn(), frames)), 0);
                Await.until(
                        "the capture has every row",
                        () -> Recordings.open(folder).series(ROLL).size() == 601);
                assertThat(session.snapshot().links().get(0).rows()).isZero();
            } finally {
                release.complete(null);
            }
        }
    }

    @Test
    void aSerialSourceSurvivesUnpluggingAndGetsTheEstimatorsThatItsChannelsAllow() throws IOException {
        Recording turn = turn();
        LiveSession session = LiveSession.start(
                LiveSession.cardFor(List.of("serial:" + folder.resolve("station"))), folder.resolve("capture"));
        try (session) {
            for (Span half : List.of(new Span(T0, T0 + 20), new Span(T0 + 40, T0 + 60))) {
                Await.until(
                        "the port is missed",
                        () -> session.snapshot().links().get(0).detail().contains("plugged"));
                long before = session.snapshot().links().get(0).bytes();
                try (PtyPair cable = new PtyPair(folder);
                        Outlet device = Outlet.open(LinkAddress.parse(cable.deviceEnd()))) {
                    Await.until(
                            "the port is open",
                            () -> !session.snapshot().links().get(0).detail().contains("plugged"));
                    long sent = new Player(device, 100, 10, warning -> {})
                            .play(frames -> encode("novatel", turn.within(half), frames));
                    Await.until(
                            "all is in", () -> session.snapshot().links().get(0).bytes() == before + sent);
                }
            }
        }
        Analysis analysis = session.snapshot().analyze();
        assertThat(analysis.series("serial.latitude").size()).isEqualTo(402);
        assertThat(analysis.series("serial.latitude").valueAt(T0 + 30)).isNaN();
        assertThat(analysis.series("gps-bank.roll").valueAt(T0 + 15))
                .isCloseTo(Math.atan(50 * 0.05 / Units.GRAVITY), within(degrees(1)));
    }

    @Test
    void aHudIsFedFromTheRunAndItsAbsenceIsAnAlarm() throws IOException {
        Path glasses = folder.resolve("later").resolve("hud.txt");
        try (LiveSession session =
                LiveSession.start(LiveSession.cardFor(List.of("tcp-listen://:0")), folder.resolve("capture"))) {
            session.feedHud(Outlet.open(LinkAddress.parse("tail:" + glasses)), List.of());
            Await.until(
                    "the HUD is missed",
                    () -> session.snapshot().alarms().stream()
                            .anyMatch(alarm -> alarm.text().contains("HUD")));
            Files.createDirectory(folder.resolve("later"));
            Await.until("the HUD is fed", () -> glasses.toFile().length() > 0);
            Threads.join(play(session, 0, "", frames -> encode("csv", turn(), frames)), 0);
            Await.until(
                    "the alarm is over",
                    () -> session.snapshot().alarms().stream()
                            .noneMatch(alarm -> alarm.text().contains("HUD") && alarm.active()));
        }
        assertThat(Files.readString(glasses)).containsPattern("START_DATA:NaN;3280.840;14.\\d+;");
    }

    @Test
    void aPhonesPushIsDetectedOverHttp() {
        Recording phone = Recording.of(
                        "phone",
                        Signals.sampled(ROLL_RATE, 0, 5, 50, time -> 0.1 * time),
                        Signals.sampled(PITCH_RATE, 0, 5, 50, time -> 0),
                        Signals.sampled(YAW_RATE, 0, 5, 50, time -> 0))
                .shifted(T0);
        try (LiveSession session = LiveSession.start(LiveSession.cardFor(List.of("http://:0")), folder)) {
            Threads.join(play(session, 0, "/data", frames -> encode("sensor-logger", phone, frames)), 0);
        }
        Series rate = Recordings.open(folder).series(ROLL_RATE);
        assertThat(rate.size()).isEqualTo(251);
        assertThat(rate.valueAt(T0 + 3)).isCloseTo(0.3, within(1e-6));
    }

    @Test
    void aRehearsalFliesACardsFiles() throws IOException {
        CsvFormat.write(turn(), folder.resolve("truth.csv"));
        CsvFormat.write(turn().shifted(3), folder.resolve("other.csv"));
        Card card = Cards.read(Files.writeString(folder.resolve("card.toml"), """
                [source.truth]
                file = "truth.csv"
                [source.other]
                file = "other.csv"
                offset = -3
                [[check]]
                truth = "truth.roll"
                estimate = "other.roll"
                tolerance = 0.001
                """));
        Rehearsal rehearsal = Rehearsal.start(card, folder.resolve("capture"), 100);
        try (rehearsal) {
            LiveSession session = rehearsal.session();
            Await.until("it has landed", rehearsal::hasLanded);
            Await.until(
                    "the display has every error",
                    () -> session.view(session.snapshot())
                                    .results()
                                    .get(0)
                                    .comparison()
                                    .errors()
                                    .size()
                            == 601);
        }
        CheckResult result = rehearsal.session().snapshot().analyze().results().get(0);
        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.comparison().errors().size()).isEqualTo(601);
    }

    @Test
    void aMistakeInTheCardIsFoundBeforeAnythingIsWritten() {
        Path capture = folder.resolve("capture");
        for (String address : List.of(
                "udp://:0?format=nmae",
                "udp://:0?profile=missing.toml",
                "udp://:0?mount=sideways",
                "udp://:0?clock=wall")) {
            assertThatThrownBy(() -> LiveSession.start(LiveSession.cardFor(List.of(address)), capture))
                    .as(address)
                    .isInstanceOf(BadInputException.class);
        }
        assertThatThrownBy(() -> LiveSession.start(Card.titled("").with(Source.named("truth")), capture))
                .hasMessageContaining("has no link");
        assertThat(capture).doesNotExist();
    }

    /** A minute of a steady turn at 10 Hz, in which the recorded roll goes wrong for ten seconds. */
    private static Recording turn() {
        double radius = 50 / 0.05;
        double bank = Math.atan(50 * 0.05 / Units.GRAVITY);
        return Recording.of(
                        "turn",
                        Signals.sampled(LATITUDE, 0, 60, 10, time -> radius * Math.sin(0.05 * time) / 6_335_439),
                        Signals.sampled(LONGITUDE, 0, 60, 10, time -> 0.1 - radius * Math.cos(0.05 * time) / 6_378_137),
                        Signals.sampled(ALTITUDE, 0, 60, 10, time -> 1000),
                        Signals.sampled(VEL_NORTH, 0, 60, 10, time -> 50 * Math.cos(0.05 * time)),
                        Signals.sampled(VEL_EAST, 0, 60, 10, time -> 50 * Math.sin(0.05 * time)),
                        Signals.sampled(VEL_DOWN, 0, 60, 10, time -> 0),
                        Signals.sampled(ROLL, 0, 60, 10, time -> time > 25 && time < 35 ? 0 : bank + time * 1e-4))
                .shifted(T0);
    }

    private static void encode(String format, Recording recording, Encoder.Frames frames) throws IOException {
        Formats.named(format).encoder().orElseThrow().encode(recording, frames);
    }

    private static Thread play(LiveSession session, int source, String options, Player.Script script) {
        String address = session.snapshot().links().get(source).address().replace("tcp-listen", "tcp") + options;
        return Threads.start("device", () -> {
            try (Outlet outlet = Outlet.open(LinkAddress.parse(address))) {
                new Player(outlet, 25, 10, warning -> {}).play(script);
            }
        });
    }

    private static Series bank(LiveSnapshot snapshot) {
        return Objects.requireNonNull(snapshot.recordings().get("bank"))
                .find(ROLL)
                .orElse(Series.empty(ROLL));
    }

    private static List<String> figures(Analysis analysis) {
        return analysis.results().stream()
                .map(result -> result.pointName() + result.statistics() + result.verdict())
                .toList();
    }
}
