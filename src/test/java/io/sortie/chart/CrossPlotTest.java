package io.sortie.chart;

import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static io.sortie.data.Units.knots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.card.Analysis;
import io.sortie.card.Cards;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.UnitSystem;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Reads the plots as a person would: from their pixels, against their axes. */
class CrossPlotTest {
    private static final Theme THEME = Theme.LIGHT;
    private static final int SIDE_PIXELS = 800;

    /** A knot for each second, so that a place across is also a time. */
    private static final Series SPEED = Signals.sampled(IAS, 0, 100, 1, time -> knots(time));

    private static final Series BANK = Signals.sampled(ROLL, 0, 100, 20, time -> degrees(time / 2));

    private record Seen(KeyedGraph keyed, Graph.Frame frame, BufferedImage image) {
        List<Point2D> in(Color colour) {
            return IntStream.range(0, SIDE_PIXELS * SIDE_PIXELS)
                    .mapToObj(i -> new java.awt.Point(i % SIDE_PIXELS, i / SIDE_PIXELS))
                    .filter(at -> frame.area().contains(at) && image.getRGB(at.x, at.y) == colour.getRGB())
                    .map(at -> frame.values(at.x + 0.5, at.y + 0.5))
                    .toList();
        }

        void spans(Color colour, double from, double to) {
            DoubleSummaryStatistics across =
                    in(colour).stream().mapToDouble(Point2D::getX).summaryStatistics();
            assertThat(new double[] {across.getMin(), across.getMax()})
                    .containsExactly(new double[] {from, to}, within(0.6));
        }
    }

    @Test
    void oneOutlierAmongMillionsIsSeenAndLeadsToItsTime() {
        Series bank = Signals.sampled(ROLL, 0, 100, 20_000, time -> Math.abs(time - 61.2345) < 1e-5 ? degrees(40) : 0);
        Seen seen = see(analysis("", SPEED, bank));
        assertThat(seen.in(THEME.colour(0)).stream().filter(at -> at.getY() > 1))
                .isNotEmpty()
                .allMatch(at -> at.distance(61.2, 40) < 0.6);
        assertThat(seen.keyed
                        .graph()
                        .timeNear(seen.frame, seen.frame.place(61, 39.8), 12)
                        .orElseThrow())
                .isCloseTo(61.2345, within(1e-6));
        assertThat(seen.keyed.graph().timeNear(seen.frame, seen.frame.place(20, 20), 12))
                .isEmpty();
        assertThat(seen.frame.across().label()).isEqualTo("a.ias [kt]");
        assertThat(seen.frame.up().label()).isEqualTo("b.roll [deg]");
    }

    @Test
    void theSlowerChannelsOutlierIsDrawnWhereItWasMeasured() {
        Series speed = Signals.sampled(IAS, 0.25, 99.25, 1, time -> knots(time == 50.25 ? 100 : 0));
        see(analysis("", speed, Signals.sampled(ROLL, 0, 100, 2, time -> 0))).spans(THEME.colour(0), 0, 100);
    }

    @Test
    void nothingIsDrawnAcrossAGapAndWhatIsLeftOutIsCounted() {
        Series holed = SPEED.map(IAS, (time, value) -> time > 40 && time < 60 ? Double.NaN : value);
        Series bank = BANK.map(ROLL, (time, value) -> time == 50 ? degrees(70) : value);
        Seen seen = see(analysis("[[check]]\nchannel = 'b.roll'\nmaximum = 60", holed, bank));
        assertThat(seen.in(THEME.colour(0))).isNotEmpty().noneMatch(at -> at.getX() > 40.6 && at.getX() < 59.4);
        assertThat(seen.keyed.remark())
                .endsWith("n 1602. Left out where the other channel has no data: 399, 1 of them out of limits.");
    }

    @Test
    void limitsOnBothChannelsMakeABoxAndOnlyWhatIsOutsideItIsRed() {
        Seen seen = see(analysis("""
                [[check]]
                channel = "a.ias"
                minimum = "-20 kt"
                maximum = "80.5 kt"
                [[check]]
                channel = "b.roll"
                minimum = -10
                maximum = 60
                """, SPEED, BANK));
        seen.spans(THEME.exceedance(), 80.5, 100);
        seen.spans(THEME.text(), -20, 80.5);
        assertThat(seen.in(THEME.text()))
                .allMatch(at -> at.getY() > -10.3 && at.getY() < 60.3)
                .anyMatch(at -> at.getY() > 59.7)
                .anyMatch(at -> at.getY() < -9.7);
    }

    @Test
    void aLimitMakesRedOnlyWhereItCounts() {
        see(analysis("[[check]]\nchannel = 'b.roll'\nmaximum = 10\nwhen = 'a.ias < 45 kt'", SPEED, BANK))
                .spans(THEME.exceedance(), 20, 45);
        see(analysis(point("Turn", 30, 70) + "[[point.check]]\nchannel = 'b.roll'\nmaximum = 25", SPEED, BANK))
                .spans(THEME.exceedance(), 50, 70);
        assertThat(see(analysis("[[check]]\nchannel = 'b.roll'\ntarget = 0\ntolerance = 1", SPEED, BANK))
                        .in(THEME.exceedance()))
                .isEmpty();
    }

    @Test
    void eachTestPointHasItsColourAndKeepsItInAnySpan() {
        Analysis analysis =
                analysis(point("Long", 10, 50) + point("Inside", 20, 30) + point("Last", 70, 90), SPEED, BANK);
        Seen seen = see(analysis);
        seen.spans(THEME.colour(0), 10, 50);
        seen.spans(THEME.colour(1), 20, 30);
        seen.spans(THEME.colour(2), 70, 90);
        assertThat(seen.keyed.key())
                .extracting(Map.Entry::getKey)
                .containsExactly("outside test points", "Long", "Inside", "Last");
        Seen last = see(plot(analysis, new Span(60, 100), true));
        assertThat(last.keyed.key()).containsExactly(Map.entry("Last", THEME.colour(2)));
        assertThat(last.frame.across().low()).isBetween(68.0, 70.0);
    }

    @Test
    void aHeadingAboutNorthIsOneCloudInsideItsSector() {
        Series heading = Signals.sampled(HEADING, 0, 100, 20, time -> HEADING.wrapped(degrees(time / 4 - 10)));
        assertThat(see(analysis("", heading, BANK)).frame.across().high()).isBetween(15.0, 18.0);
        Seen seen = see(analysis("[[check]]\nchannel = 'a.heading'\nminimum = 345\nmaximum = 10", heading, BANK));
        double north = seen.frame
                .values(seen.keyed.graph().place(seen.frame, 0, 0).getX(), 0)
                .getX();
        seen.spans(THEME.colour(0), north - 10, north + 10);
        seen.spans(THEME.exceedance(), north + 10, north + 15);
        seen.spans(THEME.text(), north - 15, north + 10);
    }

    @Test
    void aLoggersNoValueAndAConstantStillHaveAxes() {
        Series wild = SPEED.map(IAS, (time, value) -> time == 50 ? Double.MAX_VALUE : value);
        assertThat(see(analysis("", wild, BANK.holding(0))).in(THEME.colour(0))).anyMatch(at -> at.getX() > 1e299);
    }

    @Test
    void withNothingInCommonItSaysWhy() {
        Analysis apart = analysis("", SPEED, BANK.shifted(200));
        assertThat(plot(apart, new Span(0, 100), false).remark()).endsWith("b.roll has no data.");
        assertThat(plot(apart, new Span(0, 300), false).remark()).endsWith("where the other has data.");
    }

    private static String point(String name, double start, double end) {
        return "[[point]]\nname = '" + name + "'\nstart = " + start + "\nend = " + end + "\n";
    }

    private static Analysis analysis(String card, Series x, Series y) {
        return Analysis.of(
                Cards.parse("[source.a]\nfile = 'a'\n[source.b]\nfile = 'b'\n" + card, Path.of("card.toml")),
                Map.of("a", Recording.of("a", x), "b", Recording.of("b", y)));
    }

    private static KeyedGraph plot(Analysis analysis, Span span, boolean onlyPoints) {
        return new CrossPlot("a." + analysis.recording("a").channelNames().get(0), "b.roll", true, onlyPoints)
                .over(analysis, span, TimeScale.secondsFrom(0), UnitSystem.AVIATION, THEME);
    }

    private static Seen see(Analysis analysis) {
        return see(plot(analysis, new Span(0, 100), false));
    }

    private static Seen see(KeyedGraph graph) {
        BufferedImage image = new BufferedImage(SIDE_PIXELS, SIDE_PIXELS, BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        return new Seen(graph, graph.draw(g, THEME, SIDE_PIXELS, SIDE_PIXELS).orElseThrow(), image);
    }
}
