package io.sortie.live;

import static io.sortie.cli.Run.sortie;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.sortie.card.Analysis;
import io.sortie.card.Cards;
import io.sortie.card.CheckResult;
import io.sortie.cli.Run;
import io.sortie.compare.Verdict;
import io.sortie.data.Progress;
import io.sortie.data.Span;
import io.sortie.format.OutputFile;
import io.sortie.format.capture.Happenings;
import io.sortie.report.Report;
import io.sortie.report.ReportOptions;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveVerdictsTest {
    private static final double T0 = 1_700_000_000;
    private static final String HEADER = "time [s],roll [deg]\n";
    private static final String SOURCES =
            "[source.a]; live = 'udp://:0'; file = 'a.csv'; [source.b]; live = 'udp://:0'; file = 'b.csv'; ";

    @TempDir
    Path folder;

    /** Flies both sources at 10 Hz, and writes the same rows as their files. NaN is no row. */
    private LiveSnapshot fly(Path at, String checks, DoubleUnaryOperator a, DoubleUnaryOperator b) {
        Happenings run = new Happenings().send(0, HEADER).send(1, HEADER);
        List<StringBuilder> files = List.of(new StringBuilder(HEADER), new StringBuilder(HEADER));
        for (int i = 0; i <= 400; i++) {
            run.at(i / 10.0);
            for (int source = 0; source < 2; source++) {
                double degrees = (source == 0 ? a : b).applyAsDouble(i / 10.0);
                if (!Double.isNaN(degrees)) {
                    run.send(source, Happenings.row(T0 + i / 10.0, degrees));
                    files.get(source).append(Happenings.row(T0 + i / 10.0, degrees));
                }
            }
        }
        OutputFile.write(at.resolve("a.csv"), files.get(0).toString());
        OutputFile.write(at.resolve("b.csv"), files.get(1).toString());
        OutputFile.write(at.resolve("plan.toml"), (SOURCES + checks).replace("; ", "\n"));
        try (Station station = new Station(Cards.read(at.resolve("plan.toml")))) {
            station.describe(at.resolve("capture"));
        }
        run.writeLog(at.resolve("capture"));
        return Replay.of(at.resolve("capture"), Progress.NONE);
    }

    @Test
    void liveAndBatchGiveTheSameVerdictsOnTheSameSamples() {
        String checks =
                "[[check]]; truth = 'a.roll'; estimate = 'b.roll'; tolerance = 2; [[check]]; channel = 'b.roll'; maximum = 32; "
                        + "[[check]]; channel = 'b.roll'; target = 0; tolerance = 31; when = 'a.roll > 0'; [[check]]; kind = 'refresh'; channel = 'b.roll'; tolerance = 0.5; "
                        + "[[check]]; kind = 'settle'; truth = 'a.roll'; estimate = 'b.roll'; tolerance = 2; time = 15; [[point]]; name = 'P'; start = 10; end = 25";
        Random random = new Random(20261220);
        Set<Verdict> seen = new HashSet<>();
        for (int trial = 0; trial < 25; trial++) {
            double wrongFrom = 40 * random.nextDouble();
            Span wrong = new Span(wrongFrom, wrongFrom + 5 * random.nextDouble());
            double deadFrom = 1 + 50 * random.nextDouble();
            Span dead = new Span(deadFrom, deadFrom + 40 * random.nextDouble());
            Path at = folder.resolve("trial" + trial);

            LiveSnapshot live = fly(
                    at,
                    checks,
                    time -> 30 * Math.sin(time),
                    time -> dead.contains(time) ? Double.NaN : 30 * Math.sin(time) + (wrong.contains(time) ? 9 : 0.5));

            List<CheckResult> batch =
                    Analysis.run(Cards.read(at.resolve("plan.toml"))).results();
            assertThat(live.analyze().results())
                    .extracting(CheckResult::verdict, CheckResult::timeCoverage, CheckResult::statistics)
                    .containsExactlyElementsOf(batch.stream()
                            .map(result -> tuple(result.verdict(), result.timeCoverage(), result.statistics()))
                            .toList());
            // A limit's alarm and its verdict are one rule.
            assertThat(live.alarms().stream().anyMatch(alarm -> alarm.key().equals("check 2")))
                    .isEqualTo(batch.get(1).verdict() == Verdict.FAIL);
            batch.forEach(result -> seen.add(result.verdict()));
        }
        assertThat(seen).containsExactlyInAnyOrder(Verdict.PASS, Verdict.FAIL, Verdict.NO_DATA);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"'' | 1", "persist = 1 | 0", "baseline = true | 0"})
    void oneSampleBeyondALimitRaisesItsAlarmUnlessTheCardSaysOtherwise(String more, int alarms) {
        LiveSnapshot end = fly(
                folder,
                "[[check]]; channel = 'a.roll'; maximum = 60; " + more,
                time -> time == 10 ? 75 : time,
                time -> 0);

        assertThat(end.pendingAlarms())
                .hasSize(alarms)
                .allMatch(alarm -> alarm.text().equals("a.roll limits: 75 deg, where it should be at most 60 deg"));
        assertThat(end.analyze().results()).extracting(CheckResult::verdict).containsExactly(Verdict.FAIL);
    }

    @Test
    void aSlowTruthRaisesNoAlarmOnAnExactEstimate() {
        DoubleUnaryOperator rocking = time -> 15 * Math.sin(2 * Math.PI * time / 3);

        LiveSnapshot end = fly(
                folder,
                "[[check]]; truth = 'a.roll'; estimate = 'b.roll'; tolerance = 2; persist = 0.2",
                time -> time % 1 == 0 ? rocking.applyAsDouble(time) : Double.NaN,
                rocking);

        assertThat(end.alarms()).isEmpty();
        assertThat(end.analyze().verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void aCapturesHashCoversItsData() {
        Set<String> hashes = new HashSet<>();
        for (double level : new double[] {1, 2}) {
            Path at = folder.resolve("at" + level);
            fly(at, "", time -> level, time -> 0);
            // The folders of both sources, and the card, are the same but for the port.
            OutputFile.write(at.resolve("capture/sources/1/source.toml"), "address = 'udp://:0'");
            Matcher hash = Pattern.compile("file SHA-256\",\\s*\"value\" : \"(\\w+)")
                    .matcher(Report.of(Replay.analyze(at.resolve("capture"), Progress.NONE), ReportOptions.defaults())
                            .json());
            assertThat(hash.find()).isTrue();
            hashes.add(hash.group(1));
        }
        assertThat(hashes).hasSize(2);
    }

    @Test
    void aDebriefGivesItsAlarmsOrSaysThatItHasNone() {
        fly(folder, "[[check]]; channel = 'a.roll'; maximum = 60", time -> time == 10 ? 75 : time, time -> 0);

        assertThat(sortie("analyze", folder.resolve("capture"), "-o", folder.resolve("seen"))
                        .err())
                .contains("alarm, 10.0 to 10.1 s: a.roll limits: 75 deg");
        assertThat(sortie("analyze", folder.resolve("capture/card.toml"), "-o", folder.resolve("smoothed"))
                        .err())
                .contains("its alarms are left out");
    }

    @Test
    void aProfileMendsACaptureAndKeepsItsChecks() {
        fly(folder, "[[check]]; channel = 'a.roll'; maximum = 60", time -> time, time -> 0);
        OutputFile.write(
                folder.resolve("double.toml"), "[channel.roll]\ncolumn = 'roll'\nunit = 'deg'\npolynomial = [0, 2]\n");

        Run run = sortie(
                "analyze",
                folder.resolve("capture"),
                "--profile",
                folder.resolve("double.toml"),
                "-o",
                folder.resolve("mended"));

        assertThat(run.out()).contains("it ran from 0 to 80 deg");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void theInclinationOfAHeadAlarmsThoughNoAirframeEverComes() {
        String header = "time [s],head_roll [deg],head_pitch [deg]\n";
        Happenings run = new Happenings().send(0, header).send(1, header);
        for (int i = 0; i <= 200; i++) {
            run.at(i / 10.0);
            run.send(0, (long) T0 + i / 10 + "." + i % 10 + ",0," + i % 7 + "\n");
            run.send(1, (long) T0 + i / 10 + "." + i % 10 + ",0," + (i % 7 + (i < 150 ? 0 : 4)) + "\n");
        }
        String check = "[[check]]; kind = 'inclination'; truth = 'a'; estimate = 'b'; tolerance = 2";
        OutputFile.write(folder.resolve("plan.toml"), (SOURCES + check).replace("; ", "\n"));
        try (Station station = new Station(Cards.read(folder.resolve("plan.toml")))) {
            station.describe(folder.resolve("capture"));
        }
        run.writeLog(folder.resolve("capture"));

        LiveSnapshot live = Replay.of(folder.resolve("capture"), Progress.NONE);

        assertThat(live.alarms())
                .extracting(Alarm::text)
                .containsExactly("b inclination out of tolerance: 4 deg against 2 deg");
        assertThat(live.analyze().results().get(0).verdict()).isEqualTo(Verdict.FAIL);
    }

    /** 20 e^(-t/5) cos 2t has a damping of 0.2 / √4.04. */
    @Test
    void aModeIsReadyWhenItsPointEndsAndFormulasLookOnlyBack() {
        String checks =
                "[derived.rate]; expression = 'derivative(a.roll)'; [derived.turned]; expression = 'integral(derived.rate)'; "
                        + "[[point]]; name = 'P'; start = 0; end = 20; [[point.check]]; kind = 'mode'; channel = 'a.roll'; minimum_damping = 0.09";
        DoubleUnaryOperator roll = time -> 20 * Math.exp(-time / 5) * Math.cos(2 * time);

        Analysis live = fly(folder, checks, roll, roll).analyze();

        assertThat(live.results().get(0).value("damping").orElseThrow().number().value())
                .isCloseTo(0.0995, within(1e-4));
        assertThat(live.verdict()).isEqualTo(Verdict.PASS);
        assertThat(Math.toDegrees(live.series("derived.rate").valueAt(T0 + 1)))
                .isCloseTo(10 * (roll.applyAsDouble(1) - roll.applyAsDouble(0.9)), within(1e-3));
        assertThat(live.series("derived.turned").size()).isEqualTo(400);
    }

    @Test
    void aBrokenLimitFailsBeforeTheRunIsJudgedAgain() {
        String limit = "[[check]]; channel = 'a.roll'; maximum = 45";
        DoubleUnaryOperator roll = time -> 30 * Math.sin(time) + (time > 35 && time < 35.3 ? 80 : 0);
        Analysis earlier = fly(
                        folder.resolve("earlier"),
                        limit,
                        time -> time < 30 ? roll.applyAsDouble(time) : Double.NaN,
                        roll)
                .analyze();
        assertThat(earlier.verdict()).isEqualTo(Verdict.PASS);

        assertThat(fly(folder.resolve("later"), limit, roll, roll)
                        .onTopOf(earlier)
                        .verdict())
                .isEqualTo(Verdict.FAIL);
    }
}
