package io.sortie.card.expression;

import static io.sortie.Signals.sampled;
import static io.sortie.card.MadeCards.judged;
import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.OAT;
import static io.sortie.data.Channels.ROLL_RATE;
import static io.sortie.data.Channels.TAS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.card.CheckResult;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Units;
import io.sortie.format.OutputFile;
import io.sortie.format.Recordings;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DimensionsTest {
    private static final Recording FLIGHT = Recording.of(
            "f",
            Signals.everySecond(ROLL_RATE, 10),
            Signals.everySecond(TAS, 100),
            Signals.everySecond(OAT, 15),
            Signals.everySecond(OAT.named("tat"), 20),
            Signals.everySecond(Channel.of("p", Units.HECTOPASCAL), 1013.25),
            Signals.everySecond(Channel.of("rho", Units.of("kg/m3")), 1.225),
            Signals.everySecond(Channel.of("slugs", Units.of("slug/ft^3")), 0.00237689),
            Signals.everySecond(Channel.of("pdot", Units.of("deg/s²")), 10),
            Signals.everySecond(Channel.of("fuel", Units.of("lb")), 100),
            Signals.everySecond(Channel.of("volts", Units.of("V")), 2));

    private static Series evaluated(String text, String unit) {
        return Expression.parse(text)
                .evaluate(
                        "x", unit == null ? null : Units.of(unit), reference -> FLIGHT.series(reference.substring(2)));
    }

    /** The standard atmosphere at sea level has 1.225 kg/m³ and a speed of sound of 340.29 m/s. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            f.roll_rate / (1 s)                    ; deg/s^2 ; 10
            f.roll_rate / 1 s                      ; deg/s2  ; 10
            f.roll_rate / 1 s                      ; rad/s^2 ; 0.174533
            f.pdot                                 ; rad/s²  ; 0.174533
            f.pdot * 2 s + f.roll_rate             ; deg/s   ; 30
            f.pdot + 5                             ; deg/s^2 ; 15
            f.pdot + 1 rad/s^2                     ; deg/s^2 ; 67.2958
            0.5 * f.rho * f.tas^2                  ; Pa      ; 6125
            0.5 * f.rho * f.tas^2                  ; hPa     ; 61.25
            0.5 * f.slugs * f.tas^2                ; psf     ; 127.923
            0.5 * 1.225 kg/m^3 * f.tas^2           ; Pa      ; 6125
            f.p / (287.05 J/kg/K * f.oat)          ; kg/m^3  ; 1.225
            f.p / (287.05 J/kg/K * (f.oat + 273.15)) ; kg/m³ ; 1.225
            sqrt(1.4 * f.oat * 287.05 J/kg/K)      ; m/s     ; 340.29
            120 ft/degC * f.oat                    ; ft      ; 1800
            f.oat                                  ; K       ; 288.15
            f.fuel                                 ; kg      ; 45.3592
            30 * f.volts - 12                      ; deg/s^2 ; 48
            30 * f.volts - 12                      ; kt      ; 48
            100 * f.tas / 400 m/s                  ; %       ; 25
            57.2958 * f.roll_rate / 1 s            ; deg/s^2 ; 10
            f.roll_rate / 1 s * 180 / 3.14159      ; deg/s^2 ; 10
            f.pdot * (3.14159 / 180)               ; rad/s^2 ; 0.174533
            f.p / (287.05 J/kg/K * (f.tat + -5))   ; kg/m^3  ; 1.225
            f.p / (287.05 J/kg/K * min(f.oat, f.tat)) ; kg/m^3 ; 1.225
            287.05 J/kg/K * ((f.oat + f.tat) / 2)  ; m^2/s^2 ; 83431.1
            120 ft/degC * (f.tat - 15)             ; ft      ; 600
            f.tat - f.oat                          ; K       ; 5
            f.tat - f.oat                          ; degF    ; 9
            f.tat - 5                              ; degC    ; 15
            f.oat + 273.15                         ; K       ; 288.15
            f.fuel / 2.20462                       ; kg      ; 45.3592
            """)
    void aResultIsConvertedToItsUnit(String text, String unit, double expected) {
        Series series = evaluated(text, unit);

        assertThat(series.channel().unit().fromSi(series.value(0))).isCloseTo(expected, within(1e-4 * expected));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "f.roll_rate / 1 s; deg/s",
                "f.tas * f.tas; furlongs",
                "f.p / (287.05 * f.oat); kg/m3",
                "f.roll_rate; Hz",
                "f.rho; Pa"
            })
    void aResultIsNeverRelabelled(String text, String unit) {
        assertThatThrownBy(() -> evaluated(text, unit)).hasMessageContaining("cannot be written in '" + unit + "'");
    }

    @Test
    void aResultWithNoUsualUnitIsSpelledInBaseUnits() {
        assertThat(evaluated("f.roll_rate / 1 s", null).channel().unit()).hasToString("rad/s^2");
        assertThat(evaluated("f.rho * f.tas", null).channel().unit()).hasToString("kg/m^2/s");
    }

    @Test
    void compoundUnitsAreComparedAndJudgedAcrossSpellings() {
        Series truth = sampled(Channel.of("x", Units.of("deg/s2")), 0, 9, 1, time -> 10 * time);
        Series estimate = sampled(Channel.of("x", Units.of("rad/s^2")), 0, 9, 1, time -> Math.toRadians(10 * time + 1));

        CheckResult result = judged("truth = 'a.x'; estimate = 'b.x'; tolerance = '0.1 rad/s^2'", truth, estimate);

        assertThat(result.statistics().bias()).isCloseTo(1, within(1e-9));
        assertThat(result.tolerance().limit()).isCloseTo(5.72958, within(1e-5));
    }

    @Test
    void caseCountsOnlyWhereItTellsTwoUnitsApart() {
        assertThat(Stream.of("MB", "mG", "Mg").map(Units::find)).allMatch(Optional::isEmpty);
        assertThat(Stream.of("KT", "Deg", "mb", "HPA").map(Units::of))
                .containsExactly(Units.KNOT, Units.DEGREE, Units.HECTOPASCAL, Units.HECTOPASCAL);
        assertThat(Units.of("mV").convertsTo(Units.of("MV"))).isFalse();
        assertThat(Units.of("MB").convertsTo(Units.of("Mb"))).isFalse();
        assertThat(Units.of("Volts").convertsTo(Units.of("volts"))).isTrue();
        assertThat(Units.of("Mach").convertsTo(Units.of("mach"))).isTrue();
    }

    @Test
    void aColumnWhoseQuantityIsKnownSettlesTheSpellingAndSaysSo(@TempDir Path folder) {
        OutputFile.write(folder.resolve("t.csv"), "time [mS],accel_z [mG],memory [MB]\n0,-1000,512\n500,-1000,513\n");

        Recording table = Recordings.open(folder.resolve("t.csv"));

        assertThat(table.series(ACCEL_Z).value(0)).isCloseTo(-9.80665, within(1e-9));
        assertThat(table.series("memory").values()).containsExactly(512, 513);
        assertThat(table.span().end()).isEqualTo(0.5);
        assertThat(table.notes().toString()).contains("accel_z [mG] is in mg");
    }

    @Test
    void aTemperatureLessAConstantIsRefusedInAProduct() {
        assertThatThrownBy(() -> evaluated("f.p / (287.05 J/kg/K * (f.oat - 0.5))", "kg/m^3"))
                .hasMessageContaining("could be a temperature or a difference");
    }

    @Test
    void aDifferenceOfTemperaturesIsHeldToADifference() {
        Series rise = evaluated("f.tat - f.oat", null);

        assertThat(judged("channel = 'a.x'; minimum = '10 K'", rise)
                        .statistics()
                        .min())
                .isCloseTo(-5, within(1e-9));
        assertThat(judged("channel = 'a.x'; target = '9 degF'; when = 'a.x > 4 degC'", rise)
                        .statistics()
                        .bias())
                .isCloseTo(0, within(1e-9));
    }
}
