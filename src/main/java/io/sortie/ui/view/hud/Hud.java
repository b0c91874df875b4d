package io.sortie.ui.view.hud;

import io.sortie.chart.Theme;
import io.sortie.data.Channels;
import io.sortie.data.UnitSystem;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.CursorValues;
import io.sortie.ui.view.instrument.HeadAngles;
import java.awt.Color;
import java.awt.geom.Area;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One frame of the HUD. What is conformal keeps the display's scale; lettering stays legible when that is small.
 *
 * @param alongPath with no head, whether the view is centred on the marker and not fixed to the airframe
 */
record Hud(CursorValues aircraft, CursorValues head, HudSettings settings, UnitSystem units, boolean alongPath) {
    private static final int RUNG_DEGREES = 2;

    /** Below this scale every other rung is left out. */
    private static final double SMALL_SCALE = 0.4;

    Hud {
        alongPath &= head.isNone();
    }

    static Color ink(Theme theme) {
        return new Color(theme == Theme.DARK ? 0x4df28c : 0x06622f);
    }

    static Color sky(Theme theme) {
        return new Color(theme == Theme.DARK ? 0x0b1826 : 0xe9f3fc);
    }

    void draw(Canvas picture) {
        double scale = Math.min(picture.width / HudGeometry.WIDTH, picture.height / HudGeometry.HEIGHT);
        double width = scale * HudGeometry.WIDTH;
        double height = scale * HudGeometry.HEIGHT;
        Canvas canvas = picture.part((picture.width - width) / 2, (picture.height - height) / 2, width, height);
        canvas.colour(sky(canvas.theme)).box(0, 0, width, height);
        canvas.colour(ink(canvas.theme))
                .size(Math.max(9, Math.rint(5 + 14 * scale)))
                .weight(Math.max(1, 1.8 * scale));

        double roll = aircraft.value(Channels.ROLL);
        double pitch = aircraft.value(Channels.PITCH);
        HeadAngles look = HeadAngles.of(head);
        List<String> flags = new ArrayList<>();
        if (!head.isNone() && Double.isNaN(look.roll() + look.pitch() + look.yaw())) {
            flags.add(look.isKnown() ? "NO HEAD YAW" : "NO HEAD");
        }
        if (Double.isNaN(roll + pitch)) {
            canvas.flag(Double.isNaN(roll) ? "NO ATTITUDE" : "NO PITCH", width / 2, height / 2, Canvas.CENTRE);
        } else {
            Rotation headToBody = alongPath ? towardsPath(roll, pitch) : look.headToBody();
            HudGeometry geometry = new HudGeometry(roll, pitch, headToBody, settings.horizon());
            world(canvas, geometry, scale);
            nose(canvas, geometry.nose(), scale);
            marker(canvas, geometry, scale).ifPresent(flags::add);
        }
        new HudScales(canvas, aircraft, units).draw(settings.mode());
        new AlphaGauge(canvas, settings).draw(aircraft.value(Channels.ALPHA));
        captions(canvas, flags);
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

    private void world(Canvas canvas, HudGeometry geometry, double scale) {
        Point2D rest = geometry.rest();
        Canvas world = canvas.at(scale * rest.getX(), scale * rest.getY(), geometry.ladderTurn());
        double far = canvas.width;
        double horizon = Canvas.clamp(scale * geometry.rung(0), -far, far);
        world.colour(new Color(canvas.theme == Theme.DARK ? 0x15170f : 0xefebdd))
                .box(-far, horizon, 2 * far, 2 * far);

        // The tapes and the α gauge keep their own ground.
        double side = HudScales.margin(canvas);
        double left = side + (settings.mode() == HudSettings.Mode.LANDING ? 5.2 : 0.8) * canvas.em();
        Rectangle2D clear = new Rectangle2D.Double(
                left, 2.6 * canvas.em(), canvas.width - side - 0.8 * canvas.em() - left, canvas.height);
        canvas.inside(clear)
                .at(scale * rest.getX(), scale * rest.getY(), geometry.ladderTurn())
                .line(-far, horizon, far, horizon);
        if (settings.mode() != HudSettings.Mode.POST_TAKEOFF) {
            return;
        }
        Area free = new Area(clear);
        free.intersect(new Area(new Rectangle2D.Double(0, 0, canvas.width, canvas.height - 1.6 * canvas.em())));
        free.subtract(HudScales.rollArcGround(canvas));
        Canvas ladder = canvas.inside(free).at(scale * rest.getX(), scale * rest.getY(), geometry.ladderTurn());
        int every = scale < SMALL_SCALE ? 2 * RUNG_DEGREES : RUNG_DEGREES;
        for (int degrees = -88; degrees <= 88; degrees += every) {
            double y = scale * geometry.rung(Math.toRadians(degrees));
            if (degrees != 0 && Math.abs(y) < far / 2) {
                rung(ladder.at(0, y, 0), degrees, scale);
            }
        }
    }

    /** Dashed below the horizon, with its ends bent towards it. */
    private static void rung(Canvas canvas, int degrees, double scale) {
        if (degrees < 0) {
            canvas.dashed(Math.max(1, 1.8 * scale), Math.max(3, 13 * scale));
        }
        String label = Integer.toString(degrees);
        double half = canvas.widthOf(label) / 2;
        for (int side = -1; side <= 1; side += 2) {
            double end = side * 125 * scale;
            canvas.line(side * 56 * scale, 0, end, 0, end, Math.signum(degrees) * 11 * scale);
            double x = end + side * (half + 0.4 * canvas.em());
            // Part of a number would read as another number.
            if (canvas.g.getClip().contains(x - half, -0.4 * canvas.em(), 2 * half, 0.8 * canvas.em())) {
                canvas.text(label, x, 0, Canvas.CENTRE);
            }
        }
    }

    private static void nose(Canvas canvas, Point2D place, double scale) {
        double u = 0.4 * canvas.em();
        canvas.at(scale * place.getX(), scale * place.getY(), 0)
                .line(-3 * u, 0, -1.4 * u, 0, -0.7 * u, u, 0, 0, 0.7 * u, u, 1.4 * u, 0, 3 * u, 0);
    }

    /** Gives the flag that it needs, if any. */
    private Optional<String> marker(Canvas canvas, HudGeometry geometry, double scale) {
        FlightPath path = FlightPath.of(aircraft);
        if (path.still()) {
            return Optional.empty();
        }
        if (Double.isNaN(path.climb())) {
            return Optional.of("NO PATH");
        }
        boolean caged = Double.isNaN(path.drift());
        Point2D place = geometry.place(caged ? 0 : path.drift(), path.climb());
        double radius = 0.5 * canvas.em();
        double x = scale * place.getX();
        double y = scale * place.getY();
        boolean outside = x < 0 || x > canvas.width || y < 0 || y > canvas.height;
        if (outside) {
            double side = HudScales.margin(canvas) + 3 * radius;
            x = Canvas.clamp(x, side, canvas.width - side);
            y = Canvas.clamp(y, 3.6 * canvas.em(), canvas.height - 2.2 * canvas.em());
        }
        Canvas marker = canvas.at(x, y, 0).weight(Math.max(1.4, 2.6 * scale));
        if (outside) {
            // Held at the edge, and crossed out because it is not where the aircraft is going.
            marker.colour(canvas.caution()).line(-radius, -radius, radius, radius);
            marker.line(-radius, radius, radius, -radius);
        }
        marker.g.draw(Canvas.circle(0, 0, radius));
        marker.line(radius, 0, 2.6 * radius, 0);
        marker.line(-radius, 0, -2.6 * radius, 0);
        marker.line(0, -radius, 0, -2 * radius);
        return caged ? Optional.of("NO DRIFT") : path.throughAir() ? Optional.of("AIR PATH") : Optional.empty();
    }

    private void captions(Canvas canvas, List<String> flags) {
        double em = canvas.em();
        canvas.size(Math.max(9, 0.75 * em)).colour(canvas.theme.muted());
        double y = canvas.height - 0.9 * canvas.em();
        double room = canvas.width / 2 - 2 * em;
        canvas.text(canvas.cut(aircraft.label(), room), 0.4 * em, y, Canvas.LEFT);
        String seenFrom = alongPath ? "along the path" : head.isNone() ? "fixed to airframe" : "head: " + head.label();
        canvas.text(canvas.cut(seenFrom, room), canvas.width - 0.4 * em, y, Canvas.RIGHT);
        for (int i = 0; i < flags.size(); i++) {
            canvas.flag(flags.get(i), canvas.width / 2, 3.6 * em + 1.6 * i * canvas.em(), Canvas.CENTRE);
        }
    }
}
