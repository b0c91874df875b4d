package io.sortie.data;

/** The samples that share one instant. Valid only until the next row is read. */
public interface Row {
    /** In seconds on the recording's clock. */
    double time();

    /** The channel's SI value at this instant, or NaN when it has no sample here. */
    double get(Channel channel);

    default boolean has(Channel channel) {
        return !Double.isNaN(get(channel));
    }
}
