package io.sortie.format.text;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Joins the lines of a quoted cell that holds line breaks. A stray quote swallows nothing. */
final class QuotedLines implements LineHandler {
    private static final int MOST_LINES = 20;

    private final LineHandler next;
    private final List<Line> held = new ArrayList<>();

    QuotedLines(LineHandler next) {
        this.next = next;
    }

    @Override
    public void line(Line line) {
        boolean unbalanced = line.maybeQuoted && quotes(line) % 2 == 1;
        if (held.isEmpty() && !(unbalanced && opensCell(line))) {
            next.line(line);
            return;
        }
        held.add(line.copy());
        if (unbalanced && held.size() > 1) {
            if (closesCell(line)) {
                next.line(joined());
                held.clear();
            } else {
                release();
            }
        } else if (held.size() == MOST_LINES) {
            release();
        }
    }

    @Override
    public void finish() {
        release();
        next.finish();
    }

    private void release() {
        held.forEach(next::line);
        held.clear();
    }

    private Line joined() {
        Line line = held.get(0);
        line.torn = held.get(held.size() - 1).torn;
        line.bytes =
                held.stream().map(Line::text).collect(Collectors.joining("\n")).getBytes(StandardCharsets.UTF_8);
        line.end = line.bytes.length;
        return line;
    }

    private static boolean opensCell(Line line) {
        String text = line.text().replace("\"\"", "");
        int quote = text.lastIndexOf('"');
        return quote == 0 || (quote > 0 && Dialect.DELIMITERS.indexOf(text.charAt(quote - 1)) >= 0);
    }

    private static boolean closesCell(Line line) {
        String text = line.text().replace("\"\"", "");
        int after = text.indexOf('"') + 1;
        return after == text.length() || Dialect.DELIMITERS.indexOf(text.charAt(after)) >= 0;
    }

    private static int quotes(Line line) {
        int count = 0;
        for (int at = line.start; at < line.end; at++) {
            count += line.bytes[at] == '"' ? 1 : 0;
        }
        return count;
    }
}
