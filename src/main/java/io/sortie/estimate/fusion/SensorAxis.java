package io.sortie.estimate.fusion;

import static io.sortie.data.Units.degrees;

import io.sortie.data.Channel;
import io.sortie.data.Quantity;
import io.sortie.data.Units;

/**
 * One axis of a sensor as its samples arrive. How far each lies from the line through its neighbours measures noise,
 * vibration and motion too fast for the sample rate alike, so none of them needs a setting.
 */
final class SensorAxis {
    /** Noise and pace are means over about this many samples. */
    private static final int MEMORY = 10;

    /** The variance of a sample about its neighbours' midpoint, over that of white noise. */
    private static final double MIDPOINT_FACTOR = 1.5;

    /** Beyond these a value is a corrupt one, or a logger's mark for none. */
    private static final double FASTEST_RATE = degrees(4000);

    private static final double STRONGEST_FORCE = 50 * Units.GRAVITY; // m/s²

    final Channel channel;
    private final double unrest;
    final double range;
    private double time = Double.NEGATIVE_INFINITY;
    private double value;
    private double step = Double.NaN;
    private double usualStep;
    private double earlierValue;
    private double variance;
    private int count;

    SensorAxis(Channel channel, double unrest) {
        this.channel = channel;
        this.unrest = unrest;
        range = channel.unit().quantity() == Quantity.ANGULAR_RATE ? FASTEST_RATE : STRONGEST_FORCE;
    }

    double time() {
        return time;
    }

    double value() {
        return value;
    }

    void restart(double newTime, double newValue) {
        time = newTime;
        value = newValue;
        step = Double.NaN;
    }

    void add(double newTime, double newValue) {
        double newStep = newTime - time;
        if (!Double.isNaN(step)) {
            double off = value - (earlierValue + (newValue - earlierValue) * step / (step + newStep));
            count = Math.min(count + 1, MEMORY);
            variance += (off * off / MIDPOINT_FACTOR - variance) / count;
            usualStep += (step - usualStep) / count;
        }
        earlierValue = value;
        value = newValue;
        time = newTime;
        step = newStep;
    }

    /** The variance that each second up to now adds to the integral of this axis. */
    double noiseDensity(double now) {
        return (variance + hiddenVariance(now)) * unseen(now);
    }

    /** The part of that which comes of a late sample. */
    double unseenDensity(double now) {
        return hiddenVariance(now) * unseen(now);
    }

    /** Seconds with no sample. */
    private double unseen(double now) {
        return Double.isNaN(step) ? now - time : Math.max(step, now - time);
    }

    private double hiddenVariance(double now) {
        double hidden = unrest * Math.max(0, unseen(now) - usualStep) / 4;
        return hidden * hidden;
    }
}
