package io.sortie.ui.video;

import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/**
 * What a video shows at one time: a frame, or the reason why there is none.
 *
 * @param image must not be changed
 * @param seconds of the frame, from the video's first; NaN with none
 * @param reason empty with a frame
 */
public record Still(@Nullable BufferedImage image, double seconds, String reason) {
    public static Still none(String reason) {
        return new Still(null, Double.NaN, reason);
    }
}
