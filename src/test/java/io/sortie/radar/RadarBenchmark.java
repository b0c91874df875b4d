package io.sortie.radar;

import io.sortie.geometry.Vector3;
import io.sortie.radar.fmcw.BeatSignal;
import io.sortie.radar.fmcw.Dwell;
import io.sortie.radar.fmcw.RangeDopplerMap;
import io.sortie.radar.fmcw.Reading;
import io.sortie.radar.fmcw.Waveform;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Times a full range-Doppler map against the direct sum in NumPy, in one run.
 *
 * <p>The map is beam 1 of a J4 at 1000 m and 116 m/s: 2500 scatterers, 1022 sweeps of 2044 samples. Sortie's time is the
 * median of 15 maps after 10 to warm up, on all cores, from placing the scatterers to one range and Doppler. NumPy sums
 * the same scatterers' sines one scatterer at a time, on one core, and takes its two FFTs once. The two beat signals are
 * then compared over every sample. An argument makes NumPy sum only that many scatterers and scales its time.
 *
 * <p>Python is the first with NumPy of $PYTHON, python3 and /usr/bin/python3.
 */
public final class RadarBenchmark {
    private static final int WARM_UP = 10;
    private static final int TIMED = 15;

    private static final String DIRECT_SUM = """
            import sys, time
            import numpy as np
            c, fc, B, T, fs, K, N = 299792458, 9.6e9, 15e6, 1 / 4892.4, 10e6, 1022, 2044
            k, t = np.arange(K)[:, None], np.arange(N)[None, :] / fs
            scatterers = np.loadtxt(sys.argv[1], ndmin=2)
            began = time.perf_counter()
            beat = np.zeros((K, N))
            for middle, doppler in scatterers:
                rate = -doppler
                s0 = middle - rate * T * (K - 1) / 2
                fd, tau = 2 * rate * fc / c, 2 * (s0 + rate * k * T) / c
                start = (fc * 2 * s0 / c + k * fd * T) % 1
                beat += np.sin(2 * np.pi * start + 2 * np.pi * (fd + B * tau / T) * t)
            summed = time.perf_counter()
            np.abs(np.fft.fft(np.fft.rfft(beat * (t >= 2 * 5000 / c), axis=1)[:, :501], axis=0)) ** 2
            print(summed - began, time.perf_counter() - summed)
            beat.astype('>f8').tofile(sys.argv[2])
            """;

    private RadarBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        String python = python();
        RadarSimulator simulator = new RadarSimulator(Flights.steady(1000, 0, 0, 0, new Vector3(116, 0, 0)), Map.of());
        Scene scene = simulator.scene(0).orElseThrow();
        double[] synthesis = new double[WARM_UP + TIMED];
        double[] whole = new double[synthesis.length];
        for (int i = 0; i < whole.length; i++) {
            long began = System.nanoTime();
            Dwell dwell = simulator.dwell(scene, 1);
            synthesis[i] = (System.nanoTime() - began) / 1e9;
            RangeDopplerMap.of(dwell.signal()).echo().orElseThrow().reading();
            whole[i] = (System.nanoTime() - began) / 1e9;
        }
        List<Reading> all = simulator.scatterers(scene, 1).stream()
                .map(point -> scene.readingOf(1, point))
                .toList();
        List<Reading> summed = all.subList(0, args.length > 0 ? Integer.parseInt(args[0]) : all.size());
        Path input = Files.createTempFile("scatterers", ".txt");
        Path output = Files.createTempFile("beat", ".bin");
        try {
            Files.write(
                    input,
                    summed.stream()
                            .map(each -> each.range() + " " + each.doppler())
                            .toList());
            String[] seconds = run(python, "-c", DIRECT_SUM, input.toString(), output.toString())
                    .orElseThrow()
                    .strip()
                    .split(" ");
            double direct =
                    Double.parseDouble(seconds[0]) * all.size() / summed.size() + Double.parseDouble(seconds[1]);
            PrintStream out = System.out;
            out.printf(
                    Locale.ROOT,
                    "%d scatterers, %d cores%n",
                    all.size(),
                    Runtime.getRuntime().availableProcessors());
            out.printf(
                    Locale.ROOT,
                    "Sortie  %.3f s a map, of which synthesis %.3f s; the first took %.3f s%n",
                    median(whole),
                    median(synthesis),
                    whole[0]);
            out.printf(Locale.ROOT, "NumPy   %.1f s a map, from %d scatterers%n", direct, summed.size());
            out.printf(
                    Locale.ROOT,
                    "ratio   %.0f times NumPy, %.1f times real time%n",
                    direct / median(whole),
                    Waveform.STANDARD.dwell() / median(whole));
            out.printf(
                    Locale.ROOT,
                    "error   %.1f dB against the direct sum%n",
                    decibels(BeatSignal.of(Waveform.STANDARD, summed), output));
        } finally {
            Files.delete(input);
            Files.delete(output);
        }
    }

    private static double decibels(BeatSignal fast, Path direct) throws IOException {
        ByteBuffer samples = ByteBuffer.wrap(Files.readAllBytes(direct));
        double error = 0;
        double power = 0;
        for (int k = 0; k < fast.waveform().sweeps(); k++) {
            for (int n = 0; n < fast.waveform().samples(); n++) {
                double exact = samples.getDouble();
                error += Math.pow(fast.sample(k, n) - exact, 2);
                power += exact * exact;
            }
        }
        return 10 * Math.log10(error / power);
    }

    private static double median(double[] seconds) {
        return Arrays.stream(seconds).skip(WARM_UP).sorted().toArray()[TIMED / 2];
    }

    private static String python() throws InterruptedException {
        for (String candidate :
                List.of(System.getenv().getOrDefault("PYTHON", "python3"), "python3", "/usr/bin/python3")) {
            if (run(candidate, "-c", "import numpy").isPresent()) {
                return candidate;
            }
        }
        throw new IllegalStateException("no Python with NumPy; name one in the environment variable PYTHON");
    }

    /** What a program prints; empty when it is absent or fails. */
    private static Optional<String> run(String... command) throws InterruptedException {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return process.waitFor() == 0 ? Optional.of(printed) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
