package io.sortie.format.phone;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.ALTITUDE_ELLIPSOID;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING_MAGNETIC;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.STATIC_PRESSURE;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Units.degrees;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Row;
import io.sortie.data.Rows;
import io.sortie.data.SampleSink;
import io.sortie.data.Series;
import io.sortie.data.Units;
import io.sortie.format.device.Attitudes;
import io.sortie.format.device.Missing;
import io.sortie.format.device.NotesOnce;
import io.sortie.format.device.ZUp;
import io.sortie.geometry.Vector3;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns Sensor Logger's records into channels. */
final class SensorMapper {
    /** A sensor of three columns x, y and z in a file on its own, which does not say what it is. */
    static final String UNNAMED = "";

    static final Set<String> KNOWN = Stream.concat(MotionClock.MOTION.stream(), Stream.of(SensorRecords.LOCATION))
            .collect(Collectors.toUnmodifiableSet());

    /** A gravity sample may be this much older than the acceleration it is added to. */
    private static final double SAME_MOMENT_SECONDS = 0.1;

    private static final int BODIES_APART = 3;

    private final SampleSink sink;
    private final AccelerationSign signs;
    private final NotesOnce once;
    private final Map<List<Channel>, Integer> chosen = new HashMap<>();
    private Vector3 gravity = Vector3.ZERO;
    private double gravityTime = Double.NaN;
    private double rawScale = Double.NaN;
    private int bodiesApart;

    SensorMapper(SampleSink sink, Platform named) {
        this.sink = sink;
        once = new NotesOnce(sink);
        signs = new AccelerationSign(named, sink);
    }

    void export(SensorRecords records) {
        Map<String, Recording> sensors = records.build(sink);
        MotionClock.repair(sensors, sink);
        if (!records.metadata("device name").isEmpty()) {
            sink.describe("phone", records.metadata("device name"));
        }
        deliver(records, sensors);
    }

    void pushed(SensorRecords records) {
        Map<String, Recording> sensors = records.build(sink);
        double lead = MotionClock.lead(sensors);
        if (!Double.isNaN(lead) && bodiesApart < BODIES_APART) {
            bodiesApart = lead == 0 ? 0 : bodiesApart + 1;
            if (bodiesApart == BODIES_APART) {
                sink.note(MotionClock.apart(lead));
            }
        }
        deliver(records, sensors);
    }

    private void deliver(SensorRecords records, Map<String, Recording> sensors) {
        signs.consider(records, sensors);
        boolean iphone = signs.sign() < 0 || records.metadata("platform").equalsIgnoreCase("ios");
        accelerations(sensors);
        best(Channels.GYRO, sensors, 1, "gyroscope", "gyroscopeuncalibrated");
        best(Channels.MAG, sensors, PhoneChannels.TESLA_PER_MICROTESLA, "magnetometer", "magnetometeruncalibrated");
        each(sensors.get("orientation"), row -> orientation(row, iphone));
        each(sensors.get("barometer"), row -> sink.add(STATIC_PRESSURE, row.time(), 100 * get(row, "pressure")));
        each(sensors.get(SensorRecords.LOCATION), row -> location(row, iphone));
        sensors.values().stream()
                .filter(sensor -> !KNOWN.contains(sensor.name()))
                .forEach(this::asItIs);
        records.annotations().forEach(sink::event);
    }

    /** The accelerometer's own total is best, then the sum of the two parts that the phone splits it into. */
    private void accelerations(Map<String, Recording> sensors) {
        Recording linear = sensors.get("accelerometer");
        Recording down = sensors.get("gravity");
        Recording raw = sensors.get("accelerometeruncalibrated");
        if (sensors.containsKey("totalacceleration") && choose(Channels.ACCEL, 0)) {
            vectors(sensors.get("totalacceleration"), Channels.ACCEL, signs.sign());
        } else if (linear != null && (down != null || !Double.isNaN(gravityTime)) && choose(Channels.ACCEL, 1)) {
            sum(linear, down);
        } else if (raw != null && choose(Channels.ACCEL, 2)) {
            rawScale = Missing.or(
                    rawScale, AccelerationSign.first(raw).norm() < AccelerationSign.MOST_G ? Units.GRAVITY : 1);
            vectors(raw, Channels.ACCEL, signs.sign() * rawScale);
        } else if (linear != null && !chosen.containsKey(Channels.ACCEL)) {
            once.note(Note.info(
                    "Accelerometer leaves gravity out; switch on Gravity too for accel_x, accel_y and accel_z"));
        }
        vectors(linear, ZUp.LINEAR_ACCEL, signs.sign());
        vectors(down, ZUp.GRAVITY, signs.sign());
        each(down, this::keepGravity);
    }

    private void sum(Recording linear, @Nullable Recording down) {
        Rows next = down == null ? new Rows(List.of()) : down.rows();
        boolean more = next.next();
        for (Rows row = linear.rows(); row.next(); ) {
            while (more
                    && Missing.or(Math.abs(gravityTime - row.time()), Double.MAX_VALUE) > next.time() - row.time()) {
                keepGravity(next);
                more = next.next();
            }
            if (Math.abs(row.time() - gravityTime) <= SAME_MOMENT_SECONDS) {
                ZUp.add(
                        sink,
                        Channels.ACCEL,
                        row.time(),
                        vector(row).plus(gravity).times(signs.sign()));
            } else {
                sink.note(Note.skipped(
                        "acceleration with no gravity sample to add to it", "time " + Decimals.fixed(row.time(), 2)));
            }
        }
    }

    private void keepGravity(Row row) {
        gravity = vector(row);
        gravityTime = row.time();
    }

    private void best(List<Channel> axes, Map<String, Recording> sensors, double scale, String calibrated, String raw) {
        if (sensors.containsKey(calibrated) && choose(axes, 0)) {
            vectors(sensors.get(calibrated), axes, scale);
        } else if (sensors.containsKey(raw) && choose(axes, 1)) {
            once.note(Note.info(axes.get(0) + " and its other axes come from " + raw));
            vectors(sensors.get(raw), axes, scale);
        }
    }

    /** Whether a source is as good as any that these channels have had, so that two never interleave. */
    private boolean choose(List<Channel> axes, int rank) {
        return chosen.merge(axes, rank, Math::min) == rank;
    }

    private void vectors(@Nullable Recording sensor, List<Channel> axes, double scale) {
        each(sensor, row -> ZUp.add(sink, axes, row.time(), vector(row).times(scale)));
    }

    /** On an iPhone, north may lie along neither axis of the orientation's world. */
    private void orientation(Row row, boolean iphone) {
        Attitudes.ofQuaternion(get(row, "qw"), get(row, "qx"), get(row, "qy"), get(row, "qz"))
                .ifPresent(phoneToWorld -> Attitudes.add(
                        sink, iphone ? ZUp.HEADING_RELATIVE : HEADING_MAGNETIC, row.time(), ZUp.swap(phoneToWorld)));
    }

    private void location(Row row, boolean iphone) {
        double time = row.time();
        if (!PhoneChannels.isFix(get(row, "latitude"), get(row, "longitude"))) {
            sink.note(Note.skipped("location with no fix", "time " + Decimals.fixed(time, 1)));
            return;
        }
        sink.add(LATITUDE, time, degrees(get(row, "latitude")));
        sink.add(LONGITUDE, time, degrees(get(row, "longitude")));
        double aboveSea = get(row, "altitudeabovemeansealevel");
        double height = get(row, "verticalaccuracy") < 0 ? Double.NaN : get(row, "altitude");
        sink.add(ALTITUDE, time, Missing.or(aboveSea, height));
        sink.add(ALTITUDE_ELLIPSOID, time, Double.isNaN(aboveSea) ? Double.NaN : height);
        if (Double.isNaN(aboveSea) && !Double.isNaN(height)) {
            once.note(PhoneChannels.heightDatumNote());
        }
        sink.add(GROUND_SPEED, time, measured(row, "speed", iphone));
        sink.add(TRACK, time, degrees(measured(row, "bearing", iphone)));
        sink.add(PhoneChannels.HORIZONTAL_ACCURACY, time, PhoneChannels.known(get(row, "horizontalaccuracy")));
        sink.add(PhoneChannels.VERTICAL_ACCURACY, time, PhoneChannels.known(get(row, "verticalaccuracy")));
    }

    /** Android's mark for no value is a zero with an accuracy of zero. */
    private static double measured(Row row, String field, boolean iphone) {
        double value = get(row, field);
        return !iphone && value == 0 && get(row, field + "accuracy") == 0 ? Double.NaN : PhoneChannels.known(value);
    }

    private void asItIs(Recording sensor) {
        if (sensor.name().equals(UNNAMED)) {
            once.note(Note.assumed(
                    "this file does not say which sensor it holds, so its columns are as the app wrote them;"
                            + " open the export's folder or zip for body axes"));
        }
        for (Series series : sensor.allSeries()) {
            String field = series.channel().name();
            String name = sensor.name().isEmpty() ? field : sensor.name() + "_" + field;
            Channel channel = Channel.of(Channels.find(name).isPresent() ? "phone_" + name : name, Units.NONE);
            for (int i = 0; i < series.size() && !field.equals(SensorRecords.ELAPSED); i++) {
                sink.add(channel, series.time(i), series.value(i));
            }
        }
    }

    private static void each(@Nullable Recording sensor, Consumer<Row> action) {
        if (sensor != null) {
            for (Rows row = sensor.rows(); row.next(); ) {
                action.accept(row);
            }
        }
    }

    private static Vector3 vector(Row row) {
        return new Vector3(get(row, "x"), get(row, "y"), get(row, "z"));
    }

    private static double get(Row row, String field) {
        return row.get(Channel.of(field, Units.NONE));
    }
}
