package io.sortie.ui.view.hud;

import io.sortie.data.Decimals;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.hud.HudSettings.Mark;
import io.sortie.ui.view.hud.HudSettings.Mode;
import java.util.List;
import java.util.Map;

/** The HUD's angle of attack: a number after takeoff, and a gauge with the aircraft's marks in cruise and landing. */
final class AlphaGauge {
    private static final List<Map.Entry<Mark, String>> CRUISE_NAMES = List.of(
            Map.entry(Mark.CARSON_CRUISE, "CC"),
            Map.entry(Mark.BEST_RANGE, "BR"),
            Map.entry(Mark.BEST_ENDURANCE, "BE"));

    private final Canvas canvas;
    private final HudSettings settings;
    private final double em;
    private final double reach;
    private final double bottom;
    private final double top;

    AlphaGauge(Canvas display, HudSettings settings) {
        this.settings = settings;
        em = display.em();
        reach = HudScales.reach(display);
        boolean cruise = settings.mode() == Mode.CRUISE;
        // In cruise it has the place of the airspeed tape.
        canvas = display.at(HudScales.margin(display) + (cruise ? -1.6 : 2.4) * em, display.height / 2, 0);
        bottom = settings.angle(cruise ? Mark.CRUISE_BOTTOM : Mark.LANDING_BOTTOM);
        top = settings.angle(cruise ? Mark.CRUISE_TOP : Mark.LANDING_TOP);
    }

    void draw(double alpha) {
        double x = settings.mode() == Mode.POST_TAKEOFF ? -4.4 * em : 0;
        if (Double.isNaN(alpha)) {
            canvas.flag("NO α", x, reach + 0.95 * em, Canvas.CENTRE);
            return;
        }
        if (settings.mode() == Mode.CRUISE) {
            cruiseMarks();
        } else if (settings.mode() == Mode.LANDING) {
            landingMarks();
        }
        boolean beyond = alpha > settings.angle(Mark.CAUTION_ABOVE) || alpha < settings.angle(Mark.CAUTION_BELOW);
        if (beyond) {
            canvas.colour(canvas.caution());
        }
        if (settings.mode() != Mode.POST_TAKEOFF) {
            pointer(alpha);
        }
        canvas.text("α " + Canvas.angle(alpha, 1), x, reach + 0.95 * em, Canvas.CENTRE);
        if (alpha > settings.angle(Mark.STALL_ABOVE) || alpha < settings.angle(Mark.STALL_BELOW)) {
            canvas.flag("STALL", x + 2.4 * em, reach + 0.95 * em, Canvas.LEFT);
        }
    }

    private void cruiseMarks() {
        scale();
        Canvas small = canvas.at(0, 0, 0).size(Math.max(8, 0.75 * em));
        double named = Double.POSITIVE_INFINITY;
        for (Map.Entry<Mark, String> mark : CRUISE_NAMES) {
            double y = y(settings.angle(mark.getKey()));
            small.line(-0.5 * em, y, 0, y);
            if (named - y > 0.9 * small.em()) {
                small.text(mark.getValue(), -0.7 * em, y, Canvas.RIGHT);
                named = y;
            }
        }
    }

    /** Caution is a thin bar and stall a thick one. */
    private void landingMarks() {
        zone(Mark.CAUTION_ABOVE, Mark.STALL_ABOVE, 0.25);
        zone(Mark.STALL_ABOVE, Mark.LANDING_TOP, 0.55);
        zone(Mark.STALL_BELOW, Mark.CAUTION_BELOW, 0.25);
        zone(Mark.LANDING_BOTTOM, Mark.STALL_BELOW, 0.55);
        scale();
        if (bottom < 0 && top > 0) {
            canvas.line(-0.5 * em, y(0), 0, y(0));
        }
    }

    private void zone(Mark from, Mark to, double ems) {
        double upper = y(settings.angle(to));
        canvas.at(0, 0, 0).colour(canvas.caution()).box(-ems * em, upper, ems * em, y(settings.angle(from)) - upper);
    }

    private void scale() {
        canvas.line(-0.55 * em, -reach, 0, -reach, 0, reach, -0.55 * em, reach);
        Canvas small = canvas.at(0, 0, 0).size(Math.max(8, 0.75 * em));
        small.text(Decimals.significant(Math.toDegrees(top), 3) + "°", 0.9 * em, -reach, Canvas.LEFT);
        small.text(Decimals.significant(Math.toDegrees(bottom), 3) + "°", 0.9 * em, reach - 0.2 * em, Canvas.LEFT);
    }

    /** Hollow when it is on a stop. */
    private void pointer(double alpha) {
        double y = y(Canvas.clamp(alpha, bottom, top));
        double[] arrow = {1, y, 0.75 * em, y - 0.38 * em, 0.75 * em, y + 0.38 * em, 1, y};
        if (alpha < bottom || alpha > top) {
            canvas.line(arrow);
        } else {
            canvas.fill(arrow);
        }
    }

    private double y(double alpha) {
        return reach - 2 * reach * (alpha - bottom) / (top - bottom);
    }
}
