package io.sortie.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Event;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import io.sortie.format.Formats;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** What {@code info} says about a recording. */
final class Summary {
    /** A series and its least and greatest value, in SI. */
    private record Range(Series series, double min, double max) {
        static Range of(Series series) {
            double min = Double.POSITIVE_INFINITY;
            double max = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < series.size(); i++) {
                double value = series.value(i);
                min = value < min ? value : min;
                max = value > max ? value : max;
            }
            return new Range(series, min, max);
        }
    }

    private static final int MOST_EVENTS_SHOWN = 50;
    private static final int WORD_COLUMNS = 2;

    private final Recording recording;
    private final List<Range> ranges;
    private final String format;
    private final Map<String, String> facts;

    Summary(Recording recording) {
        this.recording = recording;
        ranges = recording.allSeries().parallelStream().map(Range::of).toList();
        format = recording.facts().getOrDefault(Recording.FORMAT, "");
        facts = new LinkedHashMap<>(recording.facts());
        facts.remove(Recording.FORMAT);
    }

    void writeText(PrintWriter out, UnitSystem units) {
        Span span = recording.span();
        String description = Formats.all().stream()
                .filter(known -> known.name().equals(format))
                .map(known -> " (" + known.description() + ")")
                .findFirst()
                .orElse("");
        List<List<String>> top = new ArrayList<>();
        top.add(List.of("file", recording.name()));
        top.add(List.of("format", format + description));
        top.add(List.of("start", instant(span.start())));
        top.add(List.of("end", instant(span.end())));
        long seconds = Math.round(span.duration());
        top.add(List.of(
                "duration",
                seconds(span.duration())
                        + String.format(
                                Locale.ROOT, " (%d:%02d:%02d)", seconds / 3600, seconds / 60 % 60, seconds % 60)));
        facts.forEach((key, value) -> top.add(List.of(key, value)));
        table(out, top);
        out.println();
        List<List<String>> channels = new ArrayList<>();
        channels.add(List.of("channel", "unit", "samples", "Hz", "min", "max"));
        ranges.forEach(range -> channels.add(row(range, units)));
        table(out, channels);
        if (!recording.events().isEmpty()) {
            out.println();
            List<List<String>> events = new ArrayList<>();
            events.add(List.of("event", "text", "start", "lasts"));
            recording.events().stream().limit(MOST_EVENTS_SHOWN).forEach(event -> events.add(row(event)));
            table(out, events);
        }
        if (recording.events().size() > MOST_EVENTS_SHOWN) {
            out.println(
                    "and " + (recording.events().size() - MOST_EVENTS_SHOWN) + " more events; --json lists them all");
        }
        out.println();
        recording.notes().forEach(note -> out.println(Terminal.oneLine(note.toString())));
        if (recording.notes().isEmpty()) {
            out.println("Nothing was assumed, repaired or skipped.");
        }
    }

    void writeJson(PrintWriter out) throws IOException {
        try (JsonGenerator json = new JsonFactory()
                .createGenerator(out)
                .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                .useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeStringField("file", recording.name());
            json.writeStringField("format", format);
            json.writeStringField("clock", recording.hasCalendarClock() ? "utc" : "own");
            span(json, recording.span());
            number(json, "duration", recording.span().duration(), 6);
            json.writeObjectFieldStart("facts");
            for (Map.Entry<String, String> fact : facts.entrySet()) {
                json.writeStringField(fact.getKey(), fact.getValue());
            }
            json.writeEndObject();
            writeChannels(json);
            writeEvents(json);
            writeNotes(json);
            json.writeEndObject();
        }
        out.println();
    }

    private void writeChannels(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("channels");
        for (Range range : ranges) {
            Channel channel = range.series().channel();
            json.writeStartObject();
            json.writeStringField("name", channel.name());
            json.writeStringField("unit", channel.unit().symbol());
            json.writeNumberField("samples", range.series().size());
            number(json, "rate", 1 / range.series().medianStep(), 3);
            span(json, range.series().span());
            number(json, "min", Decimals.plain(channel.unit().fromSi(range.min())));
            number(json, "max", Decimals.plain(channel.unit().fromSi(range.max())));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void writeEvents(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("events");
        for (Event event : recording.events()) {
            json.writeStartObject();
            json.writeStringField("kind", label(event));
            json.writeStringField("text", event.text());
            span(json, event.span());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void writeNotes(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("notes");
        for (Note note : recording.notes()) {
            json.writeStartObject();
            json.writeStringField("kind", note.kind().label());
            json.writeStringField("text", note.text());
            json.writeNumberField("count", note.count());
            json.writeFieldName("places");
            json.writeArray(
                    note.places().toArray(String[]::new), 0, note.places().size());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void span(JsonGenerator json, Span span) throws IOException {
        number(json, "start", span.start(), 6);
        number(json, "end", span.end(), 6);
    }

    private static void number(JsonGenerator json, String name, double value, int decimals) throws IOException {
        number(json, name, trimmed(value, decimals));
    }

    /** JSON has no NaN or infinity. */
    private static void number(JsonGenerator json, String name, String digits) throws IOException {
        json.writeFieldName(name);
        if (Double.isFinite(Double.parseDouble(digits))) {
            json.writeNumber(digits);
        } else {
            json.writeNull();
        }
    }

    private static List<String> row(Range range, UnitSystem units) {
        Series series = range.series();
        Channel channel = series.channel();
        Unit unit = Channels.find(channel.name()).isPresent() ? units.unitOf(channel) : channel.unit();
        int digits = channel.equals(Channels.LATITUDE) || channel.equals(Channels.LONGITUDE) ? 8 : 6;
        String rate = series.size() < 2 ? "" : Decimals.significant(1 / series.medianStep(), 3);
        return List.of(
                channel.name(),
                unit.symbol(),
                Integer.toString(series.size()),
                rate,
                brief(unit.fromSi(range.min()), digits),
                brief(unit.fromSi(range.max()), digits));
    }

    private static List<String> row(Event event) {
        Span span = event.span();
        return List.of(label(event), event.text(), instant(span.start()), seconds(span.duration()));
    }

    private static String brief(double value, int digits) {
        double size = Math.abs(value);
        if (size >= 1e15 || (size > 0 && size < 1e-7)) {
            return String.format(Locale.ROOT, "%.3e", value);
        }
        return size >= 1e6 ? Decimals.fixed(value, 0) : Decimals.significant(value, digits);
    }

    private static String instant(double time) {
        return Recording.isCalendarTime(time)
                ? Instant.ofEpochMilli(Math.round(time * 1000))
                        .toString()
                        .replace('T', ' ')
                        .replace("Z", " UTC")
                : seconds(time);
    }

    private static String seconds(double time) {
        return trimmed(time, 3) + " s";
    }

    private static String trimmed(double value, int decimals) {
        return Decimals.fixed(value, decimals).replaceFirst("\\.?0+$", "");
    }

    private static String label(Event event) {
        return event.kind().name().toLowerCase(Locale.ROOT);
    }

    /** The first columns are words, set left; the rest are numbers, set right. */
    private static void table(PrintWriter out, List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.append(column < WORD_COLUMNS ? row.get(column) + padding : padding + row.get(column))
                        .append("  ");
            }
            out.println(Terminal.oneLine(line.toString().stripTrailing()));
        }
    }
}
