package io.sortie.report;

import io.sortie.compare.Verdict;
import io.sortie.report.table.Escapes;
import io.sortie.report.table.Table;
import io.sortie.report.table.TableFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;

/** A self-contained HTML page, built from top to bottom. */
final class HtmlPage {
    private static final int FIGURE_PIXELS = 1200;
    private static final double FIGURE_SCALE = 1.5;

    private final String title;
    private final StringBuilder body = new StringBuilder();

    HtmlPage(String title, Verdict verdict, String summary) {
        this.title = title;
        body.append("<h1>" + Escapes.html(title) + "</h1>\n<p class=\"summary\"><span class=\"badge "
                + verdict.label().replace(' ', '-') + "\">" + verdict.label() + "</span> " + Escapes.html(summary)
                + "</p>\n");
    }

    void warning(String text) {
        body.append("<p class=\"warning\">" + Escapes.html(text) + "</p>\n");
    }

    void heading(String text) {
        body.append("<h2>" + Escapes.html(text) + "</h2>\n");
    }

    /** Left out when it has no rows. */
    void table(Table table) {
        if (!table.rows().isEmpty()) {
            heading(table.title());
            bareTable(table);
            body.append("<p class=\"caption\">" + Escapes.html(table.caption()) + "</p>\n");
        }
    }

    void bareTable(Table table) {
        body.append("<div class=\"scroll\">" + TableFormat.HTML.text(table) + "</div>\n");
    }

    void figure(ReportFigure shown) {

        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try {
            Png.write(shown.picture().onPage(FIGURE_PIXELS, FIGURE_SCALE), 96 * FIGURE_SCALE, png);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String caption = Escapes.html(shown.caption());
        body.append("<figure><img alt=\"" + caption + "\" src=\"data:image/png;base64,")
                .append(Base64.getEncoder().encodeToString(png.toByteArray()));
        body.append("\"><figcaption>" + caption + "</figcaption></figure>\n");
    }

    /** A part that the reader opens. */
    void folded(String summary, Verdict verdict, Runnable content) {
        body.append("<details><summary>" + Escapes.html(summary) + " <span class=\"verdict "
                + verdict.label().replace(' ', '-') + "\">" + verdict.label() + "</span></summary>\n");
        content.run();
        body.append("</details>\n");
    }

    /** Relative addresses, by their text. */
    void links(Map<String, String> links) {
        body.append("<ul>\n");
        links.forEach((text, address) ->
                body.append("<li><a href=\"" + Escapes.html(address) + "\">" + Escapes.html(text) + "</a></li>\n"));
        body.append("</ul>\n");
    }

    String html() {
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>"
                + Escapes.html(title) + "</title>\n<style>\n" + styleSheet() + "</style>\n</head>\n<body>\n" + body
                + "</body>\n</html>\n";
    }

    private static String styleSheet() {
        try (InputStream in = HtmlPage.class.getResourceAsStream("report.css")) {
            return new String(Objects.requireNonNull(in, "report.css").readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
