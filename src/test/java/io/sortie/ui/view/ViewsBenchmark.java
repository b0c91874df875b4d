package io.sortie.ui.view;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEAD_PITCH;
import static io.sortie.data.Channels.HEAD_ROLL;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;

import io.sortie.Signals;
import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Check;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.ui.view.analysis.GraphWork;
import io.sortie.ui.view.hud.HudWork;
import io.sortie.ui.view.instrument.InstrumentWork;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * What the views cost at 36,000 and at 3.6 million samples a series, on a made-up orbit at 200 Hz.
 *
 * <p>A frame is all four instruments at 270 x 150, with the cursor moved as replay at 32 times moves it. The track's
 * map, the histogram, the error against a channel, the spectra and the cross-plot are redone only when their data or span changes. All
 * of it runs off the JavaFX thread. Each figure is the median of its repeats, the first of which warm up.
 */
final class ViewsBenchmark {
    private ViewsBenchmark() {}

    public static void main(String[] args) {
        Map<String, List<Double>> rows = new LinkedHashMap<>();
        for (int samples : new int[] {36_000, 3_600_000}) {
            measure(samples / 200.0)
                    .forEach((name, millis) ->
                            rows.computeIfAbsent(name, key -> new ArrayList<>()).add(millis));
        }
        System.out.printf(Locale.ROOT, "%-26s %10s %10s %7s%n", "milliseconds", "36,000", "3,600,000", "ratio");
        rows.forEach((name, millis) -> System.out.printf(
                Locale.ROOT,
                "%-26s %10.1f %10.1f %7.1f%n",
                name,
                millis.get(0),
                millis.get(1),
                millis.get(1) / millis.get(0)));
    }

    private static Map<String, Double> measure(double seconds) {
        Random noise = new Random(1);
        Series roll =
                Signals.sampled(ROLL, 0, seconds, 200, time -> 0.5 * Math.sin(time / 9) + 0.01 * noise.nextGaussian());
        Series pitch = roll.as(PITCH);
        Series latitude = roll.map(LATITUDE, (time, value) -> 0.7 + 1e-3 * Math.sin(20 * time / seconds));
        Series longitude = roll.map(LONGITUDE, (time, value) -> 1e-3 * Math.cos(19 * time / seconds));
        Analysis analysis = States.analysis(
                Card.titled(""),
                Recording.of(
                        "flight",
                        roll,
                        pitch,
                        latitude,
                        longitude,
                        roll.as(HEAD_ROLL),
                        roll.as(HEAD_PITCH),
                        roll.as(HEADING),
                        roll.as(ALTITUDE),
                        roll.as(IAS)));
        InstrumentWork instruments = new InstrumentWork(latitude, longitude);

        Map<String, Double> millis = new LinkedHashMap<>();
        millis.put("a frame of instruments", median(400, frame -> {
            ViewState state = States.at(frame * 32 / 60.0 % seconds, analysis);
            CursorValues values = CursorValues.of(state, "flight");
            draw(HudWork.frame(values));
            instruments.frame(state, values).forEach(ViewsBenchmark::draw);
        }));
        millis.put("the track's map", median(15, i -> draw(canvas -> instruments.makeMap())));
        millis.put("histogram", median(3, i -> draw(GraphWork.histogram(roll))));
        millis.put("error against a channel", median(3, i -> draw(GraphWork.against(roll, pitch))));
        millis.put("spectrum", median(3, i -> draw(GraphWork.spectrum(roll))));
        millis.put("phase and coherence", median(3, i -> draw(GraphWork.phase(roll, pitch))));
        Analysis twoClocks = States.analysis(
                Card.titled("")
                        .with(Check.of(Check.Kind.LIMITS)
                                .with(Check.CHANNEL, "flight.roll")
                                .with(Check.MAXIMUM, "25 deg")),
                Recording.of("flight", roll, latitude),
                Recording.of("other", latitude.shifted(0.001)));
        millis.put("cross-plot, one time base", median(5, i -> draw(GraphWork.cross(twoClocks, "flight.latitude"))));
        millis.put("cross-plot, two time bases", median(5, i -> draw(GraphWork.cross(twoClocks, "other.latitude"))));
        return millis;
    }

    private static void draw(Consumer<Canvas> drawing) {
        States.picture(270, 150, 1, drawing);
    }

    private static double median(int repeats, IntConsumer work) {
        return IntStream.range(0, repeats)
                .mapToDouble(i -> {
                    long start = System.nanoTime();
                    work.accept(i);
                    return (System.nanoTime() - start) / 1e6;
                })
                .sorted()
                .toArray()[repeats / 2];
    }
}
