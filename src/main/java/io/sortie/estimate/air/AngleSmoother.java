package io.sortie.estimate.air;

import io.sortie.data.Channel;
import io.sortie.data.SampleSink;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import io.sortie.signal.StraightLine;
import java.util.Arrays;

/**
 * One flow angle from a whole unbroken run: the integral of its rate, plus the vane's difference from that integral
 * through 1/(1 + τ²ω²). That is L's gain without its lag, and it passes a ramp, so a biased rate leaves no offset.
 */
final class AngleSmoother {
    private final Channel channel;
    private final double tau;
    private final SampleSink out;
    private SeriesBuilder vanes;
    private SeriesBuilder integrals;
    private double integral;
    private double lastRate;

    AngleSmoother(Channel channel, double tau, SampleSink out) {
        this.channel = channel;
        this.tau = tau;
        this.out = out;
        vanes = new SeriesBuilder(channel);
        integrals = new SeriesBuilder(channel);
    }

    void add(double time, double vane, double rate) {
        double last = vanes.lastTime();
        integral = Double.isFinite(last) ? integral + (time - last) * (rate + lastRate) / 2 : 0;
        lastRate = rate;
        vanes.add(time, vane);
        integrals.add(time, integral);
    }

    /** Ends the run, and puts it out. */
    void flush() {
        Series vane = vanes.build();
        Series inertial = integrals.build();
        if (vane.isEmpty()) {
            return;
        }
        vanes = new SeriesBuilder(channel);
        integrals = new SeriesBuilder(channel);
        double[] times = vane.times();
        double[] rest = new double[times.length];
        Arrays.setAll(rest, i -> vane.value(i) - inertial.value(i));
        StraightLine drift = times.length > 1 ? StraightLine.through(times, rest) : new StraightLine(0, 0);
        Arrays.setAll(rest, i -> rest[i] - drift.at(times[i]));
        smooth(times, rest);
        for (int i = 0; i < times.length; i++) {
            out.add(channel, times[i], inertial.value(i) + drift.at(times[i]) + rest[i]);
        }
    }

    /** Minimises ∫ (y - x)² + τ²y'² dt in place, by the two sweeps of a tridiagonal solve. */
    private void smooth(double[] times, double[] x) {
        int last = x.length - 1;
        double[] share = new double[x.length];
        double carried = 0;
        double mean = 0;
        for (int i = 0; i <= last && last > 0; i++) {
            double width = (times[Math.min(i + 1, last)] - times[Math.max(i - 1, 0)]) / 2;
            double weight = width + carried;
            mean += (x[i] - mean) * width / weight;
            x[i] = mean;
            double link = i < last ? tau * tau / (times[i + 1] - times[i]) : 0;
            share[i] = link / (link + weight);
            carried = weight * share[i];
        }
        for (int i = last - 1; i >= 0; i--) {
            x[i] += share[i] * (x[i + 1] - x[i]);
        }
    }
}
