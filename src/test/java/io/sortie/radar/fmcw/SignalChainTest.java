package io.sortie.radar.fmcw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.geometry.Vector3;
import io.sortie.radar.Flights;
import io.sortie.radar.RadarSimulator;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalChainTest {
    private static final Waveform RADAR = Waveform.STANDARD;

    @Test
    void theStandardWaveformHasThePublishedBins() {
        assertThat(RADAR.rangeBin()).isCloseTo(9.99, within(0.005));
        assertThat(RADAR.dopplerBin()).isCloseTo(0.0747, within(0.00005));
        assertThat(RADAR.wrapSpeed()).isCloseTo(38.195, within(0.001));
        assertThat(RADAR.dwell()).isCloseTo(0.209, within(0.0005));
    }

    @Test
    void theFastSignalIsTheDirectSum() {
        SplittableRandom random = new SplittableRandom(3);
        List<Reading> scatterers = Stream.concat(
                        Stream.of(new Reading(3, 120), new Reading(4999, -200)),
                        Stream.generate(() -> new Reading(random.nextDouble(20, 5000), random.nextDouble(-120, 120))))
                .limit(60)
                .toList();

        BeatSignal fast = BeatSignal.of(RADAR, scatterers);

        double error = 0;
        double power = 0;
        for (int sweep : new int[] {0, 63, 64, 500, 1021}) {
            for (int n = 0; n < RADAR.samples(); n++) {
                double direct = directSum(scatterers, sweep, n / 10e6);
                error += Math.pow(fast.sample(sweep, n) - direct, 2);
                power += direct * direct;
            }
        }
        assertThat(10 * Math.log10(error / power)).isLessThan(-50);
    }

    @ParameterizedTest
    @CsvSource({"1234, 12.3", "800, 38.19", "2500, 63", "300, -101", "4900, 190"})
    void onePointIsFoundWithItsWrapAndRangeShiftUndone(double range, double doppler) {
        Echo echo = RangeDopplerMap.of(BeatSignal.of(RADAR, List.of(new Reading(range, doppler))))
                .echo()
                .orElseThrow();

        assertThat(echo.reading().range()).isCloseTo(range, within(0.5));
        assertThat(echo.reading().doppler()).isCloseTo(doppler, within(0.01));
        assertThat(echo.apparent().range()).isCloseTo(range - 0.1308 * doppler, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"50, 40, ''", "116, 40, ''", "116, 60, -10", "116, 80, ''"})
    void theWholeChainGivesTheFootprintsMeansAlsoAboveTheWrap(double speed, int depression, String snr) {
        Recording flight =
                Flights.steady(1000, 5, 2, 0, new Vector3(speed, 4, -1)).within(new Span(0, 0.5));
        Recording geometric = new RadarSimulator(flight, Flights.settings("depression=" + depression))
                .run()
                .measured();

        Recording chain = new RadarSimulator(
                        flight, Flights.settings("depression=" + depression, "signal=fmcw", "snr=" + snr))
                .run()
                .measured();

        for (int beam = 1; beam <= 4; beam++) {
            assertThat(chain.series(Channels.range(beam)).value(0))
                    .isCloseTo(geometric.series(Channels.range(beam)).value(0), within(10.0));
            assertThat(chain.series(Channels.doppler(beam)).value(0))
                    .isCloseTo(geometric.series(Channels.doppler(beam)).value(0), within(0.4));
        }
    }

    @Test
    void noiseAloneAndSilenceAreNoEcho() {
        BeatSignal buried =
                BeatSignal.of(RADAR, List.of(new Reading(1000, 10))).withNoise(-80, new SplittableRandom(1));

        assertThat(RangeDopplerMap.of(buried).echo()).isEmpty();
        assertThat(RangeDopplerMap.of(BeatSignal.of(RADAR, List.of())).echo()).isEmpty();
    }

    @Test
    void oneBadWalkDoesNotMoveATrackAndABadStartDoesNotLast() {
        assertThat(tracked(Double.NaN, 60, 60, -10, 60)).allMatch(doppler -> Math.abs(doppler - 60) < 0.1);
        assertThat(tracked(Double.NaN, -10, 60, 60, 60).get(2)).isCloseTo(60, within(0.1));
        assertThat(tracked(70, 15).get(0)).isCloseTo(60, within(0.1));
    }

    @Test
    void aWalkBetweenTwoWrapsIsInDoubtUnlessTheBeamHasAHistory() {
        Reading wrapped = new Reading(1000, 60 - 2 * RADAR.wrapSpeed());
        Echo clear = new Echo(RADAR, wrapped, new Reading(1, 0.1), 58, 5);
        Echo vague = new Echo(RADAR, wrapped, new Reading(1, 0.1), 18, 25);
        List<Note> notes = new ArrayList<>();
        Receiver receiver = new Receiver(beam -> Double.NaN, notes::add);

        receiver.measure(0, 1, List.of(clear));

        assertThat(receiver.measure(30, 1, List.of(vague)).orElseThrow().doppler())
                .isCloseTo(60, within(0.1));
        assertThat(receiver.measure(30, 2, List.of(vague))).isEmpty();
        assertThat(notes).singleElement().asString().contains("speed-hint", "beam 2");
    }

    private static List<Double> tracked(double hint, double... walks) {
        EchoTracker tracker = new EchoTracker(hint);
        Reading wrapped = new Reading(1000, 60 - 2 * RADAR.wrapSpeed());
        return IntStream.range(0, walks.length)
                .mapToObj(i -> tracker.next(i, new Echo(RADAR, wrapped, new Reading(1, 0.1), walks[i], 5))
                        .doppler())
                .toList();
    }

    /** The thesis's equations 5-3 and 5-4, with its numbers. */
    private static double directSum(List<Reading> scatterers, int k, double t) {
        double c = 299_792_458;
        double period = 1 / 4892.4;
        double sum = 0;
        for (Reading scatterer : scatterers) {
            double rate = -scatterer.doppler();
            double first = scatterer.range() - rate * period * 1021 / 2;
            double shift = 2 * rate * 9.6e9 / c;
            double delay = 2 * (first + rate * k * period) / c;
            sum += Math.sin(
                    2 * Math.PI * (9.6e9 * 2 * first / c + k * shift * period + (shift + 15e6 * delay / period) * t));
        }
        return sum;
    }
}
