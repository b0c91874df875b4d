package io.sortie.data;

import java.util.List;

/** Where decoders and estimators put what they produce. */
public interface SampleSink {
    /**
     * One sample. NaN is no sample.
     *
     * @param time in seconds: Unix UTC where the source has a calendar clock, else on its own
     * @param value in SI and radians, whatever unit the channel is written in
     */
    void add(Channel channel, double time, double value);

    /** Reports a repair, an omission, an assumption or a finding. */
    void note(Note note);

    /** A fact about the whole recording, such as the airframe. */
    default void describe(String key, String value) {}

    /** A remark or a test point, on the same clock as the samples. */
    default void event(Event event) {}

    /** The three components of a vector, such as {@link Channels#ACCEL}. */
    default void add(List<Channel> axes, double time, double x, double y, double z) {
        add(axes.get(0), time, x);
        add(axes.get(1), time, y);
        add(axes.get(2), time, z);
    }

    /** One channel's end of this sink, which spares a hot loop the look-up. */
    default Column column(Channel channel) {
        return (time, value) -> add(channel, time, value);
    }

    /** Takes the samples of one channel. */
    @FunctionalInterface
    interface Column {
        /** Seconds and an SI value, as in {@link SampleSink#add(Channel, double, double)}. */
        void add(double time, double value);
    }
}
