package io.sortie.card;

import static io.sortie.Signals.sampled;
import static io.sortie.card.MadeCards.analysis;
import static io.sortie.card.MadeCards.judged;
import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.compare.Verdict;
import io.sortie.data.Quantity;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.format.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class VerdictPropertiesTest {
    private static final String SEED = "20261220";

    @Property(seed = SEED, tries = 150)
    void oneSampleBeyondALimitAlwaysFails(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 1 + random.nextInt(3000);
        int beyond = random.nextInt(count);
        double excess = (1 + Math.pow(10, -5 * random.nextDouble())) * (random.nextBoolean() ? 1 : -1);
        SeriesBuilder load = new SeriesBuilder(ACCEL_Z);
        double time = random.nextBoolean() ? 1.7e9 : 0;
        for (int i = 0; i < count; i++) {
            time += 0.01 + (random.nextInt(50) == 0 ? 30 : 0.2) * random.nextDouble();
            load.add(time, 3 * Units.GRAVITY * (i == beyond ? excess : 2 * random.nextDouble() - 1));
        }

        assertThat(judged("channel = 'a.accel_z'; minimum = '-3 g'; maximum = '3 g'", load.build())
                        .verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Property(seed = SEED, tries = 300)
    void hidingTheWrongPartNeverGivesAQuietPass(@ForAll long seed) {
        Random random = new Random(seed);
        double rate = List.of(1, 5, 10, 50).get(random.nextInt(4));
        double length = 300 * (0.06 + 0.9 * Math.pow(random.nextDouble(), 2));
        double start =
                List.of(0.0, 300 - length, (300 - length) * random.nextDouble()).get(random.nextInt(3));
        Span wrong = new Span(start, start + length);
        int keepEvery = random.nextBoolean() ? Integer.MAX_VALUE : 2 + random.nextInt(400);
        Series truth = sampled(ROLL, 0, 300, 10, MadeCards::swing);
        Series whole =
                sampled(ROLL, 0, 300, rate, time -> MadeCards.swing(time) + (wrong.contains(time) ? degrees(20) : 0));
        Series thinned = whole.map(
                ROLL,
                (time, value) ->
                        wrong.contains(time) && (Math.round(time * rate) + 1) % keepEvery != 0 ? Double.NaN : value);
        String check = "truth = 'a.roll'; estimate = 'b.roll'; tolerance = 2";

        assertThat(judged(check, truth, whole).verdict()).isEqualTo(Verdict.FAIL);
        assertThat(judged(check, truth, thinned))
                .matches(result ->
                        result.verdict() != Verdict.PASS || result.remark().contains("the data cover only"));
    }

    @Property(seed = SEED, tries = 100)
    void aChangeOfUnitsChangesNoVerdict(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<Unit> speeds = Units.measuring(Quantity.SPEED);
        double noise = 2 * random.nextDouble();
        double ceiling = 58 + 6 * random.nextDouble();
        double[] errors =
                random.doubles(200).map(share -> noise * (2 * share - 1)).toArray();
        Path file = Files.createTempFile("speeds", ".csv");
        Set<List<Verdict>> verdicts = new HashSet<>();
        try {
            for (int trial = 0; trial < 4; trial++) {
                Supplier<Unit> any = () -> speeds.get(random.nextInt(speeds.size()));
                DoubleFunction<String> typed = si -> {
                    Unit unit = any.get();
                    return unit.fromSi(si) + " " + unit;
                };
                Unit first = any.get();
                Unit second = any.get();
                StringBuilder table = new StringBuilder("time [s],ias [" + first + "],pitot [" + second + "]\n");
                for (int i = 0; i < errors.length; i++) {
                    double speed = 50 + 10 * Math.sin(i / 9.0);
                    table.append(i + "," + first.fromSi(speed) + "," + second.fromSi(speed + errors[i]) + "\n");
                }
                Files.writeString(file, table);
                String card =
                        "[[check]]; truth = 'a.ias'; estimate = 'a.pitot'; tolerance = '%s'; when = 'a.ias > %s'; "
                                        .formatted(typed.apply(1), typed.apply(45))
                                + "[[check]]; channel = 'a.pitot'; maximum = '%s'; ".formatted(typed.apply(ceiling))
                                + "[[check]]; channel = 'a.pitot'; target = '%s'; tolerance = '%s'"
                                        .formatted(typed.apply(50), typed.apply(10.5));
                verdicts.add(analysis(card, Recordings.open(file).allSeries(), List.of()).results().stream()
                        .map(CheckResult::verdict)
                        .toList());
            }
        } finally {
            Files.delete(file);
        }

        assertThat(verdicts).hasSize(1);
    }
}
