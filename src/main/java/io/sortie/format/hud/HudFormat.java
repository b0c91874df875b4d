package io.sortie.format.hud;

import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.BARO_ALTITUDE;
import static io.sortie.data.Channels.FLIGHT_PATH_ANGLE;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.PRESSURE_ALTITUDE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TAS;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.data.SampleSink;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.format.Decoder;
import io.sortie.format.Encoder;
import io.sortie.format.NamedFormat;
import io.sortie.format.ReadOptions;
import io.sortie.format.RowClock;
import io.sortie.format.device.AssumedRate;
import io.sortie.format.device.Sampler;
import io.sortie.format.text.Line;
import io.sortie.format.text.LineHandler;
import io.sortie.format.text.LineSplitter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code START_DATA:airspeed;altitude;roll;pitch;heading;flightpath;aoa;} in knots, feet and degrees, with no clock. */
public final class HudFormat extends NamedFormat {
    private static final String HEADER = "START_DATA:";
    private static final Pattern START = Pattern.compile("START[_ ]DATA:", Pattern.CASE_INSENSITIVE);
    private static final double LINES_PER_SECOND = 50;

    /** The encoder fills a gap up to this long with lines of NaN, which keeps the lines after it in time. */
    private static final double LONGEST_FILLED_GAP_SECONDS = 60;

    private static final List<Field> FIELDS = List.of(
            new Field(Units.KNOT, 0, 500, List.of(IAS, TAS)),
            new Field(Units.FOOT, -2000, 40_000, List.of(ALTITUDE, BARO_ALTITUDE, PRESSURE_ALTITUDE)),
            new Field(Units.DEGREE, -30, 30, List.of(ROLL)),
            new Field(Units.DEGREE, -50, 50, List.of(PITCH)),
            new Field(Units.DEGREE, 0, 360, List.of(HEADING, HEADING_MAGNETIC)),
            new Field(Units.DEGREE, -45, 45, List.of(FLIGHT_PATH_ANGLE)),
            new Field(Units.DEGREE, -15, 30, List.of(ALPHA)));

    public HudFormat() {
        super("hud", "START_DATA lines for HUD glasses");
    }

    /**
     * One line with its line end, from the value in SI and radians of each channel that it asks for. An unknown value
     * is NaN.
     */
    public static String line(ToDoubleFunction<Channel> values) {
        StringBuilder line = new StringBuilder(HEADER);
        for (Field field : FIELDS) {
            double value = field.channel().wrapped(values.applyAsDouble(field.channel()));
            line.append(Decimals.fixed(field.unit().fromSi(value), 3)).append(';');
        }
        return line.append('\n').toString();
    }

    @Override
    public Match recognise(byte[] head) {
        return LineSplitter.lines(head).stream().anyMatch(START.asPredicate()) ? Match.LIKELY : Match.NO;
    }

    @Override
    public Decoder decoder(SampleSink sink, ReadOptions options) {
        return new LineSplitter(
                sink, new Lines(sink, new AssumedRate(sink, options, LINES_PER_SECOND, "the DAS's usual rate")));
    }

    /** Resamples to 50 Hz, since only the count of lines tells a reader the time. */
    @Override
    public Optional<Encoder> encoder() {
        return Optional.of(HudFormat::encode);
    }

    private static void encode(Recording recording, Encoder.Frames frames) throws IOException {
        Sampler flight = new Sampler(recording);
        Map<Channel, Channel> sources = new HashMap<>();
        FIELDS.forEach(field -> sources.put(
                field.channel(),
                field.sources().stream().filter(recording::has).findFirst().orElse(field.channel())));
        double start = Double.NEGATIVE_INFINITY;
        long lines = 0;
        for (Rows row = flight.rows("hud", sources.values().toArray(Channel[]::new)); row.next(); ) {
            if (row.time() - (start + lines / LINES_PER_SECOND) > LONGEST_FILLED_GAP_SECONDS) {
                start = row.time();
                lines = 0;
            }
            for (; start + lines / LINES_PER_SECOND <= row.time() + 1e-6; lines++) {
                double time = Math.min(row.time(), start + lines / LINES_PER_SECOND);
                String line = line(channel -> flight.at(time, sources.getOrDefault(channel, channel)));
                frames.accept(time, line.getBytes(StandardCharsets.US_ASCII));
            }
        }
    }

    /** The glasses ignore a value outside the limits. The encoder takes the first source that a recording has. */
    private record Field(Unit unit, double lowest, double highest, List<Channel> sources) {
        Channel channel() {
            return sources.get(0);
        }
    }

    private record Lines(SampleSink sink, RowClock clock) implements LineHandler {
        @Override
        public void line(Line line) {
            String[] parts = START.split(line.text(), -1);
            if (parts.length == 1) {
                sink.note(Note.skipped("line with no START_DATA", line.place()));
            }
            for (int part = 1; part < parts.length; part++) {
                row(parts[part], line);
            }
        }

        private void row(String text, Line line) {
            // A damaged line still took its turn.
            double time = clock.next();
            double[] values = values(text, line.isTorn());
            if (values.length != FIELDS.size()) {
                sink.note(Note.skipped("line that does not hold seven numbers", line.place()));
                return;
            }
            for (int i = 0; i < values.length; i++) {
                Field field = FIELDS.get(i);
                sink.add(field.channel(), time, field.unit().toSi(values[i]));
                if (values[i] < field.lowest() || values[i] > field.highest()) {
                    String flag = field.channel() + " outside " + Decimals.plain(field.lowest()) + " to "
                            + Decimals.plain(field.highest()) + " " + field.unit() + ", which the glasses ignore";
                    sink.note(new Note(Note.Kind.INFO, flag, 1, List.of(line.place())));
                }
            }
        }

        /** None if any is unreadable. The last semicolon may be missing, except where the line may have been cut. */
        private static double[] values(String text, boolean torn) {
            String body = text.strip();
            if (torn && !body.endsWith(";")) {
                return new double[0];
            }
            try {
                return Stream.of(body.substring(0, body.length() - (body.endsWith(";") ? 1 : 0))
                                .split(";", -1))
                        .map(cell -> cell.strip().replace(',', '.'))
                        .mapToDouble(cell ->
                                cell.isEmpty() || cell.equalsIgnoreCase("NaN") ? Double.NaN : Decimals.parse(cell))
                        .toArray();
            } catch (BadInputException e) {
                return new double[0];
            }
        }
    }
}
