package io.sortie.data;

import org.jspecify.annotations.Nullable;

/**
 * What a series measures. {@link Channels} has the canonical ones.
 *
 * @param unit the unit it is written in; in memory its values are SI
 */
public record Channel(String name, Unit unit, Wrap wrap) {
    /** The range to which an angle is reduced. */
    public enum Wrap {
        NONE,
        /** -180° to 180°, like roll. */
        SIGNED,
        /** 0° to 360°, like heading. */
        COMPASS
    }

    private static final double TURN_RADIANS = 2 * Math.PI;

    /** One that does not wrap. */
    public static Channel of(String name, Unit unit) {
        return new Channel(name, unit, Wrap.NONE);
    }

    /** The same unit and range under another name. */
    public Channel named(String newName) {
        return new Channel(newName, unit, wrap);
    }

    /** The channel of an estimator's own one-sigma for this one. */
    public Channel sigma() {
        return of(name + "_sigma", unit);
    }

    public boolean isAngle() {
        return unit.quantity() == Quantity.ANGLE;
    }

    /** {@code a - b} of two SI values. For angles it is the short way round, from -π to π radians. */
    public double difference(double a, double b) {
        return isAngle() ? signed(a - b) : a - b;
    }

    /** The same SI value inside this channel's range; an angle is in radians. */
    public double wrapped(double value) {
        return switch (wrap) {
            case NONE -> value;
            case SIGNED -> signed(value);
            case COMPASS -> compass(value);
        };
    }

    private static double signed(double angle) {
        return Math.abs(angle) <= Math.PI ? angle : Math.IEEEremainder(angle, TURN_RADIANS);
    }

    private static double compass(double angle) {
        if (angle > 0 && angle < TURN_RADIANS) {
            return angle;
        }
        double reduced = angle - TURN_RADIANS * Math.floor(angle / TURN_RADIANS);
        return reduced >= TURN_RADIANS ? 0 : reduced;
    }

    // Channels key every per-sample look-up, and a string caches its hash.
    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Channel that && name.equals(that.name) && unit.equals(that.unit) && wrap == that.wrap;
    }

    @Override
    public String toString() {
        return name;
    }
}
