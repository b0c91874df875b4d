package io.sortie.ui.view.hud;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.CursorValues;
import java.awt.Shape;
import java.awt.geom.Arc2D;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.util.Locale;
import java.util.Map;

/** The HUD's tapes and roll arc, which are fixed to the display. Lengths are in ems of its lettering. */
final class HudScales {
    private static final double TAPE_EMS = 4.3;

    /** In heights of the display. */
    private static final double ARC_RADIUS = 0.3;

    private static final Map<Channel, String> NAMES = Map.of(
            Channels.IAS, "IAS",
            Channels.TAS, "TAS",
            Channels.GROUND_SPEED, "GS",
            Channels.BARO_ALTITUDE, "BARO",
            Channels.PRESSURE_ALTITUDE, "PA",
            Channels.ALTITUDE, "MSL",
            Channels.HEIGHT_AGL, "AGL",
            Channels.HEADING, "T",
            Channels.HEADING_MAGNETIC, "M",
            Channels.TRACK, " TRK");

    private final Canvas canvas;
    private final CursorValues aircraft;
    private final UnitSystem units;
    private final double em;

    HudScales(Canvas canvas, CursorValues aircraft, UnitSystem units) {
        this.canvas = canvas;
        this.aircraft = aircraft;
        this.units = units;
        em = canvas.em();
    }

    /** The width that a tape takes at either side. */
    static double margin(Canvas canvas) {
        return TAPE_EMS * canvas.em() + Math.max(0, 0.08 * canvas.width - 2 * canvas.em());
    }

    /** Half a tape's height. */
    static double reach(Canvas canvas) {
        return Math.min(0.3 * canvas.height, canvas.height / 2 - 3.2 * canvas.em());
    }

    /** What the roll arc and its pointer cover. */
    static Area rollArcGround(Canvas canvas) {
        Arc2D sector = new Arc2D.Double();
        double radius = ARC_RADIUS * canvas.height;
        sector.setArcByCenter(canvas.width / 2, arcCentre(canvas), radius + 1.6 * canvas.em(), -160, 140, Arc2D.PIE);
        Area ground = new Area(sector);
        ground.subtract(new Area(Canvas.circle(canvas.width / 2, arcCentre(canvas), radius - canvas.em())));
        return ground;
    }

    private static double arcCentre(Canvas canvas) {
        return (1 - ARC_RADIUS) * canvas.height - Math.max(1.2 * canvas.em(), 0.045 * canvas.height);
    }

    void draw(HudSettings.Mode mode) {
        boolean aviation = units == UnitSystem.AVIATION;
        if (mode != HudSettings.Mode.CRUISE) {
            tape(aircraft.firstOf(Channels.IAS, Channels.TAS, Channels.GROUND_SPEED), -1, aviation ? 10 : 5);
        }
        tape(
                aircraft.firstOf(
                        Channels.BARO_ALTITUDE, Channels.ALTITUDE, Channels.PRESSURE_ALTITUDE, Channels.HEIGHT_AGL),
                1,
                aviation ? 100 : 50);
        heading(aircraft.firstOf(Channels.HEADING, Channels.HEADING_MAGNETIC, Channels.TRACK));
        rollArc(aircraft.value(Channels.ROLL));
    }

    /** On the left (-1) or right (1), with a number at every {@code step} of its unit. */
    private void tape(Channel channel, int side, int step) {
        Unit unit = units.unitOf(channel);
        double value = unit.fromSi(aircraft.value(channel));
        double reach = reach(canvas);
        double align = side < 0 ? Canvas.RIGHT : Canvas.LEFT;
        Canvas tape = canvas.at(canvas.width / 2 + side * (canvas.width / 2 - margin(canvas)), canvas.height / 2, 0);
        Canvas label = tape.at(0, 0, 0).size(Math.max(9, 0.75 * em));
        String name = NAMES.get(channel) + " " + unit.symbol();
        label.text(name, side * (TAPE_EMS - 0.3) * em, -reach - 0.9 * em, 1 - align);
        if (Double.isNaN(value)) {
            tape.flag("– –", side * 2.2 * em, 0, Canvas.CENTRE);
            return;
        }
        double perStep = Math.max(2.3 * em, reach / 3);
        tape.line(0, -reach, 0, reach);
        for (int i = -7; i <= 7; i++) {
            long halves = Math.round(2 * value / step) + i;
            double y = (value / step - halves / 2.0) * perStep;
            if (Math.abs(y) <= reach && (side > 0 || halves >= 0)) {
                tape.line(0, y, side * (halves % 2 == 0 ? 0.5 : 0.3) * em, y);
                if (halves % 2 == 0 && Math.abs(y) > 1.25 * em) {
                    tape.text(Long.toString(halves / 2 * step), side * 0.8 * em, y, align);
                }
            }
        }
        double in = side * 0.55 * em;
        double out = side * (TAPE_EMS - 0.2) * em;
        double half = 0.75 * em;
        window(tape, Canvas.path(0, 0, in, -half, out, -half, out, half, in, half, 0, 0));
        tape.text(Decimals.fixed(value, 0), (in + out) / 2, 0, Canvas.CENTRE);
    }

    private void heading(Channel channel) {
        double degrees = Math.toDegrees(aircraft.value(channel));
        Canvas tape = canvas.at(canvas.width / 2, Math.max(1.1 * em, 0.05 * canvas.height), 0);
        if (Double.isNaN(degrees)) {
            tape.flag("NO HEADING", 0, 0, Canvas.CENTRE);
            return;
        }
        double reach = Math.min(0.29 * canvas.width, canvas.width / 2 - margin(canvas) - em);
        double perDegree = Math.max(0.3 * em, reach / 30);
        String reading = compass(Math.round(degrees)) + "°" + NAMES.get(channel);
        double half = tape.widthOf(reading) / 2 + 0.3 * em;
        for (int i = -7; i <= 7; i++) {
            long mark = 5 * (Math.round(degrees / 5) + i);
            double x = (mark - degrees) * perDegree;
            if (Math.abs(x) <= reach) {
                tape.line(x, 1.3 * em, x, (mark % 10 == 0 ? 0.8 : 1.05) * em);
                if (mark % 10 == 0 && Math.abs(x) > half + 1.3 * em) {
                    tape.text(compass(mark), x, 0, Canvas.CENTRE);
                }
            }
        }
        window(tape, new Rectangle2D.Double(-half, -0.7 * em, 2 * half, 1.4 * em));
        tape.fill(-0.35 * em, 0.7 * em, 0.35 * em, 0.7 * em, 0, 1.3 * em);
        tape.text(reading, 0, 0, Canvas.CENTRE);
    }

    /** The airframe's bank. The pointer hangs towards the ground, and is hollow when it is on its stop. */
    private void rollArc(double roll) {
        if (Double.isNaN(roll)) {
            return;
        }
        double radius = ARC_RADIUS * canvas.height;
        double centre = arcCentre(canvas);
        for (int degrees : new int[] {-60, -45, -30, -20, -10, 0, 10, 20, 30, 45, 60}) {
            canvas.at(canvas.width / 2, centre, Math.toRadians(degrees))
                    .line(0, radius, 0, radius + (degrees % 30 == 0 ? 0.65 : 0.35) * em);
        }
        double stop = Math.toRadians(65);
        Canvas pointer = canvas.at(canvas.width / 2, centre, -Canvas.clamp(roll, -stop, stop));
        Shape arrow =
                Canvas.path(0, radius - 1, -0.35 * em, radius - 0.8 * em, 0.35 * em, radius - 0.8 * em, 0, radius - 1);
        if (Math.abs(roll) > stop) {
            pointer.colour(canvas.caution()).g.draw(arrow);
        } else {
            pointer.g.fill(arrow);
        }
    }

    private static void window(Canvas canvas, Shape frame) {
        canvas.at(0, 0, 0).colour(Hud.sky(canvas.theme)).g.fill(frame);
        canvas.g.draw(frame);
    }

    /** North is 360, as pilots say it. */
    private static String compass(long degrees) {
        return String.format(Locale.ROOT, "%03d", Math.floorMod(degrees - 1, 360) + 1);
    }
}
