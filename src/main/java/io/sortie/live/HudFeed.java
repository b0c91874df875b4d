package io.sortie.live;

import io.sortie.card.Card;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.format.hud.HudFormat;
import io.sortie.link.Outlet;
import io.sortie.link.Threads;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends the newest values as START_DATA lines. A pilot must never see a frozen value, so a stale one is sent as NaN. */
final class HudFeed implements AutoCloseable {
    private static final double OLDEST_SECONDS = 2;
    /** A line goes out this often even when the monitor has nothing new, so that old values are withdrawn. */
    private static final long IDLE_NANOS = 300_000_000;

    private static final long RETRY_NANOS = 500_000_000;

    /** Where a line's own channel is missing, these stand in. */
    private static final Map<Channel, List<Channel>> STAND_INS = Map.of(
            Channels.IAS, List.of(Channels.TAS),
            Channels.ALTITUDE, List.of(Channels.BARO_ALTITUDE, Channels.PRESSURE_ALTITUDE),
            Channels.HEADING, List.of(Channels.HEADING_MAGNETIC));

    private final Outlet outlet;
    private final List<String> from;
    private final DoubleSupplier lag;
    private final Consumer<String> trouble;
    private final Ages ages = new Ages();
    private final AtomicReference<@Nullable LiveSnapshot> newest = new AtomicReference<>();
    private final Thread sender;
    private volatile boolean closed;

    /**
     * {@code lag} gives the seconds by which snapshots are behind the links. {@code trouble} hears what is wrong when that
     * changes, and empty text when it is over.
     */
    HudFeed(Outlet outlet, List<String> from, DoubleSupplier lag, Consumer<String> trouble) {
        this.lag = lag;
        this.outlet = outlet;
        this.from = List.copyOf(from);
        this.trouble = trouble;
        sender = Threads.start("hud", this::sendAll);
    }

    /** Replaces what has not been sent yet. */
    void offer(LiveSnapshot snapshot) {
        newest.set(snapshot);
        LockSupport.unpark(sender);
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(sender);
        outlet.close();
    }

    /** {@code waited} gives the seconds for which a series has been at its last sample, by the wall clock. */
    static String line(LiveSnapshot snapshot, List<String> from, ToDoubleFunction<Series> waited) {
        List<String> names = new ArrayList<>(from);
        if (from.isEmpty()) {
            Card card = snapshot.results().card();
            // The automatic estimates include methods that are there to be shown failing.
            card.estimates().stream()
                    .filter(estimate -> !snapshot.isAutomatic())
                    .forEach(estimate -> names.add(0, estimate.name()));
            card.sources().forEach(source -> names.add(source.name()));
        }
        List<Recording> recordings = names.stream()
                .map(snapshot.recordings()::get)
                .filter(Objects::nonNull)
                .toList();
        return HudFormat.line(channel -> Stream.concat(
                        Stream.of(channel), STAND_INS.getOrDefault(channel, List.of()).stream())
                .flatMap(wanted -> recordings.stream().flatMap(recording -> recording.find(wanted).stream()))
                .findFirst()
                .filter(series ->
                        Math.max(snapshot.now() - series.span().end(), waited.applyAsDouble(series)) <= OLDEST_SECONDS)
                .map(series -> series.value(series.size() - 1))
                .orElse(Double.NaN));
    }

    private void sendAll() {
        boolean failing = false;
        long retryAt = System.nanoTime();
        while (!closed) {
            LockSupport.parkNanos(IDLE_NANOS);
            LiveSnapshot snapshot = newest.get();
            if (snapshot == null || closed || System.nanoTime() - retryAt < 0) {
                continue;
            }
            try {
                String line =
                        line(snapshot, from, series -> ages.of(series, System.nanoTime() / 1e9, lag.getAsDouble()));
                outlet.send(line.getBytes(StandardCharsets.US_ASCII));
                if (failing) {
                    trouble.accept("");
                }
                failing = false;
            } catch (IOException | BadInputException e) {
                if (!failing && !closed) {
                    trouble.accept("The HUD at " + outlet.address() + " is not being fed: " + e.getMessage());
                }
                failing = true;
                retryAt = System.nanoTime() + RETRY_NANOS;
            }
        }
        outlet.close();
    }

    /** How old each channel's last sample is, whatever its own clock says: that may be ahead, or the monitor behind. */
    static final class Ages {
        private final Map<Channel, Arrival> arrivals = new HashMap<>();

        private record Arrival(double stamp, double seconds) {}

        double of(Series series, double now, double lag) {
            Arrival arrival = arrivals.merge(
                    series.channel(),
                    new Arrival(series.span().end(), now - lag),
                    (known, latest) -> known.stamp == latest.stamp ? known : latest);
            return now - arrival.seconds;
        }
    }
}
