package io.sortie.estimate.doppler;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.radar.Layout;
import io.sortie.signal.LatestSample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Gathers each instant's ranges and Dopplers, whether they come in one row or one after another. */
final class BeamSamples {
    /** Seconds for which a value waits for the others, when they come in turn. */
    private static final double HOLD = 0.9;

    private final Layout layout;
    private final SampleSink out;

    /** One more than the layout has, to notice a recording of another. */
    private final List<Antenna> beams;

    /** J3 and T3 are J4 and T4 without beam 3, so a recording with a beam 4 has their last beam there. */
    private final boolean dropsThird;

    private boolean hasExtraBeam;
    private boolean together;
    private double time;

    private record Antenna(Channel rangeChannel, Channel dopplerChannel, LatestSample range, LatestSample doppler) {}

    BeamSamples(Layout layout, SampleSink out) {
        this.layout = layout;
        this.out = out;
        beams = IntStream.rangeClosed(1, layout.size() + 1)
                .mapToObj(n ->
                        new Antenna(Channels.range(n), Channels.doppler(n), new LatestSample(), new LatestSample()))
                .toList();
        dropsThird = List.of("J3", "T3").contains(layout.name());
    }

    /** Takes a row, and says whether it had anything from the radar. */
    boolean take(Row row) {
        time = row.time();
        int newRanges = 0;
        int newDopplers = 0;
        for (Antenna beam : beams) {
            newRanges += beam.range.offer(time, row.get(beam.rangeChannel)) ? 1 : 0;
            newDopplers += beam.doppler.offer(time, row.get(beam.dopplerChannel)) ? 1 : 0;
        }
        together |= newRanges >= Layout.FEWEST_BEAMS && newDopplers > 0;
        if (!hasExtraBeam && beams.get(layout.size()).range.time() == time) {
            hasExtraBeam = true;
            out.note(Note.assumed(
                    dropsThird
                            ? "the recording has a beam 4, so " + layout.name() + " reads beams 1, 2 and 4"
                            : "the recording has more beams than layout " + layout.name() + "; check the layout"));
        }
        for (int i = 0; i < beams.size(); i++) {
            if (row.get(beams.get(i).rangeChannel) <= 0) {
                out.note(Note.skipped(
                        "beam whose range is not above 0", "beam " + (i + 1) + " at " + DopplerRun.place(time)));
            }
        }
        return newRanges + newDopplers > 0;
    }

    List<BeamValue> ranges() {
        return fresh(Antenna::range);
    }

    List<BeamValue> dopplers() {
        return fresh(Antenna::doppler);
    }

    /** Whether values of different instants are being taken as one. */
    boolean areStaggered() {
        return !together;
    }

    private List<BeamValue> fresh(Function<Antenna, LatestSample> part) {
        List<BeamValue> values = new ArrayList<>();
        for (int beam = 0; beam < layout.size(); beam++) {
            Antenna read = beams.get(dropsThird && hasExtraBeam && beam == 2 ? 3 : beam);
            LatestSample sample = part.apply(read);
            // A radar that writes 0 for a lost beam writes 0 for its Doppler too.
            if (isFresh(sample) && !(isFresh(read.range) && read.range.value() <= 0)) {
                values.add(new BeamValue(layout.beams().get(beam), sample.value()));
            }
        }
        return values;
    }

    private boolean isFresh(LatestSample sample) {
        return time - sample.time() <= (together ? 0 : HOLD);
    }
}
