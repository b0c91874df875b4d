package io.sortie.ui.view.analysis;

import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static io.sortie.data.Units.knots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.chart.Graph;
import io.sortie.chart.KeyedGraph;
import io.sortie.chart.Theme;
import io.sortie.compare.Tolerance;
import io.sortie.data.Series;
import io.sortie.data.Units;
import io.sortie.signal.TransferFunction;
import io.sortie.ui.view.States;
import io.sortie.ui.view.analysis.SpectrumGraphs.Named;
import java.awt.Color;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Reads the graphs as a person would: from their pixels, against their axes. */
class GraphsTest {
    private static final Theme THEME = Theme.DARK;

    @Test
    void theHistogramIsInPercentWithExceedancesInRed() {
        Series errors = Signals.sampled(ROLL, 1, 100, 1, time -> degrees(time <= 20 ? 8 : 1));
        KeyedGraph graph = new ErrorGraphs(errors, Tolerance.of(degrees(5)), Units.DEGREE, THEME).histogram("all");
        assertThat(graph.remark()).contains("n 100", "bias 2.4 deg", "SD 2.8 deg", "80.0 % within");
        assertThat(highest(graph, THEME.exceedance()).distance(8, 20)).isLessThan(0.6);
        assertThat(highest(graph, THEME.colour(0)).distance(1, 80)).isLessThan(0.6);
    }

    @Test
    void oneOutlierAmongManyShowsAgainstItsChannel() {
        Series errors = Signals.sampled(ROLL, 0, 1000, 100, time -> Math.abs(time - 500) < 0.001 ? degrees(9) : 0);
        Series speed = Signals.sampled(IAS, 0, 800, 1, time -> knots(time / 5));
        KeyedGraph graph = new ErrorGraphs(errors, Tolerance.of(degrees(5)), Units.DEGREE, THEME)
                .against(speed, "ias", Units.KNOT);
        assertThat(graph.remark()).startsWith("20000 errors are left out");
        assertThat(highest(graph, THEME.exceedance()).distance(100, 9)).isLessThan(1);
    }

    @Test
    void aSineShowsItsAmplitudeInTheUnitOfTheAxis() {
        KeyedGraph graph = new SpectrumGraphs(2, THEME).spectra(shaking("mount", 0.3), Optional.empty(), false, "all");
        assertThat(graph.remark()).contains("Highest at 20 Hz");
        Point2D peak = highest(graph, THEME.colour(0));
        assertThat(peak.getX()).isCloseTo(20, within(0.5));
        assertThat(peak.getY()).isCloseTo(0.3, within(0.04));
    }

    @Test
    void halfTheAmplitudeIsSixDecibelsDown() {
        KeyedGraph graph = new SpectrumGraphs(Double.NaN, THEME).ratio(shaking("soft", 0.15), shaking("hard", 0.3));
        assertThat(highest(graph, THEME.colour(0)).getY()).isCloseTo(-6.02, within(0.05));
    }

    @Test
    void phaseIsDrawnOnlyWhereTheChannelsAreCoherent() {
        // They share a 5 Hz sine, which the first has 10 ms early, and nothing else.
        Random noise = new Random(3);
        Series early = Signals.sampled(
                ACCEL_Z, 0, 200, 50, time -> Math.sin(10 * Math.PI * (time + 0.01)) + noise.nextGaussian());
        Series truth =
                Signals.sampled(ACCEL_Z, 0, 200, 50, time -> Math.sin(10 * Math.PI * time) + noise.nextGaussian());
        CoherenceGraphs graphs =
                new CoherenceGraphs(new Named("early", early, Units.G), new Named("truth", truth, Units.G), 2, THEME);
        List<Graph.Frame> frames = new ArrayList<>();
        BufferedImage image = States.picture(
                1600,
                1000,
                2,
                canvas -> frames.add(GraphPane.draw(graphs.phase(), canvas).orElseThrow()));
        Graph.Frame frame = frames.get(0);
        assertThat(States.pixels(image, THEME.colour(0)).stream()
                        .filter(at -> frame.area().contains(at.x / 2.0, at.y / 2.0))
                        .map(at -> frame.values(at.x / 2.0, at.y / 2.0)))
                .isNotEmpty()
                .allSatisfy(values -> {
                    assertThat(values.getX()).isCloseTo(5, within(0.6));
                    assertThat(values.getY()).isCloseTo(18, within(6.0));
                });
        // A sine's power in its bin is N/6 of that of noise as strong as this, so the coherence is (16.7 / 17.7)².
        assertThat(highest(graphs.coherence(), THEME.colour(0)).getY()).isCloseTo(0.89, within(0.04));
    }

    @Test
    void unrelatedChannelsHaveNoPhase() {
        Random noise = new Random(3);
        Named one = new Named("one", Signals.sampled(ACCEL_Z, 0, 200, 50, time -> noise.nextGaussian()), Units.G);
        Named other = new Named("other", Signals.sampled(ACCEL_Z, 0, 200, 50, time -> noise.nextGaussian()), Units.G);
        KeyedGraph phase = new CoherenceGraphs(one, other, 2, THEME).phase();
        assertThat(phase.graph()).isNull();
        assertThat(phase.remark()).startsWith("There is no phase");
    }

    @Test
    void aResonancePeaksWhereTheTextbookSays() {
        // Natural frequency 2π rad/s and damping 0.1: 14.02 dB at 0.99 Hz.
        double natural = 2 * Math.PI;
        TransferFunction resonant = TransferFunction.of(
                new double[] {natural * natural}, new double[] {1, 0.2 * natural, natural * natural});
        Point2D peak = highest(new BodeGraphs(Map.of("filter", resonant), THEME).gain(), THEME.colour(0));
        assertThat(peak.getX()).isCloseTo(0.99, within(0.04));
        assertThat(peak.getY()).isCloseTo(14.02, within(0.4));
    }

    @Test
    void phaseRunsOnPastHalfATurn() {
        TransferFunction fourPoles = TransferFunction.doublePoleLowPass(1).times(TransferFunction.doublePoleLowPass(1));
        double[] hertz = DoubleStream.of(10, 30, 45, 60, 80)
                .map(lag -> Math.tan(degrees(lag)) / (2 * Math.PI))
                .toArray();
        assertThat(BodeGraphs.phases(fourPoles, hertz))
                .containsExactly(new double[] {-40, -120, -180, -240, -320}, within(1e-6));
    }

    /** A 20 Hz sine of that many g, over noise in proportion. */
    private static Named shaking(String name, double amplitude) {
        Random noise = new Random(7);
        return new Named(
                name,
                Signals.sampled(
                        ACCEL_Z,
                        0,
                        60,
                        200,
                        time -> amplitude
                                * Units.GRAVITY
                                * (Math.sin(2 * Math.PI * 20 * time) + 0.1 * noise.nextGaussian())),
                Units.G);
    }

    /** The values at the topmost pixel of about that colour inside the axes. */
    private static Point2D highest(KeyedGraph graph, Color colour) {
        List<Graph.Frame> frames = new ArrayList<>();
        BufferedImage image = States.picture(
                1600,
                1000,
                2,
                canvas -> frames.add(GraphPane.draw(graph, canvas).orElseThrow()));
        Graph.Frame frame = frames.get(0);
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                Color seen = new Color(image.getRGB(x, y));
                int distance = Math.abs(seen.getRed() - colour.getRed())
                        + Math.abs(seen.getGreen() - colour.getGreen())
                        + Math.abs(seen.getBlue() - colour.getBlue());
                if (distance < 20 && frame.area().contains(x / 2.0, y / 2.0)) {
                    return frame.values(x / 2.0, y / 2.0);
                }
            }
        }
        throw new AssertionError("nothing is drawn in " + colour);
    }
}
