package io.sortie.card.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.reduce.Seeded;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeFunctionsTest {
    /** 10 Hz with a jitter, and nothing from 40 to 45 s. */
    private static final double[] TIMES = IntStream.range(0, 900)
            .mapToDouble(i -> i / 10.0 + (i % 3 == 1 ? 0.02 : 0))
            .filter(time -> time < 40.05 || time > 44.95)
            .toArray();

    private static final Recording FLIGHT = Recording.of(
            "f",
            Seeded.series(Channels.ALTITUDE, TIMES, time -> 0.5 * time * time),
            Seeded.series(Channels.HEADING, TIMES, time -> 350 + 3 * time),
            Seeded.series(Channels.YAW_RATE, TIMES, time -> 2 * time),
            Seeded.series(Channels.STATIC_PRESSURE, TIMES, time -> 500),
            Seeded.series(Channel.of("fuel", Units.of("kg/h")), TIMES, time -> 360));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            derivative(f.altitude)                     | m/s     | 30 | 30
            derivative(f.altitude)                     | kt      | 60 | 116.63066954643628
            derivative(derivative(f.altitude))         | m/s^2   | 30 | 1
            derivative(f.heading)                      | deg/s   | 3.3 | 3
            derivative(f.yaw_rate)                     | deg/s^2 | 30 | 2
            integral(f.yaw_rate)                       | deg     | 30 | 900
            integral(f.yaw_rate)                       | deg     | 48 | 279
            integral(f.fuel)                           | kg      | 30 | 3
            delay(f.yaw_rate, 2 s)                     | deg/s   | 30 | 56
            delay(f.yaw_rate, 500 ms)                  | deg/s   | 30 | 59
            smooth(f.yaw_rate, 4 s)                    | deg/s   | 30 | 60
            smooth(f.yaw_rate, 4 s)                    | deg/s   | 39 | 78
            smooth(f.heading, 2 s)                     | deg     | 3.3 | 359.9
            log(f.static_pressure / 1000 hPa) * 1 m    | m       | 30 | -0.6931471805599453
            exp(f.altitude / 450 m) * 1 m              | m       | 30 | 2.718281828459045
            """)
    void eachHasItsUnitAndStopsAtAGap(String formula, String unit, double time, double expected) {
        Series result = Expression.parse(formula).evaluate("x", Units.of(unit), TimeFunctionsTest::channel);
        assertThat(result.channel().unit().fromSi(result.valueAt(time))).isCloseTo(expected, within(1e-6));
        assertThat(result.valueAt(42)).isNaN();
    }

    @Test
    void aMeanOverAWholePeriodTakesASwingOut() {
        Series swing = Seeded.series(Channels.ROLL, Seeded.times(2000, 0.01), time -> 5 + 9 * Math.sin(Math.PI * time));
        Series smooth = Expression.parse("smooth(f.roll, 2 s)").evaluate("x", null, name -> swing);
        assertThat(Arrays.stream(smooth.within(new Span(1, 18.9)).values())
                        .map(Math::toDegrees)
                        .boxed())
                .allSatisfy(value -> assertThat(value).isCloseTo(5, within(1e-9)));
    }

    /** A trailing mean of 2t over 4 s is 2(t - 2), and the integral is t² until the gap. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            smooth(f.yaw_rate, 4 s)                 | 56
            integral(f.yaw_rate)                    | 900
            derivative(integral(f.yaw_rate))        | 59.9
            delay(smooth(f.yaw_rate, 4 s), 20 s)    | 16
            """)
    void liveTheyLookOnlyBackHoweverTheSamplesCome(String formula, double at30) {
        Series atOnce = Expression.parse(formula).following("x", null).apply(TimeFunctionsTest::channel, Span.ALL);
        assertThat(Math.toDegrees(atOnce.valueAt(30))).isCloseTo(at30, within(1e-6));

        BiFunction<Function<String, Series>, Span, Series> live =
                Expression.parse(formula).following("x", null);
        for (int count = 20; count < TIMES.length; count += 7) {
            int known = count;
            Span fresh = new Span(TIMES[known - 7], TIMES[known - 1]);
            Series grown =
                    live.apply(name -> channel(name).slice(0, known), fresh).within(fresh);
            assertThat(grown.times()).containsExactly(atOnce.within(fresh).times());
            assertThat(grown.values()).containsExactly(atOnce.within(fresh).values(), within(1e-9));
        }
    }

    @Test
    void aConditionHasAnAnswerAtItsNewestSample() {
        assertThat(Expression.parse("derivative(f.altitude) > 1000 ft/min")
                        .condition(TimeFunctionsTest::channel)
                        .test(TIMES[TIMES.length - 1]))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            log(f.altitude)                 | log and exp take a ratio
            delay(f.altitude, -1 s)         | a time that is not negative
            smooth(f.altitude, 3 m)         | a time that is not negative
            delay(f.altitude, f.altitude / 1 m/s) | a time that is not negative
            derivative(3) + f.altitude      | takes a channel
            derivative(f.altitude) + f.altitude | cannot add or compare
            """)
    void mistakesAreNamed(String formula, String words) {
        assertThatThrownBy(() -> Expression.parse(formula).evaluate("x", null, TimeFunctionsTest::channel))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }

    private static Series channel(String reference) {
        return FLIGHT.series(reference.substring(2));
    }
}
