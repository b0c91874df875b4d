package io.sortie.chart;

import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.Signals;
import io.sortie.compare.Comparison;
import io.sortie.compare.Tolerance;
import io.sortie.data.Channels;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Units;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PainterTest {
    private static final Theme THEME = Theme.LIGHT;

    private final Painter painter = new Painter();
    private final BufferedImage image = new BufferedImage(700, 400, BufferedImage.TYPE_INT_RGB);

    private static Figure figure(Series series) {
        return Figure.of(List.of(Plot.of("value", List.of(new Curve("value", series, 0)))));
    }

    private List<PlotArea> draw(Figure figure) {
        return painter.fill(figure, image, 1, List.of());
    }

    /** Whether a pixel within that distance leans clearly towards a colour, rather than white or grey. */
    private boolean inked(double x, double y, int reach, Color colour) {
        for (int column = (int) x - reach; column <= x + reach; column++) {
            for (int row = (int) y - reach; row <= y + reach; row++) {
                Color pixel = new Color(image.getRGB(column, row));
                if ((pixel.getBlue() - pixel.getRed()) / (double) (colour.getBlue() - colour.getRed()) > 0.4) {
                    return true;
                }
            }
        }
        return false;
    }

    @Test
    void aOneSampleSpikeShowsAtEveryZoom() {
        double spike = 12_345.67;
        Random random = new Random(1);
        Figure figure = figure(Signals.sampled(
                Channels.ALTITUDE,
                0,
                36_000,
                100,
                time -> Math.abs(time - spike) < 0.001 ? 100 : random.nextGaussian()));

        for (double width = 36_000; width > 0.03; width /= 2.3) {
            PlotArea area = draw(figure.showing(new Span(spike - 0.34 * width, spike + 0.66 * width)))
                    .get(0);

            assertThat(inked(area.x(spike), area.y(99), 2, THEME.colour(0)))
                    .as("spike in %s s", width)
                    .isTrue();
            assertThat(inked(area.x(spike) + 40, area.y(99), 2, THEME.colour(0)))
                    .isFalse();
        }
    }

    @Test
    void aHeadingCrossesNorthWithoutAStreak() {
        PlotArea area = draw(figure(Signals.sampled(Channels.HEADING, 0, 200, 50, time -> degrees(3 * time))))
                .get(0);

        assertThat(inked(area.x(60), area.y(degrees(180)), 1, THEME.colour(0))).isTrue();
        assertThat(inked(area.x(180), area.y(degrees(180)), 1, THEME.colour(0))).isTrue();
        assertThat(inked(area.x(120), area.y(degrees(180)), 20, THEME.colour(0)))
                .isFalse();
    }

    @Test
    void aHeadingNearNorthGetsAnAxisAroundNorth() {
        PlotArea area = draw(figure(Signals.everySecond(Channels.HEADING, 352, 358, 3, 8)))
                .get(0);

        assertThat(area.high() - area.low()).isLessThan(degrees(20));
        assertThat(new ValueRange(area.low(), area.high())
                        .ticks(Units.DEGREE, Channels.HEADING, 4)
                        .values())
                .containsExactly("355", "0", "5");
    }

    @Test
    void aGapStaysEmptyAndALoneSampleShows() {
        PlotArea area = draw(figure(Signals.sampled(
                        Channels.ALTITUDE, 0, 100, 10, time -> time > 30 && time < 70 && time != 50 ? Double.NaN : 5)))
                .get(0);

        assertThat(inked(area.x(40), area.y(5), 10, THEME.colour(0))).isFalse();
        assertThat(inked(area.x(50), area.y(5), 1, THEME.colour(0))).isTrue();
    }

    @Test
    void onlyWhatExceedsTheToleranceIsRed() {
        Comparison comparison = Comparison.of(
                Signals.sampled(Channels.ROLL, 0, 100, 10, time -> 0),
                Signals.sampled(Channels.ROLL, 0, 100, 10, time -> degrees(time > 60 && time < 70 ? 8 : 4)));

        List<PlotArea> areas =
                draw(Figure.of(Plot.comparing("truth", Map.of("estimate", comparison), Tolerance.of(degrees(5)))));

        PlotArea strip = areas.get(1);
        assertThat(inked(strip.x(65), strip.y(degrees(8)), 1, THEME.exceedance()))
                .isTrue();
        assertThat(inked(strip.x(65), strip.bottom() - 2, 0, THEME.exceedance()))
                .isTrue();
        assertThat(inked(strip.x(30), strip.y(degrees(4)), 3, THEME.exceedance()))
                .isFalse();
        assertThat(inked(strip.x(30), strip.bottom() - 2, 0, THEME.exceedance()))
                .isFalse();
        assertThat(new Color(image.getRGB(
                        (int) areas.get(0).x(33), (int) areas.get(0).y(degrees(-2.7)))))
                .isEqualTo(THEME.band());
    }

    @Test
    void emptyFlatAndAbsurdSeriesStillDraw() {
        for (double[] values :
                new double[][] {{}, {7}, {0, 0}, {1e15, 1e15}, {-Double.MAX_VALUE, 1}, {1e-300, 2e-300}}) {
            PlotArea area = draw(figure(
                            Series.of(Channels.ALTITUDE, Arrays.copyOf(new double[] {0, 1}, values.length), values)))
                    .get(0);

            assertThat(area.high()).isGreaterThan(area.low());
        }
    }

    @Test
    void timesOfDayRoundAsAWhole() {
        TimeScale utc = new TimeScale(0, true);

        assertThat(utc.format(1_700_006_399.996, 2)).isEqualTo("00:00:00.00");
        assertThat(utc.ticks(new Span(1_700_000_000, 1_700_000_100), 4).values())
                .containsExactly("22:13:30", "22:14:00", "22:14:30", "22:15:00");
    }
}
