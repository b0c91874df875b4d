package io.sortie.format.phone;

import static io.sortie.data.Channels.BARO_ALTITUDE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.ROLL_RATE;

import io.sortie.data.Channels;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.format.Bundle;
import io.sortie.format.BundleFormat;
import io.sortie.format.Decoder;
import io.sortie.format.ReadOptions;
import io.sortie.format.RowClock;
import io.sortie.format.device.AssumedRate;
import io.sortie.format.device.HeldSamples;
import io.sortie.format.device.Sources;
import io.sortie.format.text.Header;
import io.sortie.format.text.TableReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The three files of Cal Poly's 2013 attitude app. They get a row each every 20 ms, and only the fixes have a time, so
 * rows are counted, and the count is tied to the clock at each fix.
 */
final class PhoneReport extends TableApp implements BundleFormat {
    private static final double ROWS_PER_SECOND = 50;
    private static final String BANK = "Bank";

    PhoneReport() {
        super("phone-report", "phoneSensorRaw, phoneSensorFiltered and flightParameters CSV", "altgps", "axayazgxgygz");
    }

    @Override
    boolean wrote(Header header) {
        return has(header, "AltGps", BANK, "GndSpd")
                || (header.names().size() >= 6
                        && String.join(",", header.names().subList(0, 6)).equalsIgnoreCase("A_x,A_y,A_z,G_x,G_y,G_z"));
    }

    @Override
    void map(Columns columns) {
        map(columns, new TreeMap<>());
    }

    @Override
    public Decoder decoder(SampleSink sink, ReadOptions options) {
        if (options.isLive()) {
            return super.decoder(sink, options);
        }
        NavigableMap<Double, Double> fixes = new TreeMap<>();
        HeldSamples held = new HeldSamples(new RetimedSink(sink, counted -> onFixClock(fixes, counted)));
        return decoder(held, options, columns -> map(columns, fixes), () -> held.release(0));
    }

    /** One flight's files: no two with the same columns. */
    @Override
    public Match recognise(Bundle bundle) {
        List<Integer> widths = new ArrayList<>();
        for (String name : bundle.names()) {
            Optional<Header> header = TableReader.header(bundle.head(name)).filter(this::wrote);
            if (header.isEmpty() || widths.contains(header.get().names().size())) {
                return Match.NO;
            }
            widths.add(header.get().names().size());
        }
        return widths.size() > 1 ? Match.LIKELY : Match.NO;
    }

    @Override
    public void read(Bundle bundle, SampleSink sink, ReadOptions options) {
        NavigableMap<Double, Double> fixes = new TreeMap<>();
        HeldSamples held = new HeldSamples(new RetimedSink(sink, counted -> onFixClock(fixes, counted)));
        Sources sources = new Sources(held);
        List<String> prefixes = List.of("", "filtered_", "app_");
        for (int rank = 0; rank < prefixes.size(); rank++) {
            for (String name : bundle.names()) {
                if (TableReader.header(bundle.head(name)).map(PhoneReport::rank).orElse(-1) == rank) {
                    SampleSink source = sources.source(rank, prefixes.get(rank));
                    bundle.feed(name, decoder(source, options, columns -> map(columns, fixes), () -> {}));
                }
            }
        }
        held.release(0);
    }

    private static int rank(Header header) {
        return has(header, BANK) ? 2 : has(header, "M_x") ? 0 : 1;
    }

    /** Fills {@code fixes} with the time of each fix, under the counted time of the row in which it first appears. */
    private static void map(Columns columns, NavigableMap<Double, Double> fixes) {
        RowClock clock = new AssumedRate(columns.sink, columns.options, ROWS_PER_SECOND, "the app's rate");
        columns.clock(row -> row.timedBy(clock));
        columns.vector(Channels.ACCEL, Units.METRE_PER_SECOND_SQUARED, 1, "A_*");
        columns.vector(Channels.GYRO, Units.RADIAN_PER_SECOND, 1, "G_*");
        columns.vector(Channels.MAG, Units.MICROTESLA, 1, "M_*");
        columns.scalar(ROLL, Units.DEGREE, BANK);
        columns.scalar(PITCH, Units.DEGREE, "Pitch");
        columns.scalar(HEADING_MAGNETIC, Units.DEGREE, "Yaw");
        columns.scalar(ROLL_RATE, Units.DEGREE_PER_SECOND, "RollRate");
        columns.scalar(BARO_ALTITUDE, Units.METRE, "AltBaro");
        int stamp = columns.take("Time");
        int latitude = columns.take("Lat");
        int longitude = columns.take("Lon");
        columns.fix(latitude, longitude, List.of(stamp, latitude, longitude), () -> {
            columns.androidHeight("AltGps");
            columns.scalar(GROUND_SPEED, Units.KNOT, PhoneChannels::known, "GndSpd");
            columns.add((row, counted) -> {
                double time = row.number(stamp) / 1000;
                if (time > (fixes.isEmpty() ? 0 : fixes.lastEntry().getValue())) {
                    fixes.put(counted, time);
                }
            });
        });
    }

    private static double onFixClock(NavigableMap<Double, Double> fixes, double counted) {
        if (fixes.isEmpty()) {
            return counted;
        }
        Map.Entry<Double, Double> before = Objects.requireNonNullElse(fixes.floorEntry(counted), fixes.firstEntry());
        Map.Entry<Double, Double> after = fixes.higherEntry(counted);
        double pace = after == null || after.equals(before)
                ? 1
                : (after.getValue() - before.getValue()) / (after.getKey() - before.getKey());
        return before.getValue() + pace * (counted - before.getKey());
    }
}
