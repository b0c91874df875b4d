package io.sortie.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.ArrayList;
import java.util.List;

/** The noisy stretches of a curve, as an upright bar in each column. */
final class Bars {
    private static final int OPAQUE = 256;

    /** Bars side by side from {@code left}, one {@code step} wide each. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Run(double left, double step, double[] tops, double[] feet) {}

    private final List<Run> runs = new ArrayList<>();

    void add(double left, double step, double[] tops, double[] feet) {
        runs.add(new Run(left, step, tops, feet));
    }

    /** Along the tops of each run and back along its feet. */
    Path2D outline() {
        Path2D outline = new Path2D.Float();
        for (Run run : runs) {
            outline.moveTo(run.left, run.tops[0]);
            for (int i = 0; i < run.tops.length; i++) {
                outline.lineTo(run.left + i * run.step, run.tops[i]);
                outline.lineTo(run.left + (i + 1) * run.step, run.tops[i]);
            }
            for (int i = run.feet.length - 1; i >= 0; i--) {
                outline.lineTo(run.left + (i + 1) * run.step, run.feet[i]);
                outline.lineTo(run.left + i * run.step, run.feet[i]);
            }
            outline.closePath();
        }
        return outline;
    }

    /**
     * Straight into the pixels behind {@code g}, inside its clip, which is much quicker than filling the outline.
     *
     * @param image opaque, with an int to a pixel
     */
    void paint(BufferedImage image, Graphics2D g, Color colour) {
        double scale = g.getTransform().getScaleX();
        Rectangle clip = g.getTransform()
                .createTransformedShape(g.getClip())
                .getBounds()
                .intersection(new Rectangle(image.getWidth(), image.getHeight()));
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        for (Run run : runs) {

            for (int i = 0; i < run.tops.length; i++) {
                // Every bar gets a pixel, or one that holds a spike could fall between two.
                int from = (int) Math.round((run.left + i * run.step) * scale);
                int to = Math.max(from + 1, (int) Math.round((run.left + (i + 1) * run.step) * scale));
                double top = Math.max(clip.getMinY(), run.tops[i] * scale);
                double foot = Math.min(clip.getMaxY(), run.feet[i] * scale);
                for (int x = Math.max(from, clip.x); x < Math.min(to, clip.x + clip.width); x++) {
                    for (int y = (int) top; y < foot; y++) {
                        double covered = (y + 1 < foot ? y + 1 : foot) - (y > top ? y : top);
                        int at = y * image.getWidth() + x;
                        pixels[at] = blend(pixels[at], colour.getRGB(), (int) (covered * (colour.getAlpha() + 1)));
                    }
                }
            }
        }
    }

    private static int blend(int under, int over, int share) {
        int redAndBlue = ((over & 0xff00ff) * share + (under & 0xff00ff) * (OPAQUE - share)) >>> 8;
        int green = ((over & 0xff00) * share + (under & 0xff00) * (OPAQUE - share)) >>> 8;
        return 0xff000000 | (redAndBlue & 0xff00ff) | (green & 0xff00);
    }
}
