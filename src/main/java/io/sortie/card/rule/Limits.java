package io.sortie.card.rule;

import io.sortie.card.Check;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import java.util.function.DoubleUnaryOperator;

/**
 * A minimum and a maximum in SI, of which one may be infinite. On a heading they run clockwise from the minimum to the
 * maximum, through north if need be. As a function, it gives the nearest value that is allowed.
 */
public record Limits(Channel channel, double lowest, double highest) implements DoubleUnaryOperator {
    /** A check must state one of them at least. */
    static Limits of(BoundCheck check, Channel channel) {
        boolean capped = check.settings().has(Check.MAXIMUM);
        double highest = capped ? check.level(Check.MAXIMUM, channel.unit()) : Double.POSITIVE_INFINITY;
        double lowest = check.settings().has(Check.MINIMUM) || !capped
                ? check.level(Check.MINIMUM, channel.unit())
                : Double.NEGATIVE_INFINITY;
        if (lowest > highest && channel.wrap() != Channel.Wrap.COMPASS) {
            throw new BadInputException("the minimum is above the maximum");
        }
        return new Limits(channel, lowest, highest);
    }

    @Override
    public double applyAsDouble(double value) {
        if (!isSector()) {
            return Math.max(lowest, Math.min(highest, value));
        }
        double fromMiddle = channel.difference(value, lowest + half());
        return Math.abs(fromMiddle) <= half() ? value : fromMiddle < 0 ? lowest : highest;
    }

    /** How far inside the nearer one a value is; negative outside. */
    public double margin(double value) {
        return isSector()
                ? half() - Math.abs(channel.difference(value, lowest + half()))
                : Math.min(value - lowest, highest - value);
    }

    /** Whether they keep an angle to a sector, rather than to one side of a number. */
    public boolean isSector() {
        return channel.wrap() != Channel.Wrap.NONE && Double.isFinite(highest - lowest);
    }

    private double half() {
        return (highest - lowest + (highest < lowest ? 2 * Math.PI : 0)) / 2;
    }
}
