package io.sortie.card;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Series;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.signal.ClockOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * How one recording's clock was matched to another's.
 *
 * @param channel the one they were matched on
 */
public record Alignment(String channel, ClockOffset offset) {
    /** Tried in turn. GPS comes last because its latency differs by device, and would pass for a clock offset. */
    private static final List<List<Channel>> PREFERRED = List.of(
            Channels.GYRO,
            List.of(Channels.ROLL, Channels.PITCH, Channels.HEADING, Channels.HEADING_MAGNETIC),
            Channels.ACCEL,
            List.of(Channels.VEL_NORTH, Channels.VEL_EAST, Channels.GROUND_SPEED, Channels.TRACK, Channels.CLIMB_RATE));

    private static final int MOST_TRIED = 8;

    /**
     * On whichever shared channel tells best. A recording with attitude and no gyro lends its attitude's rates.
     *
     * @throws BadInputException if no channel can tell the offset; the message says why
     */
    public static Alignment find(Recording reference, Recording other) {
        boolean anyGyro = reference.has(Channels.ROLL_RATE) || other.has(Channels.ROLL_RATE);
        boolean sharedAttitude = reference.has(Channels.ROLL) && other.has(Channels.ROLL);
        Recording a = anyGyro && !sharedAttitude ? withBodyRates(reference) : reference;
        Recording b = anyGyro && !sharedAttitude ? withBodyRates(other) : other;
        List<Channel> rest = a.channels().stream()
                .filter(channel -> PREFERRED.stream().noneMatch(tier -> tier.contains(channel)))
                .toList();
        List<List<String>> tiers = Stream.concat(PREFERRED.stream(), Stream.of(rest))
                .map(tier -> tier.stream()
                        .filter(a::has)
                        .filter(b::has)
                        .map(Channel::name)
                        .limit(MOST_TRIED)
                        .toList())
                .toList();
        return best(a, b, tiers);
    }

    /**
     * On the best of these channels, which both recordings must have.
     *
     * @throws BadInputException if one is missing, or none can tell the offset
     */
    public static Alignment find(Recording reference, Recording other, List<String> channels) {
        return best(reference, other, List.of(channels));
    }

    @Override
    public String toString() {
        return "clock offset " + offset + ", from " + channel;
    }

    private static Alignment best(Recording reference, Recording other, List<List<String>> tiers) {
        List<String> reasons = new ArrayList<>();
        for (List<String> tier : tiers) {
            List<Alignment> found = new ArrayList<>();
            for (String channel : tier) {
                Series a = reference.series(channel);
                Series b = other.series(channel);
                try {
                    found.add(new Alignment(channel, ClockOffset.find(a, b)));
                } catch (BadInputException cannotTell) {
                    reasons.add(String.valueOf(cannotTell.getMessage()));
                }
            }
            if (!found.isEmpty()) {
                return Collections.min(found, Comparator.comparingDouble(one -> one.offset.sigma()));
            }
        }
        String reason = reasons.isEmpty() ? "they share no channel" : reasons.get(0);
        throw new BadInputException(other.name() + ": cannot find its clock offset from " + reference.name() + ": "
                + reason + "; give the offset in seconds, or align on a channel that shows a manoeuvre");
    }

    private static Recording withBodyRates(Recording recording) {
        Optional<Series> heading = recording.find(Channels.HEADING).or(() -> recording.find(Channels.HEADING_MAGNETIC));
        if (recording.has(Channels.ROLL_RATE)
                || !recording.has(Channels.ROLL)
                || !recording.has(Channels.PITCH)
                || heading.isEmpty()) {
            return recording;
        }
        Series roll = recording.series(Channels.ROLL);
        Series pitch = recording.series(Channels.PITCH);
        IntFunction<Rotation> bodyToNed = i -> Rotation.ofEuler(
                roll.value(i), pitch.valueAt(roll.time(i)), heading.get().valueAt(roll.time(i)));
        RecordingBuilder rates = new RecordingBuilder(recording.name());
        for (int i = 0; i + 1 < roll.size(); i++) {
            if (!roll.gapAfter(i)) {
                double step = roll.time(i + 1) - roll.time(i);
                Vector3 rate = bodyToNed
                        .apply(i)
                        .inverse()
                        .times(bodyToNed.apply(i + 1))
                        .toVector()
                        .times(1 / step);
                rates.add(Channels.GYRO, roll.time(i) + step / 2, rate.x(), rate.y(), rate.z());
            }
        }
        return recording.combinedWith(rates.build()).named(recording.name());
    }
}
