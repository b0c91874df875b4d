package io.sortie.radar;

import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.geometry.Vector3;
import io.sortie.radar.fmcw.BeatSignal;
import io.sortie.radar.fmcw.Dwell;
import io.sortie.radar.fmcw.Echo;
import io.sortie.radar.fmcw.RangeDopplerMap;
import io.sortie.radar.fmcw.Reading;
import io.sortie.radar.fmcw.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** Makes the dwells of a simulated FMCW radar, and takes as many looks at the ground as one sample needs. */
record FmcwLooks(Settings settings, double maxRange) {
    static final Parameter SCATTERERS = Parameter.integer("scatterers", 2500, "Points in each footprint, for fmcw.")
            .between(1, 1_000_000);
    static final Parameter LOOKS = Parameter.integer(
                    "looks", 1, "Dwells averaged in a sample, for fmcw; auto goes by their speckle.")
            .between(1, 100)
            .or("auto")
            .defaultingTo("auto");
    static final Parameter SNR = Parameter.number(
                    "snr", Units.NONE, "Adds receiver noise, for fmcw: decibels of signal over noise.")
            .between(-60, 120);

    /** The errors from speckle, in m and m/s, at which {@code looks=auto} stops adding dwells. */
    private static final Reading LOW_SPECKLE = new Reading(2, 0.09);

    private static final int MOST_AUTOMATIC_LOOKS = 4;

    Waveform waveform() {
        return Waveform.STANDARD.withMaxRange(maxRange);
    }

    List<Vector3> scatterers(Scene scene, int beam, RandomGenerator random) {
        return scene.scatterers(beam, (int) settings.integer(SCATTERERS), random);
    }

    Dwell dwell(Scene scene, int beam, RandomGenerator random) {
        List<Reading> targets = scatterers(scene, beam, random).stream()
                .map(point -> scene.readingOf(beam, point))
                .toList();
        BeatSignal signal = BeatSignal.of(waveform(), targets);
        return new Dwell(
                scene.aircraft().time(),
                beam,
                settings.has(SNR) ? signal.withNoise(settings.number(SNR), random) : signal);
    }

    /**
     * One sample's echoes. A steep or forward beam fills few cells, and one map leaves much speckle. A radar has time for
     * more in the {@code period} seconds between samples.
     */
    List<Echo> echoes(Scene scene, int beam, double period, RandomGenerator random, Consumer<Dwell> dwells) {
        boolean auto = settings.is(LOOKS, "auto");
        double most = auto
                ? Math.min(MOST_AUTOMATIC_LOOKS, Math.floor(period / waveform().dwell()))
                : settings.integer(LOOKS);
        List<Echo> echoes = new ArrayList<>();
        for (int look = 0; look < Math.max(1, most); look++) {
            Dwell dwell = dwell(scene, beam, random);
            dwells.accept(dwell);
            RangeDopplerMap.of(dwell.signal()).echo().ifPresent(echoes::add);
            if (auto && (echoes.isEmpty() || isLow(Echo.mean(echoes).speckle()))) {
                break;
            }
        }
        return echoes;
    }

    private static boolean isLow(Reading speckle) {
        return speckle.range() < LOW_SPECKLE.range() && speckle.doppler() < LOW_SPECKLE.doppler();
    }
}
