package io.sortie.ui;

import static io.sortie.data.Units.degrees;

import io.sortie.Signals;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Units;
import io.sortie.format.OutputFile;
import io.sortie.format.csv.CsvFormat;
import java.nio.file.Path;

/** Small made-up recordings and cards for tests of the window. */
final class Flights {
    /** By how much the second recorder's clock is behind the first's. */
    static final double LAG = 37.5;

    private Flights() {}

    /** A bank angle that never repeats, so that two recordings of it can be aligned. */
    static double bank(double time) {
        return degrees(25 * Math.sin(time / 9 + time * time / 2500) + 6 * Math.sin(time / 1.7));
    }

    /** 200 s of coordinated turns at 60 m/s, with the track that they give. */
    static Path reference(Path folder) {
        Series roll = Signals.sampled(Channels.ROLL, 0, 200, 20, Flights::bank);
        double[] track = new double[roll.size()];
        for (int i = 1; i < track.length; i++) {
            track[i] = track[i - 1] + Units.GRAVITY * Math.tan(bank(roll.time(i) - 0.025)) / 60 * 0.05;
        }
        Path file = folder.resolve("reference.csv");
        CsvFormat.write(
                Recording.of(
                        "reference",
                        roll,
                        Signals.sampled(Channels.TRACK, 0, 200, 5, time -> track[(int) Math.round(time * 20)]),
                        Signals.sampled(Channels.GROUND_SPEED, 0, 200, 5, time -> 60),
                        Signals.sampled(Channels.ALTITUDE, 0, 200, 1, time -> 1000)),
                file);
        return file;
    }

    /** The same bank read 1° high, and 9° high from 120 s to 124 s, on a clock that is {@link #LAG} behind. */
    static Path unit(Path folder) {
        Path file = folder.resolve("unit.csv");
        CsvFormat.write(
                Recording.of(
                        "unit",
                        Signals.sampled(
                                        Channels.ROLL,
                                        10,
                                        190,
                                        10,
                                        time -> bank(time) + degrees(time >= 120 && time < 124 ? 9 : 1))
                                .shifted(-LAG)),
                file);
        return file;
    }

    static Path card(Path folder) {
        reference(folder);
        unit(folder);
        Path file = folder.resolve("card.toml");
        OutputFile.write(file, """
                title = "Bank"
                [source.truth]
                file = "reference.csv"
                [source.unit]
                file = "unit.csv"
                offset = 37.5
                [estimate.gps]
                estimator = "gps-bank"
                source = "truth"
                latency = 0
                [[check]]
                truth = "truth.roll"
                estimate = "unit.roll"
                tolerance = "5 deg"
                [[check]]
                truth = "truth.roll"
                estimate = "gps.roll"
                tolerance = "5 deg"
                [[point]]
                name = "Early"
                start = 20
                end = 60
                [[point]]
                name = "Late"
                start = 110
                end = 130
                """);
        return file;
    }
}
