package io.sortie.format.garmin;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.data.dimension.RecordedUnits;
import io.sortie.format.garmin.GarminHeader.Column;
import io.sortie.format.garmin.GarminHeader.Family;
import io.sortie.format.text.Cells;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which channel each column of a log becomes, with each family's signs and datums. */
final class GarminColumns {
    /** East is positive. */
    static final Channel VARIATION = Channel.of("magnetic_variation", Units.DEGREE);

    static final Channel TRACK_MAGNETIC = new Channel("track_magnetic", Units.DEGREE, Channel.Wrap.COMPASS);

    /** A channel and how to read its SI value from a row. */
    record Source(Channel channel, Column column, ToDoubleFunction<Cells> value) {}

    /** Clocks, and names and codes that may look like numbers. */
    private static final Pattern NO_MEASUREMENT =
            Pattern.compile("(lcl|utc)?(date|time)|utcofst|utcoffset|atvwpt|navidentifier|.*(status|state|alert)|");

    private static final Pattern NO_FIX = Pattern.compile("NO|ACQ|DR|SEARCH|FAIL|0$|-");

    private static final Pattern BUSY_RADIO = Pattern.compile("(\\d+\\.\\d+) *[RT]X");

    private final GarminHeader header;
    private final SampleSink sink;
    private final RecordedUnits recorded = new RecordedUnits();
    private final Map<String, Source> sources = new LinkedHashMap<>();
    private final BitSet used = new BitSet();

    private GarminColumns(GarminHeader header, SampleSink sink) {
        this.header = header;
        this.sink = sink;
    }

    static List<Source> of(GarminHeader header, SampleSink sink) {
        GarminColumns columns = new GarminColumns(header, sink);
        columns.addPosition();
        columns.addMotion();
        columns.addRest();
        columns.recorded.tell(sink);
        return List.copyOf(columns.sources.values());
    }

    private void addPosition() {
        add(Channels.LATITUDE, Units.DEGREE, "latitude");
        add(Channels.LONGITUDE, Units.DEGREE, "longitude");
        // First, because the G5's short name for it is AltMSL.
        add(
                Channels.PRESSURE_ALTITUDE,
                Units.FOOT,
                "pressurealtitude",
                "altp",
                "altpress",
                header.family() == Family.G5 ? "altmsl" : "altp");
        add(Channels.ALTITUDE, Units.FOOT, "altmsl");
        boolean ellipsoid = header.family() != Family.G3X
                || header.find("altgps")
                        .filter(column -> column.unitSays("wgs"))
                        .isPresent();
        add(ellipsoid ? Channels.ALTITUDE_ELLIPSOID : Channels.ALTITUDE, Units.FOOT, "altgps");
        add(Channels.BARO_ALTITUDE, Units.FOOT, "altb", "altind");
        add(Channels.HEIGHT_AGL, Units.FOOT, "agl");
        add(Channels.SATELLITES, Units.NONE, "gpssats");
        add(Channels.HDOP, Units.NONE, "gpshdop");
        unused("gpsfix", "gpsfixstatus")
                .ifPresent(column -> put(Channels.FIX_QUALITY, column, row -> fixQuality(row.text(column.index()))));
    }

    private void addMotion() {
        boolean g1000 = header.family() == Family.G1000;
        add(Channels.VEL_NORTH, Units.METRE_PER_SECOND, "gpsveln", "gpsvelocityn");
        add(Channels.VEL_EAST, Units.METRE_PER_SECOND, "gpsvele", "gpsvelocitye");
        add(Channels.VEL_DOWN, Units.METRE_PER_SECOND, -1, 0, "gpsvelu", "gpsvelocityu");
        add(Channels.GROUND_SPEED, Units.KNOT, "gndspd");
        add(Channels.CLIMB_RATE, Units.FOOT_PER_MINUTE, "vspd");
        add(Channels.IAS, Units.KNOT, "ias");
        add(Channels.TAS, Units.KNOT, "tas");
        add(Channels.ROLL, Units.DEGREE, "roll");
        add(Channels.PITCH, Units.DEGREE, "pitch");
        add(Channels.HEADING_MAGNETIC, Units.DEGREE, "hdg");
        boolean magneticTrack = g1000
                || header.find("trk").filter(column -> column.unitSays("mag")).isPresent();
        add(magneticTrack ? TRACK_MAGNETIC : Channels.TRACK, Units.DEGREE, "trk");
        add(VARIATION, Units.DEGREE, g1000 ? 1 : -1, 0, "magvar");
        add(Channels.ACCEL_Y, Units.G, header.family() == Family.G5 ? -1 : 1, 0, "latac", "lateralacceleration");
        add(Channels.ACCEL_Z, Units.G, -1, g1000 ? -Units.GRAVITY : 0, "normac", "normalacceleration");
        add(Channels.OAT, Units.CELSIUS, "oat");
    }

    private void addRest() {
        for (Column column : header.columns()) {
            if (!used.get(column.index())
                    && !NO_MEASUREMENT.matcher(column.full().key()).matches()) {
                String name = column.brief().name();
                while (sources.containsKey(name) || Channels.find(name).isPresent()) {
                    name += "_raw";
                }
                Unit unit = Units.of(column.bareUnit());
                boolean radio = column.brief().key().startsWith("com");
                put(
                        Channel.of(name, unit),
                        column,
                        row -> unit.toSi(radio ? frequency(row, column.index()) : row.number(column.index(), unit)));
            }
        }
    }

    private void add(Channel channel, Unit usual, String... keys) {
        add(channel, usual, 1, 0, keys);
    }

    private void add(Channel channel, Unit usual, double sign, double offset, String... keys) {
        unused(keys).filter(column -> !sources.containsKey(channel.name())).ifPresent(column -> {
            Optional<Unit> stated = Units.find(column.bareUnit(), usual);
            if (stated.isEmpty() && !column.unit().isEmpty()) {
                sink.note(Note.info(column.brief().name() + " is in '" + column.unit() + "', no known unit of "
                        + channel + ", and keeps its own name"));
                return;
            }
            recorded.add(channel, stated.orElse(usual));
            if (stated.isEmpty()) {
                sink.note(new Note(
                        Note.Kind.ASSUMED,
                        "Garmin's usual unit for a column that states none",
                        1,
                        List.of(column.brief().name() + " in " + usual)));
            }
            Unit unit = stated.orElse(usual);
            put(channel, column, row -> sign * unit.toSi(row.number(column.index(), unit)) + offset);
        });
    }

    private Optional<Column> unused(String... keys) {
        return Stream.of(keys)
                .flatMap(key -> header.find(key).stream())
                .filter(column -> !used.get(column.index()))
                .findFirst();
    }

    private void put(Channel channel, Column column, ToDoubleFunction<Cells> value) {
        sources.put(channel.name(), new Source(channel, column, value));
        used.set(column.index());
    }

    /** A G3X writes RX or TX after the frequency of a radio that is in use. */
    private static double frequency(Cells row, int column) {
        Matcher busy = BUSY_RADIO.matcher(row.text(column));
        return busy.matches() ? Double.parseDouble(busy.group(1)) : row.number(column);
    }

    /** Numbered as NMEA does: 0 none, 1 a fix, 2 a differential fix. */
    private static double fixQuality(String status) {
        String upper = status.toUpperCase(Locale.ROOT);
        if (upper.isEmpty()) {
            return Double.NaN;
        }
        return NO_FIX.matcher(upper).lookingAt() ? 0 : upper.contains("DIFF") ? 2 : 1;
    }
}
