package io.sortie.ui.view;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.IntBuffer;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.scene.Scene;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
import javafx.scene.shape.Rectangle;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** A node that is drawn with Java2D off the JavaFX thread, at the screen's own scale, and again when it is resized. */
public final class Picture extends Region {
    /** What a picture shows. It is called off the JavaFX thread, and may give something that it found while drawing. */
    @FunctionalInterface
    public interface Drawing<T> {
        /**
         * Paints every pixel of an image, which may still hold the last frame.
         *
         * @param image is used again for the next frame, so it must not be kept
         * @param scale the image's pixels to each of the node's units: 2 on a screen of double density
         */
        T fill(BufferedImage image, double scale);
    }

    private static final int SMALLEST_PIXELS = 16;

    private final ImageView view = new ImageView();
    private final Latest worker = new Latest();
    private final ObservableValue<Number> scale = sceneProperty()
            .flatMap(Scene::windowProperty)
            .flatMap(Window::renderScaleXProperty)
            .orElse(1.0);
    private BufferedImage canvas = new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB_PRE);
    private @Nullable PixelBuffer<IntBuffer> shown;
    private Runnable redraw = () -> {};
    private List<Double> drawnFor = List.of();

    /** It is blank until {@link #draw} is called, and takes whatever size its parent gives it. */
    public Picture() {
        view.setManaged(false);
        view.setSmooth(false);
        getChildren().add(view);
        setMinSize(0, 0);
        Rectangle clip = new Rectangle();
        clip.widthProperty().bind(widthProperty());
        clip.heightProperty().bind(heightProperty());
        setClip(clip);
        scale.addListener((property, before, now) -> requestLayout());
    }

    /**
     * Replaces the drawing. Call it on the JavaFX thread. Nothing is drawn while the picture is under 16 pixels either
     * way, and a drawing that is replaced before it starts is skipped.
     *
     * @param then gets the drawing's result on the JavaFX thread each time it is shown, which includes after a resize
     */
    public <T> void draw(Drawing<T> drawing, Consumer<T> then) {
        redraw = () -> {
            double density = scale.getValue().doubleValue();
            int width = (int) Math.round(getWidth() * density);
            int height = (int) Math.round(getHeight() * density);
            if (width >= SMALLEST_PIXELS && height >= SMALLEST_PIXELS) {
                worker.run(() -> drawing.fill(canvasOf(width, height), density), result -> {
                    present(density);
                    then.accept(result);
                });
            }
        };
        redraw.run();
    }

    @Override
    protected void layoutChildren() {
        List<Double> size = List.of(getWidth(), getHeight(), scale.getValue().doubleValue());
        if (!size.equals(drawnFor)) {
            drawnFor = size;
            redraw.run();
        }
    }

    private BufferedImage canvasOf(int width, int height) {
        if (canvas.getWidth() != width || canvas.getHeight() != height) {
            canvas = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB_PRE);
        }
        return canvas;
    }

    /** The pixels are copied, so that the next frame can be drawn while this one is on screen. */
    private void present(double density) {
        int width = canvas.getWidth();
        int height = canvas.getHeight();
        if (shown == null || shown.getWidth() != width || shown.getHeight() != height) {
            shown = new PixelBuffer<>(
                    width, height, IntBuffer.allocate(width * height), PixelFormat.getIntArgbPreInstance());
            view.setImage(new WritableImage(shown));
        }
        view.setFitWidth(width / density);
        view.setFitHeight(height / density);
        shown.updateBuffer(pixels -> {
            pixels.getBuffer().put(0, ((DataBufferInt) canvas.getRaster().getDataBuffer()).getData());
            return null;
        });
    }
}
