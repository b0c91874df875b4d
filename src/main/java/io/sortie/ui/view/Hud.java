package io.sortie.ui.view;

import io.sortie.chart.Theme;
import io.sortie.data.Channels;
import io.sortie.data.UnitSystem;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.awt.Color;
import java.awt.geom.Area;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One frame of the HUD. What is conformal keeps the display's scale; lettering stays legible when that is small. */
final class Hud {
    private static final int RUNG_DEGREES = 2;

    /** Below this scale every other rung is left out. */
    private static final double SMALL = 0.4;

    private final Feed aircraft;
    private final Feed head;
    private final HudSettings settings;
    private final UnitSystem units;
    private final boolean alongPath;

    /** With no head the view is fixed to the airframe, or else, with {@code alongPath}, centred on the marker. */
    Hud(Feed aircraft, Feed head, HudSettings settings, UnitSystem units, boolean alongPath) {
        this.alongPath = alongPath && head.isNone();
        this.aircraft = aircraft;
        this.head = head;
        this.settings = settings;
        this.units = units;
    }

    static Color ink(Theme theme) {
        return new Color(theme == Theme.DARK ? 0x4df28c : 0x06622f);
    }

    static Color sky(Theme theme) {
        return new Color(theme == Theme.DARK ? 0x0b1826 : 0xe9f3fc);
    }

    void draw(Pen picture) {
        double scale = Math.min(picture.width / HudGeometry.WIDTH, picture.height / HudGeometry.HEIGHT);
        double width = scale * HudGeometry.WIDTH;
        double height = scale * HudGeometry.HEIGHT;
        Pen pen = picture.part((picture.width - width) / 2, (picture.height - height) / 2, width, height);
        pen.colour(sky(pen.theme)).box(0, 0, width, height);
        pen.colour(ink(pen.theme)).size(Math.max(9, Math.rint(5 + 14 * scale))).weight(Math.max(1, 1.8 * scale));

        double roll = aircraft.value(Channels.ROLL);
        double pitch = aircraft.value(Channels.PITCH);
        HeadAngles look = HeadAngles.of(head);
        List<String> flags = new ArrayList<>();
        if (!head.isNone() && Double.isNaN(look.roll() + look.pitch() + look.yaw())) {
            flags.add(look.isKnown() ? "NO HEAD YAW" : "NO HEAD");
        }
        if (Double.isNaN(roll + pitch)) {
            pen.flag(Double.isNaN(roll) ? "NO ATTITUDE" : "NO PITCH", width / 2, height / 2, Pen.CENTRE);
        } else {
            Rotation headToBody = alongPath ? towardsPath(roll, pitch) : look.headToBody();
            HudGeometry geometry = new HudGeometry(roll, pitch, headToBody, settings.horizon());
            world(pen, geometry, scale);
            nose(pen, geometry.nose(), scale);
            marker(pen, geometry, scale).ifPresent(flags::add);
        }
        new HudScales(pen, aircraft, units).draw(settings.mode());
        new AlphaGauge(pen, settings).draw(aircraft.value(Channels.ALPHA));
        captions(pen, flags);
    }

    private Rotation towardsPath(double roll, double pitch) {
        FlightPath path = FlightPath.of(aircraft);
        if (path.still() || Double.isNaN(path.climb())) {
            return Rotation.IDENTITY;
        }
        Vector3 level = Rotation.ofEuler(0, path.climb(), Double.isNaN(path.drift()) ? 0 : path.drift())
                .apply(Vector3.X);
        return Rotation.between(
                Vector3.X, Rotation.ofEuler(roll, pitch, 0).inverse().apply(level));
    }

    private void world(Pen pen, HudGeometry geometry, double scale) {
        Point2D rest = geometry.rest();
        Pen world = pen.at(scale * rest.getX(), scale * rest.getY(), geometry.ladderTurn());
        double far = pen.width;
        double horizon = Pen.clamp(scale * geometry.rung(0), -far, far);
        world.colour(new Color(pen.theme == Theme.DARK ? 0x15170f : 0xefebdd)).box(-far, horizon, 2 * far, 2 * far);

        // The tapes and the α gauge keep their own ground.
        double side = HudScales.margin(pen);
        double left = side + (settings.mode() == HudSettings.Mode.LANDING ? 5.2 : 0.8) * pen.em();
        Rectangle2D clear =
                new Rectangle2D.Double(left, 2.6 * pen.em(), pen.width - side - 0.8 * pen.em() - left, pen.height);
        pen.inside(clear)
                .at(scale * rest.getX(), scale * rest.getY(), geometry.ladderTurn())
                .line(-far, horizon, far, horizon);
        if (settings.mode() != HudSettings.Mode.POST_TAKEOFF) {
            return;
        }
        Area free = new Area(clear);
        free.intersect(new Area(new Rectangle2D.Double(0, 0, pen.width, pen.height - 1.6 * pen.em())));
        free.subtract(HudScales.rollArcGround(pen));
        Pen ladder = pen.inside(free).at(scale * rest.getX(), scale * rest.getY(), geometry.ladderTurn());
        int every = scale < SMALL ? 2 * RUNG_DEGREES : RUNG_DEGREES;
        for (int degrees = -88; degrees <= 88; degrees += every) {
            double y = scale * geometry.rung(Math.toRadians(degrees));
            if (degrees != 0 && Math.abs(y) < far / 2) {
                rung(ladder.at(0, y, 0), degrees, scale);
            }
        }
    }

    /** Dashed below the horizon, with its ends bent towards it. */
    private static void rung(Pen pen, int degrees, double scale) {
        if (degrees < 0) {
            pen.dashed(Math.max(1, 1.8 * scale), Math.max(3, 13 * scale));
        }
        String label = Integer.toString(degrees);
        double half = pen.widthOf(label) / 2;
        for (int side = -1; side <= 1; side += 2) {
            double end = side * 125 * scale;
            pen.line(side * 56 * scale, 0, end, 0, end, Math.signum(degrees) * 11 * scale);
            double x = end + side * (half + 0.4 * pen.em());
            // Part of a number would read as another number.
            if (pen.g.getClip().contains(x - half, -0.4 * pen.em(), 2 * half, 0.8 * pen.em())) {
                pen.text(label, x, 0, Pen.CENTRE);
            }
        }
    }

    private static void nose(Pen pen, Point2D place, double scale) {
        double u = 0.4 * pen.em();
        pen.at(scale * place.getX(), scale * place.getY(), 0)
                .line(-3 * u, 0, -1.4 * u, 0, -0.7 * u, u, 0, 0, 0.7 * u, u, 1.4 * u, 0, 3 * u, 0);
    }

    /** Gives the flag that it needs, if any. */
    private Optional<String> marker(Pen pen, HudGeometry geometry, double scale) {
        FlightPath path = FlightPath.of(aircraft);
        if (path.still()) {
            return Optional.empty();
        }
        if (Double.isNaN(path.climb())) {
            return Optional.of("NO PATH");
        }
        boolean caged = Double.isNaN(path.drift());
        Point2D place = geometry.place(caged ? 0 : path.drift(), path.climb());
        double radius = 0.5 * pen.em();
        double x = scale * place.getX();
        double y = scale * place.getY();
        boolean outside = x < 0 || x > pen.width || y < 0 || y > pen.height;
        if (outside) {
            double side = HudScales.margin(pen) + 3 * radius;
            x = Pen.clamp(x, side, pen.width - side);
            y = Pen.clamp(y, 3.6 * pen.em(), pen.height - 2.2 * pen.em());
        }
        Pen marker = pen.at(x, y, 0).weight(Math.max(1.4, 2.6 * scale));
        if (outside) {
            // Held at the edge, and crossed out because it is not where the aircraft is going.
            marker.colour(pen.caution()).line(-radius, -radius, radius, radius);
            marker.line(-radius, radius, radius, -radius);
        }
        marker.g.draw(Pen.circle(0, 0, radius));
        marker.line(radius, 0, 2.6 * radius, 0);
        marker.line(-radius, 0, -2.6 * radius, 0);
        marker.line(0, -radius, 0, -2 * radius);
        return caged ? Optional.of("NO DRIFT") : path.throughAir() ? Optional.of("AIR PATH") : Optional.empty();
    }

    private void captions(Pen pen, List<String> flags) {
        double em = pen.em();
        pen.size(Math.max(9, 0.75 * em)).colour(pen.theme.muted());
        double y = pen.height - 0.9 * pen.em();
        double room = pen.width / 2 - 2 * em;
        pen.text(pen.cut(aircraft.label(), room), 0.4 * em, y, Pen.LEFT);
        String seenFrom = alongPath ? "along the path" : head.isNone() ? "fixed to airframe" : "head: " + head.label();
        pen.text(pen.cut(seenFrom, room), pen.width - 0.4 * em, y, Pen.RIGHT);
        for (int i = 0; i < flags.size(); i++) {
            pen.flag(flags.get(i), pen.width / 2, 3.6 * em + 1.6 * i * pen.em(), Pen.CENTRE);
        }
    }
}
