package io.sortie.estimate.head;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Row;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;

/** The aircraft's attitude on a live stream: each angle carried on for a moment at its last rate. */
final class LatestAttitude {
    private static final double OLDEST = 0.25; // s

    private final Angle roll = new Angle(Channels.ROLL);
    private final Angle pitch = new Angle(Channels.PITCH);
    private final Angle heading = new Angle(Channels.HEADING);

    private static final class Angle {
        final Channel channel;
        double time = Double.NEGATIVE_INFINITY;
        double value;
        double rate;
        double step;

        Angle(Channel channel) {
            this.channel = channel;
        }

        void add(Row row) {
            double sample = row.get(channel);
            if (!Double.isNaN(sample)) {
                step = row.time() - time;
                rate = Angles.difference(sample, value) / step;
                time = row.time();
                value = sample;
            }
        }

        double at(double now) {
            return now - time > OLDEST ? Double.NaN : value + rate * Math.min(now - time, step);
        }
    }

    void add(Row row) {
        roll.add(row);
        pitch.add(row);
        heading.add(row);
    }

    /** NaN for an angle with no recent sample. */
    EulerAngles at(double now) {
        return new EulerAngles(roll.at(now), pitch.at(now), heading.at(now));
    }
}
