package io.sortie.estimate.doppler;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.radar.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Gathers each instant's ranges and Dopplers, whether they come in one row or one after another. */
final class BeamSamples {
    /** Seconds for which a value waits for the others, when they come in turn. */
    private static final double HOLD = 0.9;

    private final Layout layout;
    private final SampleSink out;
    private final Held ranges;
    private final Held dopplers;

    /** J3 and T3 are J4 and T4 without beam 3, so a recording with a beam 4 has their last beam there. */
    private final boolean dropsThird;

    private boolean hasExtraBeam;
    private boolean together;
    private double time;

    BeamSamples(Layout layout, SampleSink out) {
        this.layout = layout;
        this.out = out;
        ranges = new Held(Channels::range, layout.size() + 1);
        dopplers = new Held(Channels::doppler, layout.size() + 1);
        dropsThird = List.of("J3", "T3").contains(layout.name());
    }

    /** Takes a row, and says whether it had anything from the radar. */
    boolean take(Row row) {
        time = row.time();
        int newRanges = ranges.take(row);
        int newDopplers = dopplers.take(row);
        together |= newRanges >= Layout.FEWEST_BEAMS && newDopplers > 0;
        if (!hasExtraBeam && ranges.times[layout.size()] == time) {
            hasExtraBeam = true;
            out.note(Note.assumed(
                    dropsThird
                            ? "the recording has a beam 4, so " + layout.name() + " reads beams 1, 2 and 4"
                            : "the recording has more beams than layout " + layout.name() + "; check the layout"));
        }
        for (int i = 0; i < ranges.values.length; i++) {
            if (ranges.times[i] == time && ranges.values[i] <= 0) {
                out.note(Note.skipped(
                        "beam whose range is not above 0", "beam " + (i + 1) + " at " + Navigator.place(time)));
            }
        }
        return newRanges + newDopplers > 0;
    }

    List<Sighting> ranges() {
        return fresh(ranges);
    }

    List<Sighting> dopplers() {
        return fresh(dopplers);
    }

    /** Whether values of different instants are being taken as one. */
    boolean areStaggered() {
        return !together;
    }

    private List<Sighting> fresh(Held held) {
        List<Sighting> sightings = new ArrayList<>();
        for (int beam = 0; beam < layout.size(); beam++) {
            int at = dropsThird && hasExtraBeam && beam == 2 ? 3 : beam;
            // A radar that writes 0 for a lost beam writes 0 for its Doppler too.
            if (isFresh(held, at) && !(isFresh(ranges, at) && ranges.values[at] <= 0)) {
                sightings.add(new Sighting(layout.beams().get(beam), held.values[at]));
            }
        }
        return sightings;
    }

    private boolean isFresh(Held held, int index) {
        return time - held.times[index] <= (together ? 0 : HOLD);
    }

    private static final class Held {
        private final List<Channel> channels;
        private final double[] values;
        private final double[] times;

        Held(IntFunction<Channel> channel, int count) {
            channels = IntStream.rangeClosed(1, count).mapToObj(channel).toList();
            values = new double[count];
            times = new double[count];
            Arrays.fill(times, Double.NEGATIVE_INFINITY);
        }

        int take(Row row) {
            int taken = 0;
            for (int i = 0; i < values.length; i++) {
                if (row.has(channels.get(i))) {
                    values[i] = row.get(channels.get(i));
                    times[i] = row.time();
                    taken++;
                }
            }
            return taken;
        }
    }
}
