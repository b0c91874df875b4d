package io.sortie.format;

import io.sortie.data.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;

/**
 * Times the whole {@code sortie info} process against a Python process that calls {@code pandas.read_csv}.
 *
 * <p>The file is canonical CSV of 22 channels and time, with as many decimals as a real DAS gives, made here from a
 * seed. It has 3,600,000 rows, ten usual sorties, unless the property {@code rows} says otherwise. The two processes
 * take turns, three times each, with the file in the page cache, and their median wall-clock times are compared. Sortie
 * is started by its launcher, as users start it.
 * Peak memory is the largest resident size that Linux reported while the process ran.
 * The property {@code python} names an interpreter that has pandas.
 */
public final class ReadBenchmark {
    private static final int RUNS = Integer.getInteger("runs", 3);
    private static final String HEADER =
            "time [s],latitude [deg],longitude [deg],altitude [m],vel_north [m/s],vel_east [m/s],vel_down [m/s],roll [deg],pitch [deg],heading [deg],"
                    + "roll_rate [deg/s],pitch_rate [deg/s],yaw_rate [deg/s],accel_x [m/s^2],accel_y [m/s^2],accel_z [m/s^2],tas [m/s],ias [m/s],alpha [deg],beta [deg],mag_x [uT],mag_y [uT],mag_z [uT]\n";
    private static final double[] LEVELS = {
        52, 4, 800, 30, -50, 0, 0, 3, 180, 0, 0, 0, 0, 0, -9.8, 55, 52, 3, 0, 20, -5, 45
    };

    /** Distinct rows; the file repeats their values under rising times. */
    private static final int BLOCK = 50_000;

    private record Measured(double seconds, long peakBytes) {}

    private ReadBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int rows = Integer.getInteger("rows", 3_600_000);
        Path file = Files.createTempFile("sortie-benchmark-", ".csv");
        try {
            write(file, rows);
            List<String> sortie = List.of("./sortie", "info", file.toString());
            // The launcher builds first if it must, which is not to be timed.
            measure(List.of("./sortie", "--version"));
            List<String> pandas =
                    List.of(python(), "-c", "import sys, pandas; pandas.read_csv(sys.argv[1])", file.toString());
            List<Measured> ours = new ArrayList<>();
            List<Measured> theirs = new ArrayList<>();
            for (int run = 0; run < RUNS; run++) {
                ours.add(measure(sortie));
                theirs.add(measure(pandas));
            }
            System.out.printf(
                    Locale.ROOT,
                    "%,d rows of 22 channels, %d MB, %d processors%n",
                    rows,
                    Files.size(file) / 1_000_000,
                    Runtime.getRuntime().availableProcessors());
            print("sortie info", ours);
            print("pandas.read_csv", theirs);
            System.out.printf(Locale.ROOT, "time ratio %.2f%n", median(ours) / median(theirs));
        } finally {
            Files.delete(file);
        }
    }

    private static void write(Path file, int rows) throws IOException {
        Random random = new Random(1);
        String[] block = new String[BLOCK];
        for (int row = 0; row < BLOCK; row++) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < LEVELS.length; column++) {
                line.append(',').append(Decimals.fixed(LEVELS[column] + random.nextGaussian(), column < 2 ? 8 : 5));
            }
            block[row] = line.append('\n').toString();
        }
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(HEADER);
            for (int row = 0; row < rows; row++) {
                out.write(BigDecimal.valueOf(row, 2).toPlainString());
                out.write(block[row % BLOCK]);
            }
        }
    }

    private static String python() throws InterruptedException {
        for (String candidate : List.of(System.getProperty("python", "python3"), "/usr/bin/python3", "python")) {
            try {
                if (new ProcessBuilder(candidate, "-c", "import pandas")
                                .redirectError(ProcessBuilder.Redirect.DISCARD)
                                .start()
                                .waitFor()
                        == 0) {
                    return candidate;
                }
            } catch (IOException notInstalled) {
                System.err.println(candidate + " is not installed");
            }
        }
        throw new IllegalStateException("no Python with pandas was found; install it, or name one with -Dpython=");
    }

    private static Measured measure(List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        long peak = 0;
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, peakBytes(process));
        }
        if (process.exitValue() != 0) {
            throw new IllegalStateException(command.get(0) + " exited with " + process.exitValue());
        }
        return new Measured((System.nanoTime() - start) / 1e9, peak);
    }

    /** Zero where there is no /proc, or once the process has gone. */
    private static long peakBytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException gone) {
            return 0;
        }
    }

    private static double median(List<Measured> runs) {
        return runs.stream().mapToDouble(Measured::seconds).sorted().toArray()[runs.size() / 2];
    }

    private static void print(String name, List<Measured> runs) {
        long peak = runs.stream().mapToLong(Measured::peakBytes).max().orElse(0);
        System.out.printf(
                Locale.ROOT,
                "%-16s %6.2f s, peak %s%n",
                name,
                median(runs),
                peak == 0 ? "not measured" : peak / 1_000_000 + " MB");
    }
}
