package io.sortie.format.das;

import io.sortie.data.Channel;
import io.sortie.data.Unit;
import io.sortie.format.text.Heading;
import java.util.Optional;

/**
 * What is made of one column of a table.
 *
 * @param index counted from 0
 * @param channel the channel it becomes
 * @param unit the unit its values are taken to be in, after any polynomial
 * @param suggestion the canonical channel that it would become if its unit were known
 */
public record TableColumn(
        int index, Heading heading, Status status, Channel channel, Unit unit, Optional<Channel> suggestion) {
    /** On what grounds a column became its channel. */
    public enum Status {
        /** The profile says so. */
        MAPPED,
        /** It has a usual name and states its unit. */
        RECOGNISED,
        /** It has a usual name for an angle and states no unit, so degrees are assumed. */
        UNIT_ASSUMED,
        /** It has a usual name but states no unit, so it is kept as it is. */
        UNIT_NEEDED,
        /** It is kept as it is, under its own name. */
        KEPT
    }
}
