package io.sortie.format.mavlink;

import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.SampleSink;
import io.sortie.format.device.ForwardingSink;
import io.sortie.format.device.HeldSamples;
import io.sortie.format.device.Missing;
import java.util.stream.DoubleStream;

/**
 * Puts an autopilot's boot clock on UTC, with one offset for each boot: the autopilot's own from SYSTEM_TIME, else the
 * usual difference from a tlog's times, which jitter by seconds. Samples wait until the offset is known.
 */
final class BootClock extends ForwardingSink {
    /** How long a live stream waits for SYSTEM_TIME, in seconds. */
    private static final double PATIENCE_SECONDS = 1;

    /** Messages overtake each other by less than this; a longer step back is a reboot. */
    private static final double REBOOT_SECONDS = 5;

    private final boolean live;
    private HeldSamples boot;
    private DoubleStream.Builder loggedOffsets = DoubleStream.builder();
    private double first = Double.NaN;
    private double now = Double.NaN;
    private double previousEnd = Double.NaN;

    BootClock(SampleSink sink, boolean live) {
        super(sink);
        this.live = live;
        boot = new HeldSamples(sink);
    }

    @Override
    public void add(Channel channel, double time, double value) {
        boot.add(channel, time, value);
    }

    /** The latest boot time heard; NaN before any. */
    double now() {
        return now;
    }

    /** Takes a message's boot time, and its time in the tlog or NaN. */
    void tick(double sinceBoot, double logged) {
        if (sinceBoot < now - REBOOT_SECONDS) {
            finish();
            note(Note.repaired(
                    "the autopilot restarted, and its clock with it", "at " + Decimals.fixed(now, 1) + " s"));
            // Live, the clock is left to step back: the capture knows from the arrivals how long the silence was.
            previousEnd = live ? Double.NaN : now + boot.offset();
            boot = new HeldSamples(target);
            loggedOffsets = DoubleStream.builder();
            first = Double.NaN;
        }
        now = Double.isNaN(first) ? sinceBoot : Math.max(now, sinceBoot);
        first = Missing.or(first, sinceBoot);
        if (!boot.isReleased() && !Double.isNaN(logged)) {
            loggedOffsets.add(logged - sinceBoot);
        }
        if (live && now - first > PATIENCE_SECONDS) {
            finish();
        }
    }

    void systemTime(double unix, double sinceBoot, double logged) {
        if (Recording.isCalendarTime(unix) && !boot.isReleased()) {
            boot.release(unix - sinceBoot);
            if (Math.abs(logged - unix) > REBOOT_SECONDS) {
                note(Note.info("times are the autopilot's UTC; the ground station's clock differed from it by "
                        + Decimals.fixed(logged - unix, 0) + " s"));
            }
        }
    }

    /** Stops waiting for SYSTEM_TIME. */
    void finish() {
        if (boot.isReleased()) {
            return;
        }
        double[] offsets = loggedOffsets.build().sorted().toArray();
        if (offsets.length > 0) {
            note(Note.assumed("the autopilot did not know the time, so it is set by the ground station's clock"));
        } else if (!Double.isNaN(previousEnd)) {
            note(Note.assumed("nothing shows how long the restart took, so the gap is made "
                    + Decimals.plain(REBOOT_SECONDS) + " s"));
        }
        boot.release(
                offsets.length > 0 ? offsets[offsets.length / 2] : Missing.or(previousEnd + REBOOT_SECONDS - first, 0));
    }
}
