package io.sortie.ui.view.instrument;

import io.sortie.chart.Theme;
import io.sortie.data.Channels;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.CursorValues;
import java.awt.Color;
import java.awt.Shape;
import java.util.List;

/** An attitude indicator whose ball is the truth, with an estimate's horizon across it, a slip ball and the figures. */
record AttitudeDial(CursorValues truth, CursorValues estimate, CursorValues slip) {
    /** The pitch that moves the horizon by the dial's radius. */
    private static final double PITCH_AT_RIM = Math.toRadians(32);

    /** The tilt of apparent gravity at the end of the slip ball's tube. */
    private static final double SLIP_AT_STOP = Math.toRadians(10);

    /** Where the roll figures end, as a share of the table's width. */
    private static final double ROLL_COLUMN = 0.69;

    private static final Color SKY = new Color(0x1b3a5c);
    private static final Color GROUND = new Color(0x3f2f1e);

    /** Where the ball lies, right of the middle: it rolls against the sideways specific force. */
    static double slipAngle(CursorValues slip) {
        return Math.atan2(-slip.recentMean(Channels.ACCEL_Y), -slip.recentMean(Channels.ACCEL_Z));
    }

    void draw(Canvas canvas) {
        double em = Canvas.clamp(Math.min(canvas.height / 14, canvas.width / 30), 10, 20);
        canvas.size(Math.rint(em));
        double tableWidth = 12.6 * em;
        double radius = Math.max(8, Math.min(canvas.height - 2.4 * em, canvas.width - tableWidth - 2 * em) / 2);
        double left = (canvas.width - 2 * radius - tableWidth - em) / 2;
        Canvas dial = canvas.at(left + radius, canvas.height / 2 - 0.75 * em, 0);
        face(dial, radius);
        slipBall(dial.at(0, radius + 0.95 * em, 0), Math.min(0.75 * radius, 6 * em));
        table(canvas.at(left + 2 * radius + em, canvas.height / 2, 0), tableWidth);
    }

    private void face(Canvas dial, double radius) {
        double roll = truth.value(Channels.ROLL);
        double pitch = truth.value(Channels.PITCH);
        double line = Math.max(1, radius / 90);
        Shape rim = Canvas.circle(0, 0, radius);
        Canvas face = dial.inside(rim).weight(line);
        face.colour(new Color(0x24292f)).g.fill(rim);
        if (!Double.isNaN(roll)) {
            ball(face.at(0, 0, -roll), radius, pitch);
        }
        double otherRoll = estimate.value(Channels.ROLL);
        if (!Double.isNaN(otherRoll)) {
            // The dial is dark in both themes.
            Canvas other = face.at(0, 0, -otherRoll)
                    .colour(estimate.colour(Theme.DARK))
                    .weight(2 * line);
            double otherPitch = estimate.value(Channels.PITCH);
            if (Double.isNaN(otherPitch)) {
                other.dashed(2 * line, 5 * line);
            }
            double y = drop(Double.isNaN(otherPitch) ? pitch : otherPitch, radius);
            other.line(-radius, y, radius, y);
            other.fill(0, -0.74 * radius, -0.07 * radius, -0.62 * radius, 0.07 * radius, -0.62 * radius);
        }
        for (int degrees : new int[] {-90, -60, -45, -30, -20, -10, 0, 10, 20, 30, 45, 60, 90}) {
            face.at(0, 0, Math.toRadians(degrees))
                    .colour(Color.WHITE)
                    .line(0, -0.86 * radius, 0, -(degrees % 30 == 0 ? 1 : 0.93) * radius);
        }
        aeroplane(face.colour(Color.BLACK).weight(4.2 * line), radius);
        aeroplane(face.colour(Color.WHITE).weight(2.2 * line), radius);
        dial.colour(dial.theme.tint(dial.theme.muted(), 0.7)).weight(2 * line).g.draw(rim);
        if (Double.isNaN(roll + pitch)) {
            dial.flag(Double.isNaN(roll) ? "NO ATTITUDE" : "NO PITCH", 0, 0.45 * radius, Canvas.CENTRE);
        }
    }

    private static void ball(Canvas ball, double radius, double pitch) {
        // Some sky and some ground always show, to tell which way is up.
        double horizon = Canvas.clamp(drop(pitch, radius), -0.9 * radius, 0.9 * radius);
        ball.colour(SKY).box(-radius, -radius, 2 * radius, 2 * radius);
        ball.colour(GROUND).box(-radius, horizon, 2 * radius, 2 * radius);
        ball.colour(Color.WHITE).line(-radius, drop(pitch, radius), radius, drop(pitch, radius));
        ball.fill(0, -0.86 * radius, -0.07 * radius, -0.74 * radius, 0.07 * radius, -0.74 * radius);
        ball.size(Math.max(8, radius / 13));
        for (int degrees = -90; degrees <= 90 && !Double.isNaN(pitch); degrees += 5) {
            double y = drop(pitch - Math.toRadians(degrees), radius);
            double half = (degrees % 10 == 0 ? 0.2 : 0.09) * radius;
            if (degrees != 0 && Math.abs(y) < 0.6 * radius) {
                ball.line(-half, y, half, y);
                if (degrees % 10 == 0) {
                    ball.text(Integer.toString(Math.abs(degrees)), half + 0.3 * ball.em(), y, Canvas.LEFT);
                }
            }
        }
    }

    private static double drop(double pitch, double radius) {
        return Double.isNaN(pitch) ? 0 : radius * pitch / PITCH_AT_RIM;
    }

    private static void aeroplane(Canvas canvas, double radius) {
        for (int side = -1; side <= 1; side += 2) {
            canvas.line(side * 0.55 * radius, 0, side * 0.22 * radius, 0, side * 0.22 * radius, 0.08 * radius);
        }
        canvas.line(0, 0, 0, 0);
    }

    private void slipBall(Canvas tube, double half) {
        double angle = slipAngle(slip);
        double ball = 0.42 * tube.em();
        if (Double.isNaN(angle)) {
            tube.size(Math.max(8, 0.8 * tube.em())).flag("NO SLIP DATA", 0, 0, Canvas.CENTRE);
            return;
        }
        tube.colour(tube.theme.goal()).weight(2 * ball + 2).line(-half, 0, half, 0);
        tube.colour(tube.theme.text()).g.fill(Canvas.circle(half * Canvas.clamp(angle / SLIP_AT_STOP, -1, 1), 0, ball));
        tube.colour(tube.theme.muted()).weight(1);
        tube.line(-ball - 1.5, -ball - 1, -ball - 1.5, ball + 1);
        tube.line(ball + 1.5, -ball - 1, ball + 1.5, ball + 1);
    }

    private void table(Canvas canvas, double width) {
        List<CursorValues> sources = estimate.isNone() ? List.of(truth) : List.of(truth, estimate);
        // Long names take a line of their own.
        int rowsEach = sources.stream().allMatch(source -> canvas.widthOf(source.label()) < 0.36 * width) ? 1 : 2;
        int rows = sources.size() * (rowsEach + 1) + (slip.isNone() ? 0 : 1);
        double line = Math.min(1.7 * canvas.em(), canvas.height / (rows + 0.6));
        double y = -line * (rows - 1) / 2;
        canvas.colour(canvas.theme.muted()).text("roll", ROLL_COLUMN * width, y, Canvas.RIGHT);
        canvas.text("pitch", width, y, Canvas.RIGHT);
        for (CursorValues source : sources) {
            canvas.colour(source.equals(truth) ? canvas.theme.text() : source.colour(canvas.theme));
            canvas.text(canvas.cut(source.label(), width), 0, y + line, Canvas.LEFT);
            y += rowsEach * line;
            figures(canvas, source.value(Channels.ROLL), source.value(Channels.PITCH), width, y);
        }
        if (!estimate.isNone()) {
            y += line;
            canvas.colour(canvas.theme.muted()).text("error", 0, y, Canvas.LEFT);
            figures(canvas, estimate.error(truth, Channels.ROLL), estimate.error(truth, Channels.PITCH), width, y);
        }
        if (!slip.isNone()) {
            canvas.colour(canvas.theme.muted())
                    .text(canvas.cut("slip ball: " + slip.label(), width), 0, y + line, Canvas.LEFT);
        }
    }

    private static void figures(Canvas canvas, double roll, double pitch, double width, double y) {
        Color ink = canvas.g.getColor();
        canvas.colour(Double.isNaN(roll) ? canvas.caution() : ink)
                .text(Canvas.angle(roll, 1), ROLL_COLUMN * width, y, Canvas.RIGHT);
        canvas.colour(Double.isNaN(pitch) ? canvas.caution() : ink)
                .text(Canvas.angle(pitch, 1), width, y, Canvas.RIGHT);
    }
}
