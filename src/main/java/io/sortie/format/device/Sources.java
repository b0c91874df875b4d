package io.sortie.format.device;

import io.sortie.data.Channel;
import io.sortie.data.SampleSink;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the messages of one device that give the same channel. The best source heard so far has the
 * channel's name and lesser ones go under their prefix, so two solutions never interleave in one series.
 */
public final class Sources {
    /** Two messages this close in time carry one sample; headers are rounded to milliseconds. */
    private static final double SAME_EPOCH_SECONDS = 0.001;

    /** How far a message may trail its twin from another source. */
    private static final double LONGEST_DELAY_SECONDS = 2;

    private final SampleSink sink;
    private final Map<Channel, Holder> holders = new HashMap<>();

    public Sources(SampleSink sink) {
        this.sink = sink;
    }

    /**
     * A new source. Those of equal rank are views of one solution, and merge. A repeat of the last time is dropped.
     *
     * @param rank 0 is best
     */
    public SampleSink source(int rank, String prefix) {
        return new Source(rank, prefix);
    }

    private static final class Holder {
        @Nullable
        Source source;

        double time = Double.NEGATIVE_INFINITY;
    }

    private final class Source extends ForwardingSink {
        private final int rank;
        private final String prefix;
        private final Map<Channel, Channel> renamed = new HashMap<>();

        Source(int rank, String prefix) {
            super(sink);
            this.rank = rank;
            this.prefix = prefix;
        }

        @Override
        public void add(Channel channel, double time, double value) {
            if (Double.isNaN(value)) {
                return;
            }
            Holder holder = holders.computeIfAbsent(channel, key -> new Holder());
            Source last = holder.source;
            if (last != null && last.rank < rank) {
                add(renamed.computeIfAbsent(channel, key -> key.named(prefix + key.name())), time, value);
                return;
            }
            double step = time - holder.time;
            boolean twin = !equals(last) && -LONGEST_DELAY_SECONDS < step && step < SAME_EPOCH_SECONDS;
            if (step != 0 && !twin) {
                target.add(channel, time, value);
                holder.time = time;
                holder.source = this;
            } else if (last != null && rank < last.rank) {
                holder.source = this;
            }
        }
    }
}
