package io.sortie.estimate.ins;

import static io.sortie.data.Units.degrees;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Row;
import io.sortie.estimate.fusion.ImuLog;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The causal pass: reads rows, aligns, feeds the filters, and aligns again after a gap or when they are lost. */
final class ForwardPass {
    /** A longer silence of a gyro or an accelerometer loses the attitude. */
    static final double LONGEST_IMU_GAP = 2; // s

    /** A latency known this well is carried over a gap. */
    static final double KNOWN_LATENCY = 0.15; // s

    private static final double SHORTEST_TRUSTED = 15; // s

    /** A heading that has drifted this far, in a long wait say, is beyond a linear filter's reach. */
    private static final double WORST_HEADING = degrees(50);

    final ImuLog imu;
    final Barometer barometer = new Barometer();

    private final FixReader reader = new FixReader();
    private final Deque<Fix> waiting = new ArrayDeque<>();
    private final List<Fix> aligning = new ArrayList<>();
    private final Prior firstPrior;
    private final boolean anyMounting;
    private final Listener listener;
    private Prior prior;
    private @Nullable FilterBank bank;
    private double stretchStart = Double.NaN;
    private double lastTick;
    private boolean aliased;

    /** Why a run of the filters ended. */
    enum Ending {
        IMU_GAP,
        GPS_OUTAGE,
        HEADING_UNKNOWN,
        LOST,
        END_OF_INPUT
    }

    /** Hears what the filters do. */
    interface Listener {
        /** The filters have taken a fix, or coasted when it is null. */
        void advanced(FilterBank filters, @Nullable Fix fix);

        /** The filters hold up to the time {@code end} and are given up. */
        void ended(Run run);
    }

    /** An unbroken run of the filters, as they stood at its end. */
    record Run(FilterBank filters, Prior prior, double stretchStart, double end, Ending ending) {
        double duration() {
            return end - filters.best().origin.time();
        }

        /** Lost so soon that it was never right. */
        boolean wasFalseStart() {
            return ending == Ending.LOST && duration() < SHORTEST_TRUSTED;
        }
    }

    ForwardPass(Prior prior, boolean anyMounting, Listener listener, Consumer<Note> notes) {
        imu = new ImuLog(
                List.of(new ImuLog.Sensor(Channels.GYRO, 0.2), new ImuLog.Sensor(Channels.ACCEL, 2)),
                LONGEST_IMU_GAP,
                notes);
        this.firstPrior = prior;
        this.prior = prior;
        this.anyMounting = anyMounting;
        this.listener = listener;
    }

    Channel altitudeChannel() {
        return reader.altitudeChannel();
    }

    /** Whether the gyros were ever too noisy to give a heading. */
    boolean wasAliased() {
        return aliased;
    }

    /** Takes the next instant; true when the IMU has moved on to it. */
    boolean step(Row row) {
        double now = row.time();
        barometer.add(row);
        Fix fix = reader.add(row);
        if (fix != null) {
            waiting.removeIf(old -> now - old.time() > LONGEST_IMU_GAP);
            waiting.add(fix);
        }
        if (!imu.add(row)) {
            return false;
        }
        if (imu.stretchStart() != stretchStart) {
            end(lastTick, Ending.IMU_GAP);
            stretchStart = imu.stretchStart();
            waiting.removeIf(old -> old.time() < now);
        }
        lastTick = now;
        while (!waiting.isEmpty() && isDue(waiting.element(), now)) {
            take(waiting.remove(), now);
        }
        if (bank != null && bank.coast(now)) {
            listener.advanced(bank, null);
            if (!(bank.best().sigma(States.ATTITUDE) < 2 * Solution.WORST_TILT)) {
                end(now, Ending.GPS_OUTAGE);
            }
        }
        return true;
    }

    void finish() {
        end(lastTick, Ending.END_OF_INPUT);
    }

    /** A fix that is stamped early, or on time, waits until the IMU has passed the instant that it describes. */
    private boolean isDue(Fix fix, double now) {
        return bank == null || fix.time() - bank.best().latency() + Antenna.HALF_WINDOW <= now;
    }

    private void take(Fix fix, double now) {
        if (bank == null) {
            align(fix, now);
            return;
        }
        bank.take(fix, now);
        aliased |= bank.best().isAliased();
        listener.advanced(bank, fix);
        if (bank.best().gps.isLost()) {
            end(bank.best().gps.lastTrusted(), Ending.LOST);
            align(fix, now);
        } else if (bank.best().sigma(States.HEADING) > WORST_HEADING
                && bank.best().isHeaded()
                && fix.levelVelocity().norm() > SteadinessAid.SLOWEST_TRACK) {
            end(bank.best().nav.time(), Ending.HEADING_UNKNOWN);
            align(fix, now);
        }
    }

    private void align(Fix fix, double now) {
        if (!fix.hasVelocity()) {
            return;
        }
        aligning.removeIf(old -> fix.time() - old.time() > Alignment.LONGEST);
        aligning.add(fix);
        Alignment alignment = new Alignment(imu, aligning.get(0), fix);
        if (fix.time() - aligning.get(0).time() < Alignment.SHORTEST) {
            return;
        }
        if (!alignment.isPlausible()) {
            aligning.remove(0);
        } else {
            FilterBank aligned = new FilterBank(alignment, barometer, prior, anyMounting);
            for (Fix early : aligning) {
                aligned.take(early, now);
                listener.advanced(aligned, early);
            }
            aligning.clear();
            bank = aligned;
        }
    }

    private void end(double time, Ending ending) {
        aligning.clear();
        if (bank == null) {
            return;
        }
        listener.ended(new Run(bank, prior, stretchStart, time, ending));
        if (ending == Ending.LOST) {
            prior = firstPrior;
        } else if (bank.best().isHeaded() && bank.latencySigma() < KNOWN_LATENCY) {
            prior = firstPrior.centredOn(bank.best().calibration, firstPrior.isLatencyGiven() ? 0 : KNOWN_LATENCY);
        } else {
            prior = prior.withGyrosOf(bank.best().calibration);
        }
        bank = null;
    }
}
