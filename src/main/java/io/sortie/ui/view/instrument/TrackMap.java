package io.sortie.ui.view.instrument;

import io.sortie.chart.Theme;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.data.Units;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.CursorValues;
import io.sortie.ui.view.ViewState;
import io.sortie.ui.view.instrument.Track.Fix;
import io.sortie.ui.view.instrument.Track.Positions;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Two tracks on a map, north up. They are drawn once, and each frame adds only the aircraft. */
final class TrackMap {
    /** All that the tracks' picture depends on. */
    record Subject(
            Positions truth,
            Positions estimate,
            Span span,
            UnitSystem units,
            Theme theme,
            double width,
            double height,
            double density) {
        /** Whether its map will do for another, whose live tracks may have grown a little. */
        boolean servesFor(Subject later) {
            return truth.isNearly(later.truth)
                    && estimate.isNearly(later.estimate)
                    && new Subject(later.truth, later.estimate, span, units, theme, width, height, density)
                            .equals(later);
        }
    }

    /** From no error to the largest: ordered in lightness, safe for colour-blind readers, and with no red. */
    private static final List<Color> ON_DARK = List.of(new Color(0x3b6fe0), new Color(0x21b5a8), new Color(0xfde725));

    private static final List<Color> ON_LIGHT = List.of(new Color(0x6cc5f0), new Color(0x2a62c9), new Color(0x5b0a78));
    private static final int SHADES = 16;

    /** In metres: a parked aircraft's noise should not fill the map. */
    private static final double LEAST_EXTENT = 50;

    final Subject subject;

    private final Geodetic origin;
    private final Track truth;
    private final Track estimate;
    private final double largestError;
    private final double em;
    private final double perMetre;
    private final Point2D originAt;
    private final BufferedImage tracks;

    TrackMap(Subject subject) {
        this.subject = subject;
        origin = subject.truth.first().or(subject.estimate::first).orElse(new Geodetic(0, 0, 0));
        truth = Track.of(subject.truth, Positions.NONE, origin, subject.span);
        estimate = Track.of(subject.estimate, subject.truth, origin, subject.span);
        largestError = estimate.fixes().stream()
                .mapToDouble(Fix::error)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        em = Math.round(Canvas.clamp(Math.min(subject.height, subject.width) / 30, 10, 14));
        DoubleSummaryStatistics east = fixes().mapToDouble(Fix::east).summaryStatistics();
        DoubleSummaryStatistics north = fixes().mapToDouble(Fix::north).summaryStatistics();
        perMetre = Math.min(
                Math.max(1, subject.width - 3 * em) / Math.max(LEAST_EXTENT, east.getMax() - east.getMin()),
                Math.max(1, subject.height - 4.4 * em) / Math.max(LEAST_EXTENT, north.getMax() - north.getMin()));
        originAt = new Point2D.Double(
                subject.width / 2 - perMetre * middle(east), subject.height / 2 + perMetre * middle(north));
        tracks = new BufferedImage(
                (int) Math.round(subject.width * subject.density),
                (int) Math.round(subject.height * subject.density),
                BufferedImage.TYPE_INT_RGB);
        drawTracks(Canvas.on(tracks, subject.density, subject.theme).size(em));
    }

    /** When the aircraft was nearest a point of the picture; empty when that is far from the tracks. */
    Optional<Double> timeAt(double x, double y) {
        ToDoubleFunction<Fix> distance = fix -> place(fix).distance(x, y);
        return fixes().min(Comparator.comparingDouble(distance))
                .filter(fix -> distance.applyAsDouble(fix) < 3 * em)
                .map(Fix::time);
    }

    void draw(Canvas canvas, ViewState now, CursorValues truthNow, CursorValues estimateNow) {
        Graphics2D unscaled = canvas.at(0, 0, 0).g;
        unscaled.setTransform(new AffineTransform());
        unscaled.drawImage(tracks, 0, 0, null);
        canvas.size(em);
        Positions actual = Positions.of(truthNow);
        Positions estimated = Positions.of(estimateNow);
        Optional<Geodetic> real = actual.at(now.cursor(), now.live());
        Optional<Geodetic> believed = estimated.at(now.cursor(), now.live());
        double course = truthNow.value(truthNow.firstOf(Channels.TRACK, Channels.HEADING));
        real.ifPresentOrElse(
                place -> aircraft(canvas, place(place), course),
                () -> canvas.flag("NO POSITION", canvas.width / 2, canvas.height / 2, Canvas.CENTRE));
        String name = canvas.cut(truthNow.label(), 0.3 * canvas.width);
        canvas.colour(canvas.theme.muted()).weight(3).line(0.7 * em, em, 1.5 * em, em);
        canvas.colour(canvas.theme.text()).text(name, 2 * em, em, Canvas.LEFT);
        if (estimateNow.isNone()) {
            return;
        }
        double x = 3.3 * em + canvas.widthOf(name);
        canvas.colour(estimateNow.colour(canvas.theme)).weight(1.5).g.draw(Canvas.circle(x, em, 0.35 * em));
        believed.map(this::place).ifPresent(at -> canvas.g.draw(Canvas.circle(at.getX(), at.getY(), 0.35 * em)));
        double shared = estimateNow.sharedTime(truthNow, Channels.LATITUDE);
        double error = real.flatMap(fresh -> estimated.at(shared, false))
                .map(place -> Track.error(place, actual, shared))
                .orElse(Double.NaN);
        String miss = believed.isEmpty() ? ": no position" : Double.isNaN(error) ? "" : ": " + length(error) + " off";
        double room = canvas.width - x - 3 * em - canvas.widthOf(miss);
        canvas.colour(believed.isEmpty() ? canvas.caution() : canvas.theme.text())
                .text(canvas.cut(estimateNow.label(), room) + miss, x + 0.8 * em, em, Canvas.LEFT);
    }

    private void aircraft(Canvas canvas, Point2D at, double course) {
        boolean pointing = !Double.isNaN(course);
        java.awt.Shape symbol = pointing
                ? Canvas.path(0, -0.8 * em, 0.55 * em, 0.6 * em, 0, 0.3 * em, -0.55 * em, 0.6 * em, 0, -0.8 * em)
                : Canvas.circle(0, 0, 0.4 * em);
        Canvas marker = canvas.at(at.getX(), at.getY(), pointing ? course : 0);
        marker.colour(canvas.theme.background()).weight(3).g.draw(symbol);
        marker.colour(canvas.theme.text()).g.fill(symbol);
    }

    private void drawTracks(Canvas canvas) {
        boolean alone = estimate.fixes().isEmpty();
        canvas.colour(canvas.theme.tint(canvas.theme.muted(), alone ? 1 : 0.55)).weight(alone ? 1.5 : 0.4 * em);
        canvas.g.draw(path(truth, fix -> true));
        canvas.colour(canvas.theme.text()).weight(0.17 * em).g.draw(path(estimate, fix -> Double.isNaN(fix.error())));
        // The largest errors go on top.
        for (int i = 0; i < SHADES; i++) {
            int shade = i;
            canvas.colour(shade(i)).g.draw(path(estimate, fix -> !Double.isNaN(fix.error()) && shadeOf(fix) == shade));
        }
        double y = canvas.height - em;
        scaleBar(canvas.colour(canvas.theme.muted()).weight(1), y);
        double north = canvas.width - em;
        canvas.text("N", north, 2.1 * em, Canvas.CENTRE);
        canvas.fill(north, 0.4 * em, north + 0.35 * em, 1.4 * em, north, 1.15 * em, north - 0.35 * em, 1.4 * em);
        if (!Double.isNaN(largestError)) {
            String most = length(largestError);
            double step = Math.round(em / 4);
            double left = Math.round(canvas.width - em - canvas.widthOf(most) - SHADES * step);
            canvas.text(most, canvas.width - 0.6 * em, y, Canvas.RIGHT);
            canvas.text("error 0", left - 0.4 * em, y, Canvas.RIGHT);
            for (int i = 0; i < SHADES; i++) {
                canvas.colour(shade(i)).box(left + i * step, y - 0.3 * em, step, 0.6 * em);
            }
        }
    }

    private void scaleBar(Canvas canvas, double y) {
        double most = 0.2 * canvas.width / perMetre;
        Unit large = subject.units == UnitSystem.AVIATION ? Units.NAUTICAL_MILE : Units.KILOMETRE;
        Unit unit = large.fromSi(most) >= 1 ? large : subject.units.unitOf(Channels.ALTITUDE);
        double power = Math.pow(10, Math.floor(Math.log10(unit.fromSi(most))));
        double count = DoubleStream.of(5 * power, 2 * power)
                .filter(round -> unit.toSi(round) <= most)
                .findFirst()
                .orElse(power);
        double end = 0.7 * em + unit.toSi(count) * perMetre;
        canvas.line(0.7 * em, y - 0.3 * em, 0.7 * em, y + 0.2 * em, end, y + 0.2 * em, end, y - 0.3 * em);
        canvas.text(Decimals.plain(count) + " " + unit.symbol(), end + 0.4 * em, y, Canvas.LEFT);
    }

    private Path2D path(Track track, Predicate<Fix> included) {
        Path2D path = new Path2D.Double();
        Point2D last = null;
        for (int i = 0; i < track.fixes().size(); i++) {
            Fix fix = track.fixes().get(i);
            if (!included.test(fix)) {
                last = null;
                continue;
            }
            if (last == null || !fix.joined()) {
                Point2D from = place(fix.joined() ? track.fixes().get(i - 1) : fix);
                path.moveTo(from.getX(), from.getY());
            }
            last = place(fix);
            path.lineTo(last.getX(), last.getY());
        }
        return path;
    }

    private int shadeOf(Fix fix) {
        return largestError == 0 ? 0 : Math.min(SHADES - 1, (int) (SHADES * fix.error() / largestError));
    }

    private Color shade(int index) {
        return Theme.along(subject.theme == Theme.DARK ? ON_DARK : ON_LIGHT, index / (SHADES - 1.0));
    }

    private String length(double metres) {
        Unit unit = subject.units.unitOf(Channels.ALTITUDE);
        double value = unit.fromSi(metres);
        return Decimals.fixed(value, value < 10 ? 1 : 0) + " " + unit.symbol();
    }

    private Stream<Fix> fixes() {
        return Stream.concat(truth.fixes().stream(), estimate.fixes().stream());
    }

    Point2D place(Geodetic position) {
        Vector3 offset = origin.nedTo(position);
        return place(offset.y(), offset.x());
    }

    private Point2D place(Fix fix) {
        return place(fix.east(), fix.north());
    }

    private Point2D place(double east, double north) {
        return new Point2D.Double(originAt.getX() + perMetre * east, originAt.getY() - perMetre * north);
    }

    private static double middle(DoubleSummaryStatistics range) {
        return range.getCount() == 0 ? 0 : (range.getMin() + range.getMax()) / 2;
    }
}
