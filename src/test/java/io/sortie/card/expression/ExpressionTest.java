package io.sortie.card.expression;

import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.OAT;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TAS;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.YAW_RATE;
import static io.sortie.data.Units.knots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Units;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
    private static final Recording FLIGHT = Recording.of(
            "f",
            Signals.everySecond(TAS, knots(100), knots(40)),
            Signals.everySecond(YAW_RATE, 3, 0),
            Signals.everySecond(ROLL, 35, 10),
            Signals.everySecond(HEADING, 359, 10),
            Signals.everySecond(TRACK, 1, 5),
            Signals.everySecond(OAT, 20, 5),
            Signals.everySecond(CLIMB_RATE, knots(10), 0),
            Signals.everySecond(Channel.of("vane counts", Units.NONE), 500, 0));

    private static Series channel(String reference) {
        return FLIGHT.series(reference.substring(2));
    }

    /** 100 kt at 3°/s is a bank of 15.359°. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "atan(f.tas * f.yaw_rate / 1 g); deg; 15.359", "f.track - f.heading; deg; 2", "f.tas + 10 kt; kt; 110",
                        "f.roll - 5; deg; 30",
                "0.044 * `f.vane counts` - 12; deg; 10", "f.climb_rate / f.tas; deg; 5.7296", "f.oat + 5; degC; 25",
                        "f.tas^2 / 2 g; m; 134.936",
                "f.roll * (2 + 3 * 4 - 2^3^0 - -1) / 13; deg; 35", "sqrt(f.tas * f.tas); kt; 100",
                        "1 / cos(f.roll); -; 1.2208", "max(f.roll, 40); deg; 40"
            })
    void evaluatesWithUnits(String text, String unit, double expected) {
        Series series = Expression.parse(text).evaluate("x", Units.of(unit), ExpressionTest::channel);
        assertThat(series.channel().unit().fromSi(series.value(0))).isCloseTo(expected, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "f.tas > 50 kt",
                "abs(f.roll) > 30",
                "30 < f.roll < 40",
                "f.oat > 15",
                "abs(f.oat - 19 degC) < 2",
                "f.tas == 100 kt",
                "f.roll > 30 and not f.tas < 50kt",
                "f.roll > 90 or f.yaw_rate >= 3 deg/s",
                "abs(f.heading - 1 deg) < 3",
                "f.climb_rate > 500 ft/min"
            })
    void holdsAtTheFirstSampleOnly(String text) {
        DoublePredicate condition = Expression.parse(text).condition(ExpressionTest::channel);
        assertThat(DoubleStream.of(0, 1, 5).mapToObj(condition::test)).containsExactly(true, false, false);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "f.tas > 50 ft; cannot add or compare",
                "f.tas > 50 knts; cannot add or compare",
                "f.tas; needs a comparison",
                "f.tas >; expected a number",
                "f.roll = 3; expected an operator",
                "sqr(f.tas) > 1; did you mean",
                "f.oat > 50 degF; cannot add or compare",
                "System.exit(1); no function",
                "(f.tas > 1; expected"
            })
    void refusesMistakes(String text, String reason) {
        assertThatThrownBy(() -> Expression.parse(text).condition(ExpressionTest::channel))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void refusesNestingPastItsLimit() {
        assertThatThrownBy(() -> Expression.parse("(".repeat(500) + "1" + ")".repeat(500)))
                .hasMessageContaining("nest at most");
    }
}
