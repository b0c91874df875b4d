package io.sortie.estimate.ins;

import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.estimate.fusion.MadeFlight;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/**
 * Times smoothed {@code ins} on simulated 50 Hz phone data, as seconds of flight per second of one thread's CPU time
 * and of the clock. Each hour-long case is the best of three runs. Ten hours then run once in a JVM limited to 2 GB,
 * with the input and the whole result in memory.
 */
public final class InsBenchmark {
    private static final double HOUR = 3600;
    private static final String TEN_HOURS = "ten-hours";

    private InsBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        if (List.of(args).contains(TEN_HOURS)) {
            tenHours();
            return;
        }
        Recording flight = MadeFlight.manoeuvring(HOUR, 50);
        Recording phone = new MadePhone().record(flight);
        time("1 Hz GPS, smoothed", 3, phone, Ins.withDefaults()::estimate);
        time("1 Hz GPS, causal", 3, phone, Ins.withDefaults()::estimateCausally);
        time(
                "5 Hz GPS, smoothed",
                3,
                MadePhone.with(made -> made.gpsRate = 5).record(flight),
                Ins.withDefaults()::estimate);
        time(
                "1 Hz GPS, no turns, smoothed",
                3,
                new MadePhone().record(MadeFlight.cruising(HOUR, HOUR, 50)),
                Ins.withDefaults()::estimate);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        System.exit(new ProcessBuilder(
                        java,
                        "-Xmx2g",
                        "-cp",
                        System.getProperty("java.class.path"),
                        InsBenchmark.class.getName(),
                        TEN_HOURS)
                .inheritIO()
                .start()
                .waitFor());
    }

    private static void tenHours() {
        Recording phone = new MadePhone().record(MadeFlight.manoeuvring(10 * HOUR, 50));
        Recording estimate = time("ten hours in 2 GB, smoothed", 1, phone, Ins.withDefaults()::estimate);
        ManagementFactory.getMemoryMXBean().gc();
        System.out.printf(
                Locale.ROOT,
                "%d MB hold %d input and %d output instants%n",
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                phone.series(Channels.ROLL_RATE).size(),
                estimate.series(Channels.ROLL).size());
    }

    private static Recording time(String label, int runs, Recording input, UnaryOperator<Recording> estimator) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long cpu = Long.MAX_VALUE;
        long clock = Long.MAX_VALUE;
        Recording estimate = input;
        for (int run = 0; run < runs; run++) {
            long cpuBefore = threads.getCurrentThreadCpuTime();
            long before = System.nanoTime();
            estimate = estimator.apply(input);
            clock = Math.min(clock, System.nanoTime() - before);
            cpu = Math.min(cpu, threads.getCurrentThreadCpuTime() - cpuBefore);
        }
        double flown = (input.span().end() - input.span().start()) * 1e9;
        System.out.printf(
                Locale.ROOT, "%-30s %6.0f x real time (%.0f x by CPU time)%n", label, flown / clock, flown / cpu);
        return estimate;
    }
}
