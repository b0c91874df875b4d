package io.sortie.ui.view.instrument;

import static io.sortie.data.Channels.ACCEL_Y;
import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Units.degrees;
import static io.sortie.ui.view.States.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Check;
import io.sortie.card.Estimate;
import io.sortie.chart.Theme;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.UnitSystem;
import io.sortie.geometry.Geodetic;
import io.sortie.ui.view.CursorValues;
import io.sortie.ui.view.States;
import io.sortie.ui.view.ViewState;
import io.sortie.ui.view.instrument.Track.Positions;
import java.awt.Color;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InstrumentsTest {
    /** Metres in a degree of latitude at the equator, on WGS 84. */
    private static final double DEGREE = 110_574.3;

    @Test
    void theNewestSampleStandsOnlyUntilTheNextIsOverdue() {
        Series fast = steady(IAS, 40);
        assertThat(CursorValues.valueAt(fast, 10.2, false)).isEqualTo(40);
        assertThat(CursorValues.valueAt(fast, 10.4, false)).isNaN();
        assertThat(CursorValues.valueAt(fast, 10.4, true)).isEqualTo(40);
        assertThat(CursorValues.valueAt(fast, 10.6, true)).isNaN();
        Series slow = Signals.sampled(IAS, 0, 10, 1, time -> 40);
        assertThat(CursorValues.valueAt(slow, 12, true)).isEqualTo(40);
        assertThat(CursorValues.valueAt(slow, 13, true)).isNaN();
        assertThat(CursorValues.valueAt(withGap(fast, 4, 6), 5, true)).isNaN();
    }

    @Test
    void aHeldSampleIsComparedWithTheTruthOfItsOwnInstant() {
        CursorValues truth = States.values(9.8, Signals.sampled(ROLL, 0, 10, 10, time -> degrees(3 * time)));
        CursorValues slow = States.values(9.8, Signals.sampled(ROLL, 0, 9, 1, time -> degrees(3 * time + 1)));
        assertThat(slow.error(truth, ROLL)).isCloseTo(degrees(1), within(1e-9));
    }

    @Test
    void aLiveTrackIsDrawnAgainOnceItHasGrown() {
        Positions whole = northbound(0);
        DoubleFunction<Positions> until =
                end -> new Positions(whole.latitude().within(new Span(0, end)), whole.longitude());
        assertThat(until.apply(100).isNearly(until.apply(101))).isTrue();
        assertThat(until.apply(100).isNearly(until.apply(103))).isFalse();
        assertThat(whole.isNearly(northbound(30))).isFalse();
    }

    @Test
    void rolesFollowTheChecksUntilTheUserChooses() {
        ViewState state = States.at(
                5,
                States.analysis(
                        Card.titled("").with(Check.of("span.roll", "unit.roll")),
                        Recording.of("spare", steady(ROLL, 3)),
                        Recording.of("unit", steady(ROLL, 2)),
                        Recording.of("span", steady(ROLL, 1))));
        SourceSelector truth = SourceSelector.of("Truth", ROLL);
        SourceSelector estimate = truth.rival("Estimate");
        assertThat(List.of(truth.name(state), estimate.name(state))).containsExactly("span", "unit");
        estimate.choose("spare");
        assertThat(estimate.name(state)).isEqualTo("spare");
        estimate.choose("one of another card");
        assertThat(estimate.name(state)).isEqualTo("unit");
    }

    @Test
    void withNoRecordedAttitudeAnEstimateWithPitchComesFirst() {
        Analysis analysis = States.analysis(
                Card.titled("")
                        .with(Estimate.of("bank", "gps-bank", "phone"))
                        .with(Estimate.of("tilt", "tilt", "phone")),
                Recording.of(
                        "phone",
                        steady(TRACK, 90),
                        steady(GROUND_SPEED, 50),
                        steady(Channels.ACCEL_X, 0),
                        steady(Channels.ACCEL_Y, 0),
                        steady(Channels.ACCEL_Z, -9.8)));
        assertThat(SourceSelector.of("Aircraft", ROLL).name(States.at(5, analysis)))
                .isEqualTo("tilt");
    }

    @Test
    void anEstimateNamesTheSourceItBorrowsFrom() {
        Analysis analysis = States.analysis(
                Card.titled("").with(Estimate.of("bank", "gps-bank", "gps")),
                Recording.of("gps", steady(TRACK, 90), steady(GROUND_SPEED, 50), steady(PITCH, 2)));
        CursorValues values = CursorValues.of(States.at(5, analysis), "bank").withInputs();
        assertThat(values.value(ROLL)).isCloseTo(0, within(1e-6));
        assertThat(values.label()).isEqualTo("bank");
        assertThat(values.value(PITCH)).isEqualTo(degrees(2));
        assertThat(values.label()).isEqualTo("bank + gps");
    }

    @Test
    void theSlipBallRollsToTheLowWingAndAveragesEightReadings() {
        // At rest, 5° right wing down, with a vibration that eight readings cancel.
        Series sideways = Signals.sampled(
                ACCEL_Y, 0, 10, 8, time -> -9.81 * Math.sin(degrees(5)) + 3 * Math.cos(2 * Math.PI * time));
        CursorValues parked = States.values(5, sideways, steady(ACCEL_Z, -9.81 * Math.cos(degrees(5))));
        assertThat(AttitudeDial.slipAngle(parked)).isCloseTo(degrees(5), within(1e-9));
    }

    @Test
    void theEstimatesHorizonRisesOnTheRightInARightBank() {
        CursorValues truth = States.values(5, steady(ROLL, 0), steady(PITCH, 0));
        CursorValues estimate = States.values(5, steady(ROLL, 30), steady(PITCH, 0));
        List<java.awt.Point> line = States.pixels(
                        States.picture(800, 400, 1, new AttitudeDial(truth, estimate, truth)::draw),
                        estimate.colour(Theme.DARK))
                .stream()
                .filter(at -> at.x < 445)
                .sorted(Comparator.comparingInt(at -> at.x))
                .toList();
        java.awt.Point left = line.get(0);
        java.awt.Point right = line.get(line.size() - 1);
        assertThat(Math.atan2(left.y - right.y, right.x - left.x)).isCloseTo(degrees(30), within(degrees(1)));
    }

    @Test
    void aLongTrackIsThinnedButKeepsItsEndsItsGapAndItsError() {
        Positions truth = northbound(0);
        Positions estimate = new Positions(withGap(northbound(30).latitude(), 400, 401), truth.longitude());
        List<Track.Fix> fixes =
                Track.of(estimate, truth, new Geodetic(0, 0, 0), Span.ALL).fixes();
        assertThat(fixes)
                .hasSizeBetween(2000, 4100)
                .allSatisfy(fix -> assertThat(fix.error()).isCloseTo(30, within(0.01)));
        assertThat(fixes.get(fixes.size() - 1).north()).isCloseTo(10_030, within(0.1));
        assertThat(fixes.stream().filter(fix -> !fix.joined()).map(fix -> Math.round(fix.time())))
                .containsExactly(0L, 401L);
    }

    @Test
    void theMapIsNorthUpAndAClickFindsTheTime() {
        TrackMap map = new TrackMap(
                new TrackMap.Subject(northbound(0), Positions.NONE, Span.ALL, UnitSystem.SI, Theme.DARK, 400, 300, 2));
        Point2D start = map.place(new Geodetic(0, 0, 0));
        Point2D later = map.place(Geodetic.ofDegrees(2500 / DEGREE, 0, 0));
        assertThat(later.getY()).isLessThan(start.getY());
        assertThat(map.place(Geodetic.ofDegrees(0, 0.01, 0)).getX()).isGreaterThan(start.getX());
        assertThat(map.timeAt(later.getX() + 5, later.getY()).orElseThrow()).isCloseTo(250, within(0.5));
        assertThat(map.timeAt(5, 5)).isEmpty();
    }

    @Test
    void fromBehindTheRightWingIsLowInARightBank() {
        CursorValues banked = States.values(5, steady(ROLL, 40), steady(PITCH, 0));
        BufferedImage image = States.picture(400, 400, 1, canvas -> new PoseDrawing(0, 0).airframe(canvas, banked));
        IntFunction<Double> wingAt = x -> IntStream.range(40, 360)
                .filter(y -> new Color(image.getRGB(x, y)).getRed() > 90)
                .average()
                .orElseThrow();
        assertThat(wingAt.apply(290) - wingAt.apply(110)).isCloseTo(180 * Math.tan(degrees(40)), within(10.0));
    }

    /** At 10 m/s from the equator for 1000 s, that many metres ahead. */
    private static Positions northbound(double ahead) {
        return new Positions(
                Signals.sampled(LATITUDE, 0, 1000, 50, time -> degrees((10 * time + ahead) / DEGREE)),
                Signals.sampled(LONGITUDE, 0, 1000, 50, time -> 0));
    }

    private static Series withGap(Series series, double from, double to) {
        return series.map(series.channel(), (time, value) -> time > from && time < to ? Double.NaN : value);
    }
}
