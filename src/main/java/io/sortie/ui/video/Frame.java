package io.sortie.ui.video;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import org.jspecify.annotations.Nullable;

/** One picture of a video, upright and with square pixels. */
final class Frame {
    /** In seconds, as the file stamps it. */
    final double stamp;

    private final int width;
    private final int height;
    private byte[] rgb;
    private @Nullable BufferedImage image;

    Frame(double stamp, int width, int height, byte[] rgb) {
        this.stamp = stamp;
        this.width = width;
        this.height = height;
        this.rgb = rgb;
    }

    /** Made when it is first asked for, since seeking and fast replay pass over most frames. */
    BufferedImage image() {
        if (image == null) {
            image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
            int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
            for (int i = 0; i < pixels.length; i++) {
                pixels[i] = (rgb[3 * i] & 0xff) << 16 | (rgb[3 * i + 1] & 0xff) << 8 | (rgb[3 * i + 2] & 0xff);
            }
            rgb = new byte[0];
        }
        return image;
    }
}
