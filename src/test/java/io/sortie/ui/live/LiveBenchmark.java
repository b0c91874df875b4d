package io.sortie.ui.live;

import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.chart.Curve;
import io.sortie.chart.Figure;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.format.Recordings;
import io.sortie.link.Await;
import io.sortie.link.LinkAddress;
import io.sortie.link.Outlet;
import io.sortie.link.PtyPair;
import io.sortie.link.Threads;
import io.sortie.live.LiveSession;
import io.sortie.ui.WindowRig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import javafx.application.Platform;

/**
 * Four links at 5,000 rows a second each, into the real window: loss, memory, and the time from arrival to pixel.
 *
 * <p>Two TCP links, a serial port (a socat pty pair, through jSerialComm) and UDP each carry canonical CSV with three
 * channels. The card filters one channel and has two checks, so the window draws four plots of the last 60 s, at
 * 1366 x 768 with software rendering. The senders run in this process. It lasts 300 s, or as many as the property
 * {@code seconds} or the variable {@code SORTIE_LIVE_SECONDS} says, after 20 s to warm up.
 *
 * <p>Each row carries the time at which it was due to be sent, which is before it arrives. Its latency runs from then
 * to the first JavaFX pulse after a frame that holds it was handed to the screen, for every row of every plotted link.
 * How late the senders woke is printed too: more than a few milliseconds means a busy machine or a collector's pause.
 * Loss is counted in the capture, read back from disk. Memory is the heap after a full collection at the start and the
 * end; a sample's value and time take 16 bytes at most.
 */
public final class LiveBenchmark {
    private static final int RATE = 5000;
    private static final int WARM_UP = 20;
    private static final List<String> LINKS = List.of("tcp1", "tcp2", "serial", "udp");
    private static final String CARD = """
            [source.tcp1]
            live = "tcp-listen://:0"
            [source.tcp2]
            live = "tcp-listen://:0"
            [source.serial]
            live = '%s'
            [source.udp]
            live = "udp://:0"
            [estimate.smooth]
            estimator = "filter"
            source = "tcp2"
            channel = "pitch"
            tau = 0.02
            [[check]]
            truth = "tcp1.roll"
            estimate = "serial.roll"
            tolerance = "5 deg"
            [[check]]
            truth = "udp.pitch"
            estimate = "smooth.pitch"
            tolerance = "5 deg"
            """;

    private final int seconds;
    private final Delays toPixel = new Delays();
    private final Delays toSend = new Delays();
    private final Map<String, Integer> shownRows = new HashMap<>();
    private final List<Figure> handedOver = new ArrayList<>();
    private final double epoch = System.currentTimeMillis() / 1e3 - System.nanoTime() / 1e9;
    private volatile double countFrom = Double.POSITIVE_INFINITY;
    private long frames;

    private LiveBenchmark(int seconds) {
        this.seconds = seconds;
    }

    public static void main(String[] args) throws IOException, TimeoutException {
        Map.of(
                        "java.awt.headless",
                        "true",
                        "testfx.robot",
                        "glass",
                        "testfx.headless",
                        "true",
                        "glass.platform",
                        "Monocle",
                        "monocle.platform",
                        "Headless",
                        "headless.geometry",
                        "1920x1200-32",
                        "prism.order",
                        "sw")
                .forEach(System::setProperty);
        String asked = System.getProperty("seconds", System.getenv().getOrDefault("SORTIE_LIVE_SECONDS", "300"));
        Path folder = Files.createTempDirectory("sortie-live-");
        try (PtyPair cable = new PtyPair(folder);
                WindowRig rig = new WindowRig(folder)) {
            new LiveBenchmark(Integer.parseInt(asked)).run(folder, cable, rig);
        } finally {
            Platform.exit();
            try (Stream<Path> all = Files.walk(folder)) {
                all.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
    }

    private void run(Path folder, PtyPair cable, WindowRig rig) {
        Card card = Cards.parse(CARD.replace("%s", cable.stationEnd()), folder.resolve("given.toml"));
        LiveSession session = LiveSession.start(card, folder.resolve("capture"));
        rig.act(() -> {
            rig.live().attach(session);
            rig.stage().getScene().addPostLayoutPulseListener(this::pulse);
        });
        rig.onChartFrame(handedOver::add);
        Await.until("the serial port is open", () -> session.snapshot().elapsed() > 2);
        double start = Math.ceil(now());
        int rows = (WARM_UP + seconds) * RATE;
        List<Thread> senders = session.snapshot().links().stream()
                .map(link -> link.name().equals("serial")
                        ? cable.deviceEnd()
                        : link.address().replace("tcp-listen", "tcp"))
                .map(address -> Threads.start("sender", () -> send(address, start, rows)))
                .toList();
        // Early, because a full collection shrinks the heap and stalls everything while it grows again.
        Await.until("the charts are up", () -> now() > start + WARM_UP / 4.0);
        long heapBefore = heap();
        long samplesBefore = samples(session);
        countFrom = start + WARM_UP;
        senders.forEach(sender -> Threads.join(sender, 0));
        double end = now();
        Await.until("the last rows are drawn", () -> now() > end + 1 && session.lag() < 0.5);
        long grown = heap() - heapBefore;
        long kept = samples(session) - samplesBefore;
        rig.act(rig.live()::stop);

        Recording capture = Recordings.open(session.folder());
        System.out.printf(Locale.ROOT, "%d s at %d rows a second%n", seconds, RATE * LINKS.size());
        LINKS.forEach(name -> System.out.printf(
                Locale.ROOT,
                "%-6s sent %d, lost %d%n",
                name,
                rows,
                rows - capture.series(name + ".count").size()));
        System.out.printf(
                Locale.ROOT,
                "heap grew %.1f MB for %d samples kept: %.1f bytes each%n",
                grown / 1e6,
                kept,
                (double) grown / kept);
        rig.act(() -> System.out.printf(
                Locale.ROOT,
                "arrival to pixel: %s; %.1f frames a second%nof which the senders were late by: %s%n",
                toPixel,
                (double) frames / seconds,
                toSend));
    }

    private void send(String address, double start, int rows) {
        try (Outlet outlet = Outlet.open(LinkAddress.parse(address))) {
            outlet.send("time [s],roll [deg],pitch [deg],count\n".getBytes(StandardCharsets.US_ASCII));
            Random noise = new Random(1);
            int row = 0;
            while (row < rows) {
                LockSupport.parkNanos(4_000_000);
                StringBuilder lines = new StringBuilder();
                for (double due = (now() - start) * RATE; row < rows && row <= due; row++) {
                    if (start + (double) row / RATE >= countFrom) {
                        toSend.add((due - row) / RATE);
                    }
                    long wave = Math.round(2000 * Math.sin(row / (2.0 * RATE)));
                    lines.append((long) start + row / RATE)
                            .append('.')
                            .append(Integer.toString(10_000 + row % RATE * 2).substring(1));
                    lines.append(',')
                            .append((wave + noise.nextInt(100)) / 100.0)
                            .append(',')
                            .append((wave / 2 + noise.nextInt(100)) / 100.0);
                    lines.append(',').append(row).append('\n');
                }
                outlet.send(lines.toString().getBytes(StandardCharsets.US_ASCII));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void pulse() {
        double now = now();
        for (Figure figure : handedOver) {
            frames += now > countFrom && now < countFrom + seconds ? 1 : 0;
            figure.plots().stream()
                    .filter(plot -> !plot.errorStrip())
                    .flatMap(plot -> plot.curves().stream())
                    .forEach(curve -> count(curve, figure.span(), now));
        }
        handedOver.clear();
    }

    private void count(Curve curve, Span view, double now) {
        Series series = curve.series();
        String key = curve.name() + " " + series.channel();
        int shown = series.indexAtOrBefore(view.end()) + 1;
        for (int i = shownRows.getOrDefault(key, 0); i < shown; i++) {
            if (series.time(i) >= countFrom) {
                toPixel.add(now - series.time(i));
            }
        }
        shownRows.merge(key, shown, Math::max);
    }

    private double now() {
        return epoch + System.nanoTime() / 1e9;
    }

    private static long samples(LiveSession session) {
        long channels = session.snapshot().recordings().values().stream()
                .flatMap(recording -> recording.allSeries().stream())
                .mapToLong(Series::size)
                .sum();
        return channels
                + session.view(session.snapshot()).results().stream()
                        .mapToLong(result -> result.comparison().errors().size())
                        .sum();
    }

    private static long heap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** Counts delays by the millisecond. */
    private static final class Delays {
        private final long[] counts = new long[10_000];

        synchronized void add(double seconds) {
            counts[(int) Math.max(0, Math.min(counts.length - 1, Math.ceil(seconds * 1e3)))]++;
        }

        @Override
        public synchronized String toString() {
            long total = Arrays.stream(counts).sum();
            return total == 0
                    ? "nothing was counted"
                    : "median " + reaching(0.5 * total) + " ms, 99th percentile " + reaching(0.99 * total)
                            + " ms, worst " + reaching((double) total) + " ms";
        }

        private int reaching(double count) {
            int millis = 0;
            for (long below = counts[0]; below < count; below += counts[millis]) {
                millis++;
            }
            return millis;
        }
    }
}
