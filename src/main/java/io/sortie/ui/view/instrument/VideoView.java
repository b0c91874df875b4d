package io.sortie.ui.view.instrument;

import io.sortie.card.Source;
import io.sortie.chart.Paragraph;
import io.sortie.data.Decimals;
import io.sortie.ui.video.Still;
import io.sortie.ui.video.Video;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.Latest;
import io.sortie.ui.view.Picture;
import io.sortie.ui.view.ViewState;
import java.awt.AlphaComposite;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.MenuItem;
import org.jspecify.annotations.Nullable;

/** The frame of a video at the cursor. It is left out of a live run, where a file could pass for the present. */
public final class VideoView extends Instrument {
    private static final double CAPTION_PIXELS = 18;
    private static final float STALE_OPACITY = 0.4f;

    /** The longer side of a frame, in the column of instruments and where there is more room. */
    private static final int SMALL_PIXELS = 640;

    private static final int LARGE_PIXELS = 1280;

    /** What a video showed at a time on its own clock. */
    private record Answer(double asked, Still still) {
        static final Answer NONE = new Answer(Double.NaN, Still.none(""));

        boolean isStaleAt(double wanted) {
            return !(Math.abs(wanted - asked) <= Video.HOLD_SECONDS);
        }
    }

    private final Latest worker = new Latest();
    private String chosen = "";
    private String file = "";
    private int pixels;
    private @Nullable Video video;
    private double wanted = Double.NaN;
    private Answer answer = Answer.NONE;

    public VideoView() {
        super("video", "Video");
    }

    /** A video that is taken out of the card is let go here, since the view is then not shown again. */
    @Override
    public boolean appliesTo(ViewState now) {
        boolean applies = !now.isInRun() && !now.analysis().card().videos().isEmpty();
        if (!applies) {
            clear();
        }
        return applies;
    }

    @Override
    public void clear() {
        super.clear();
        release();
    }

    @Override
    protected List<MenuItem> options() {
        return state().stream()
                .flatMap(now -> now.analysis().card().videos().stream()
                        .map(one -> option(one.name(), one.equals(shown(now)), () -> chosen = one.name())))
                .toList();
    }

    @Override
    protected Consumer<Canvas> drawing(ViewState now, Picture picture) {
        Source source = shown(now);
        ask(source.settings().text(Source.VIDEO), source.videoTime(now.cursor()));
        Still still = answer.still;
        boolean stale = answer.isStaleAt(wanted);
        String caption = still.image() == null
                ? source.name()
                : source.name() + ", " + Decimals.fixed(still.seconds(), 3) + " s into the video";
        picture.setAccessibleText(stale ? "Seeking" : still.image() == null ? still.reason() : caption);
        return new Drawing(still, stale ? flag(still) : "", caption);
    }

    private String flag(Still still) {
        double behind = wanted - still.seconds();
        return Double.isNaN(behind)
                ? "SEEKING"
                : "SEEKING: " + Decimals.fixed(Math.abs(behind), 1) + " s " + (behind > 0 ? "behind" : "ahead");
    }

    private Source shown(ViewState now) {
        List<Source> videos = now.analysis().card().videos();
        return videos.stream()
                .filter(one -> one.name().equals(chosen))
                .findFirst()
                .orElse(videos.get(videos.size() - 1));
    }

    private void ask(String path, double seconds) {
        int needed = isPoppedOut() || node().getWidth() > SMALL_PIXELS ? LARGE_PIXELS : SMALL_PIXELS;
        if (video == null || !path.equals(file) || needed != pixels) {
            release();
            file = path;
            pixels = needed;
            video = new Video(Path.of(path), needed);
        }
        Video asked = video;
        if (seconds != wanted) {
            wanted = seconds;
            worker.run(() -> asked.at(seconds), still -> {
                if (asked.equals(video)) {
                    boolean same = still.equals(answer.still) && !answer.isStaleAt(wanted);
                    answer = new Answer(seconds, still);
                    if (!same) {
                        refresh();
                    }
                }
            });
        }
    }

    private void release() {
        if (video != null) {
            video.close();
        }
        video = null;
        wanted = Double.NaN;
        answer = Answer.NONE;
    }

    /**
     * A value, so that a frame is not drawn again while the cursor moves within it.
     *
     * @param flag empty unless ffmpeg has yet to reach the cursor; the last frame is then dimmed rather than taken away, so
     *     that scrubbing and fast replay can be followed
     */
    private record Drawing(Still still, String flag, String caption) implements Consumer<Canvas> {
        @Override
        public void accept(Canvas canvas) {
            boolean stale = !flag.isEmpty();
            double room = canvas.height - CAPTION_PIXELS;
            BufferedImage image = still.image();
            if (image != null) {
                double scale = Math.min(canvas.width / image.getWidth(), room / image.getHeight());
                Canvas frame = canvas.at(
                        (canvas.width - scale * image.getWidth()) / 2, (room - scale * image.getHeight()) / 2, 0);
                frame.g.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
                frame.g.setComposite(AlphaComposite.SrcOver.derive(stale ? STALE_OPACITY : 1));
                frame.g.drawImage(image, AffineTransform.getScaleInstance(scale, scale), null);
            }
            if (stale) {
                canvas.flag(flag, canvas.width / 2, room / 2, Canvas.CENTRE);
            } else if (image == null) {
                Paragraph.centre(canvas.colour(canvas.caution()).g, still.reason(), canvas.width, room);
            }
            canvas.colour(canvas.theme.muted())
                    .text(canvas.cut(caption, canvas.width - 12), 6, room + CAPTION_PIXELS / 2, Canvas.LEFT);
        }
    }
}
