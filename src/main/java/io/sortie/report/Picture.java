package io.sortie.report;

import io.sortie.chart.Figure;
import io.sortie.chart.Graph;
import io.sortie.chart.Painter;
import io.sortie.chart.Theme;
import io.sortie.format.OutputFile;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.function.Function;

/** What a report's figure shows, in print and on its page. */
sealed interface Picture {
    static Picture of(Figure figure) {
        return new Histories(figure);
    }

    static Picture of(Function<Theme, Graph> graph) {
        return new OneGraph(graph);
    }

    /** As a file with one of {@link FigureFile#EXTENSIONS}. */
    OutputFile.Content printed(String extension);

    /** No wider than so many pixels of the page, each of which is {@code scale} of the image's. */
    BufferedImage onPage(int width, double scale);

    record Histories(Figure figure) implements Picture {
        @Override
        public OutputFile.Content printed(String extension) {
            return FigureFile.content(figure, extension);
        }

        @Override
        public BufferedImage onPage(int width, double scale) {
            Figure light = figure.withTheme(Theme.LIGHT);
            return new Painter().image(light, width, light.naturalHeight(), scale);
        }
    }

    record OneGraph(Function<Theme, Graph> graph) implements Picture {
        private static final int PRINT_HEIGHT_POINTS = 240;
        private static final int PAGE_HEIGHT_PIXELS = 440;

        @Override
        public OutputFile.Content printed(String extension) {
            return FigureFile.content(
                    extension,
                    Figure.THESIS_WIDTH,
                    PRINT_HEIGHT_POINTS,
                    canvas -> draw(canvas, Theme.PRINT, Figure.THESIS_WIDTH, PRINT_HEIGHT_POINTS));
        }

        @Override
        public BufferedImage onPage(int width, double scale) {
            return FigureFile.image(
                    canvas -> draw(canvas, Theme.LIGHT, width, PAGE_HEIGHT_PIXELS), width, PAGE_HEIGHT_PIXELS, scale);
        }

        private void draw(Graphics2D canvas, Theme theme, int width, int height) {
            canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            canvas.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            canvas.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
            canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            graph.apply(theme).draw(canvas, new Rectangle2D.Double(0, 0, width, height));
        }
    }
}
