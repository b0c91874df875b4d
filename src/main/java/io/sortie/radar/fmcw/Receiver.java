package io.sortie.radar.fmcw;

import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/** The processing half of the chain: dwells in, one unwrapped range and Doppler a beam out. */
public final class Receiver {
    private final IntToDoubleFunction hints;
    private final Consumer<Note> notes;
    private final Map<Integer, EchoTracker> trackers = new HashMap<>();

    /** {@code hints} gives the Doppler to expect of a beam, by its number, or NaN. */
    public Receiver(IntToDoubleFunction hints, Consumer<Note> notes) {
        this.hints = hints;
        this.notes = notes;
    }

    /** The {@code range_N} and {@code doppler_N} channels of a {@link BeatFile}. */
    public static Recording process(Path file, IntToDoubleFunction hints) {
        RecordingBuilder out = new RecordingBuilder(file.toString());
        Receiver receiver = new Receiver(hints, out::note);
        BeatFile.read(
                file,
                dwell -> receiver.measure(dwell).ifPresent(reading -> {
                    out.add(Channels.range(dwell.beam()), dwell.time(), reading.range());
                    out.add(Channels.doppler(dwell.beam()), dwell.time(), reading.doppler());
                }),
                out::note);
        Recording readings = out.build();
        if (readings.isEmpty()) {
            throw new BadInputException(file + ": no whole dwell in it has an echo; check its header's sizes, and look"
                    + " at a dwell with 'sortie radar map'");
        }
        return readings;
    }

    /** Takes each beam's dwells in time order. Empty when there is no echo. */
    public Optional<Reading> measure(Dwell dwell) {
        String place = "beam " + dwell.beam() + " at " + Decimals.fixed(dwell.time(), 2) + " s";
        Optional<Echo> echo = RangeDopplerMap.of(dwell.signal()).echo();
        if (echo.isEmpty()) {
            notes.accept(Note.skipped("dwell with no echo above the noise, or one too near to measure", place));
            return Optional.empty();
        }
        EchoTracker tracker =
                trackers.computeIfAbsent(dwell.beam(), beam -> new EchoTracker(hints.applyAsDouble(beam)));
        Reading reading = tracker.next(dwell.time(), echo.get());
        if (tracker.isInDoubt(dwell.signal().waveform())) {
            notes.accept(
                    Note.skipped("dwell whose range walk does not settle the Doppler's wrap; set speed-hint", place));
            return Optional.empty();
        }
        return Optional.of(reading);
    }
}
