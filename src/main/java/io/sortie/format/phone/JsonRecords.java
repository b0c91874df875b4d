package io.sortie.format.phone;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.ReadOptions;
import io.sortie.format.device.FrameScanner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Reads Sensor Logger's JSON: an export's one array, or pushed bodies one after another. Each record is cut out and
 * parsed on its own, so damage costs one record and a stream can be joined anywhere.
 */
final class JsonRecords extends FrameScanner {
    static final JsonFactory JSON = new JsonFactory();

    private static final int LONGEST_RECORD_BYTES = 1 << 14;
    private static final int DEEPEST_RECORD = 4;
    private static final int NO_RECORD = -1;
    private static final String DAMAGE = "damaged JSON record";
    private static final Pattern NO_VALUE = Pattern.compile("|null|nan|undefined", Pattern.CASE_INSENSITIVE);

    private final SampleSink notes;
    private final SensorMapper mapper;
    private final SensorRecords export = new SensorRecords();
    private SensorRecords body = new SensorRecords();

    JsonRecords(SampleSink sink, ReadOptions options, SensorMapper mapper) {
        super(sink, options.isLive());
        notes = sink;
        this.mapper = mapper;
    }

    @Override
    protected int scan() {
        if (u8(0) == ']') {
            endBody();
        }
        if (u8(0) != '{') {
            // A record that has lost its opening brace shows by its key.
            return u8(0) == '"' ? stray() : 1;
        }
        int length = recordLength();
        if (length == NO_RECORD || length == NEED_MORE) {
            return length == NO_RECORD ? 1 : NEED_MORE;
        }
        try {
            return read(fields(length)) ? good(length) : length;
        } catch (IOException | BadInputException e) {
            return damaged(DAMAGE);
        }
    }

    @Override
    protected void flush() {
        endBody();
        mapper.export(export);
    }

    private int stray() {
        String key = "\"time\"";
        for (int i = 1; i < key.length(); i++) {
            if (i == available()) {
                return hasEnded() ? 1 : NEED_MORE;
            }
            if (u8(i) != key.charAt(i)) {
                return 1;
            }
        }
        return damaged(DAMAGE);
    }

    private void endBody() {
        SensorRecords whole = body;
        body = new SensorRecords();
        mapper.pushed(whole);
    }

    /** The length of the object that starts here. One that holds an array is no record, but a body around them. */
    private int recordLength() {
        int depth = 0;
        boolean quoted = false;
        for (int i = 0; i < Math.min(available(), LONGEST_RECORD_BYTES); i++) {
            int next = u8(i);
            if (quoted) {
                i += next == '\\' ? 1 : 0;
                quoted = next != '"';
            } else if (next == '"') {
                quoted = true;
            } else if (next == '[' || next == ']' || (next == '{' && ++depth > DEEPEST_RECORD)) {
                return NO_RECORD;
            } else if (next == '}' && --depth == 0) {
                return i + 1;
            }
        }
        return available() < LONGEST_RECORD_BYTES ? NEED_MORE : NO_RECORD;
    }

    /** Every value as text under its key in lower case, whether or not it is inside "values". */
    private Map<String, String> fields(int length) throws IOException {
        Map<String, String> fields = new LinkedHashMap<>();
        try (JsonParser parser = JSON.createParser(text(0, length).getBytes(StandardCharsets.ISO_8859_1))) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue()) {
                    String key = parser.currentName().toLowerCase(Locale.ROOT);
                    boolean outer = parser.getParsingContext().getNestingDepth() == 1;
                    fields.merge(key, parser.getText().strip(), (earlier, later) -> outer ? later : earlier);
                }
            }
        }
        return fields;
    }

    private boolean read(Map<String, String> fields) {
        boolean exported = fields.containsKey("sensor");
        String name = fields.remove(exported ? "sensor" : "name");
        if (name == null) {
            if (fields.containsKey("time")) {
                throw new BadInputException("no sensor");
            }
            return false;
        }
        String sensor = name.toLowerCase(Locale.ROOT);
        SensorRecords records = exported ? export : body;
        if (sensor.equals("metadata")) {
            fields.forEach(records::describe);
            return true;
        }
        double time = Decimals.parse(Objects.requireNonNullElse(fields.remove("time"), "")) / 1e9;
        if (sensor.equals("annotation")) {
            records.annotate(time, fields.getOrDefault("text", ""));
        }
        fields.forEach((field, text) -> {
            double value = number(text);
            if (Double.isNaN(value)
                    && SensorMapper.KNOWN.contains(sensor)
                    && !NO_VALUE.matcher(text).matches()) {
                notes.note(Note.skipped("value that is no number", sensor + " " + field + " at " + place()));
            }
            records.add(sensor, field, time, value);
        });
        return true;
    }

    private static double number(String text) {
        boolean numeric = !text.isEmpty() && Character.isDigit(text.charAt(text.length() - 1));
        try {
            return numeric ? JavaDoubleParser.parseDouble(text) : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
