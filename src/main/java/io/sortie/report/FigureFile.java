package io.sortie.report;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import io.sortie.chart.Figure;
import io.sortie.chart.Painter;
import io.sortie.chart.Theme;
import io.sortie.data.BadInputException;
import io.sortie.format.OutputFile;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.w3c.dom.Element;

/** Writes a figure for print: a thesis column wide, in the theme that stays readable in grey. */
public final class FigureFile {
    static final List<String> EXTENSIONS = List.of("png", "svg", "pdf");

    private static final double DOTS_AN_INCH = 300;
    private static final double PIXELS_A_POINT = DOTS_AN_INCH / 72;

    private FigureFile() {}

    /**
     * As PNG at 300 dpi, SVG or vector PDF, by the file's extension.
     *
     * @throws BadInputException for another extension, or if it cannot be written
     */
    public static void write(Figure figure, Path file) {
        OutputFile.write(file, content(figure, extension(file)));
    }

    /** Any drawing, in points. */
    public static void write(Path file, int width, int height, Consumer<Graphics2D> drawing) {
        OutputFile.write(file, content(extension(file), width, height, drawing));
    }

    static OutputFile.Content content(Figure figure, String extension) {
        Figure print = figure.withTheme(Theme.PRINT);
        int height = print.naturalHeight();
        if (extension.equals("png")) {
            return out -> Png.write(
                    new Painter().image(print, Figure.THESIS_WIDTH, height, PIXELS_A_POINT), DOTS_AN_INCH, out);
        }
        return content(
                extension,
                Figure.THESIS_WIDTH,
                height,
                canvas -> new Painter().draw(print, canvas, Figure.THESIS_WIDTH, height));
    }

    static OutputFile.Content content(String extension, int width, int height, Consumer<Graphics2D> drawing) {
        return switch (extension) {
            case "svg" -> out -> svg(drawing, width, height, out);
            case "pdf" -> out -> pdf(drawing, width, height, out);
            default -> out -> Png.write(image(drawing, width, height, PIXELS_A_POINT), DOTS_AN_INCH, out);
        };
    }

    private static String extension(Path file) {
        String extension =
                String.valueOf(file.getFileName()).replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
        if (!EXTENSIONS.contains(extension)) {
            throw new BadInputException(file + ": a figure's name ends in .png, .svg or .pdf");
        }
        return extension;
    }

    /** On white, with so many pixels to each unit of the drawing. */
    static BufferedImage image(Consumer<Graphics2D> drawing, int width, int height, double scale) {
        BufferedImage image =
                new BufferedImage((int) (width * scale), (int) (height * scale), BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
        canvas.scale(scale, scale);

        drawing.accept(canvas);
        canvas.dispose();
        return image;
    }

    private static void svg(Consumer<Graphics2D> drawing, int width, int height, OutputStream out) throws IOException {
        SVGGraphics2D canvas;
        try {
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
            context.setPrecision(4);
            context.setImageHandler(new EmbeddedImages());
            canvas = new SVGGraphics2D(context, false);
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("every Java can build XML", e);
        }

        canvas.setSVGCanvasSize(new Dimension(width, height));
        drawing.accept(canvas);
        Element root = canvas.getRoot();
        root.setAttribute("viewBox", "0 0 " + width + " " + height);
        root.setAttribute("width", width + "pt");
        root.setAttribute("height", height + "pt");
        StringWriter text = new StringWriter();
        canvas.stream(root, text, false, false);
        // Browsers know no font called Dialog, and XML allows no control characters even when escaped.
        String svg = text.toString()
                .replaceAll("font-family=\"[^\"]*\"", "font-family=\"DejaVu Sans, Verdana, sans-serif\"")
                .replaceAll("[\\p{Cc}&&[^\\n]]", " ");
        out.write(svg.getBytes(StandardCharsets.UTF_8));
    }

    /** Batik's own PNG writer is in a library that nothing else needs. */
    private static final class EmbeddedImages extends ImageHandlerBase64Encoder {
        @Override
        public void encodeImage(RenderedImage image, OutputStream out) {
            try {
                ImageIO.write(image, "png", out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Text is drawn as outlines, so there is no font to embed or to miss. */
    private static void pdf(Consumer<Graphics2D> drawing, int width, int height, OutputStream out) throws IOException {
        try (PDDocument document = new PDDocument()) {
            PdfBoxGraphics2D canvas = new PdfBoxGraphics2D(document, width, height);
            drawing.accept(canvas);
            canvas.dispose();
            PDPage page = new PDPage(new PDRectangle(width, height));
            document.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.drawForm(canvas.getXFormObject());
            }
            // Its default is the present time; and a version above 1.5 makes pdflatex warn.
            document.setDocumentId(0L);
            document.save(out, CompressParameters.NO_COMPRESSION);
        }
    }
}
