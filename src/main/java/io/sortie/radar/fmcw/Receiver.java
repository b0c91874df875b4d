package io.sortie.radar.fmcw;

import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/** The processing half of the chain: echoes in, one unwrapped range and Doppler a beam out. */
public final class Receiver {
    private final IntToDoubleFunction hints;
    private final Consumer<Note> notes;
    private final Map<Integer, EchoTracker> trackers = new HashMap<>();

    /** {@code hints} gives the Doppler in m/s to expect of a beam, by its number, or NaN. */
    public Receiver(IntToDoubleFunction hints, Consumer<Note> notes) {
        this.hints = hints;
        this.notes = notes;
    }

    /**
     * The {@code range_N} and {@code doppler_N} channels of a {@link BeatFile}, in m and m/s.
     *
     * @param hints as the constructor takes them
     * @throws BadInputException when the file cannot be read, or gives no reading
     */
    public static Recording process(Path file, IntToDoubleFunction hints) {
        RecordingBuilder out = new RecordingBuilder(file.toString());
        Receiver receiver = new Receiver(hints, out::note);
        Map<Integer, SortedMap<Double, List<Echo>>> echoes = new TreeMap<>();
        BeatFile.read(
                file,
                dwell -> {
                    List<Echo> looks = echoes.computeIfAbsent(dwell.beam(), beam -> new TreeMap<>())
                            .computeIfAbsent(dwell.time(), time -> new ArrayList<>());
                    RangeDopplerMap.of(dwell.signal()).echo().ifPresent(looks::add);
                },
                out::note);
        echoes.forEach((beam, byTime) -> byTime.forEach((time, looks) -> receiver.measure(time, beam, looks)
                .ifPresent(reading -> {
                    out.add(Channels.range(beam), time, reading.range());
                    out.add(Channels.doppler(beam), time, reading.doppler());
                })));
        Recording readings = out.build();
        if (readings.isEmpty()) {
            throw new BadInputException(file + ": it gives no range and Doppler "
                    + readings.notes().stream().map(Note::text).toList()
                    + "; check its header, and look at a dwell with 'sortie radar map'");
        }
        return readings;
    }

    /**
     * One sample from its dwells' echoes. Give each beam's samples in time order. Empty, with a note, when unsure.
     *
     * @param time in seconds
     * @param beam counted from 1
     */
    public Optional<Reading> measure(double time, int beam, List<Echo> looks) {
        String place = "beam " + beam + " at " + Decimals.fixed(time, 2) + " s";
        if (looks.isEmpty()) {
            notes.accept(Note.skipped("dwell with no echo above the noise, or one too near to measure", place));
            return Optional.empty();
        }
        EchoTracker tracker = trackers.computeIfAbsent(beam, key -> new EchoTracker(hints.applyAsDouble(beam)));
        Reading reading = tracker.next(time, Echo.mean(looks));
        if (tracker.isInDoubt(looks.get(0).waveform())) {
            notes.accept(
                    Note.skipped("dwell whose range walk does not settle the Doppler's wrap; set speed-hint", place));
            return Optional.empty();
        }
        return Optional.of(reading);
    }
}
