package io.sortie.format.px4;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.ALTITUDE_ELLIPSOID;
import static io.sortie.data.Channels.BARO_ALTITUDE;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.FIX_QUALITY;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HDOP;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.SATELLITES;
import static io.sortie.data.Channels.STATIC_PRESSURE;
import static io.sortie.data.Channels.TAS;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VELOCITY;
import static io.sortie.data.Units.degrees;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Event;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.data.Series;
import io.sortie.format.device.Attitudes;
import io.sortie.format.device.Missing;
import io.sortie.format.device.Sources;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Turns PX4's topics into channels. Fields are found by name, since every version moves them. Everything is kept until
 * the end of the log, where the best topic for each channel is known, and the offset of the boot clock from UTC.
 */
final class Topics {
    /** The first of these that gives a channel is its source. */
    static final List<String> NAMES = List.of(
            "vehicle_magnetometer",
            "vehicle_air_data",
            "sensor_combined",
            "vehicle_angular_velocity",
            "vehicle_attitude",
            "vehicle_gps_position",
            "sensor_gps",
            "vehicle_global_position",
            "vehicle_local_position",
            "airspeed",
            "airspeed_validated");

    private static final Set<String> ESTIMATES = Set.of("vehicle_global_position", "vehicle_local_position");
    private static final double TESLA_PER_GAUSS = 1e-4;

    private final SampleSink sink;
    private final Map<String, RecordingBuilder> recordings = new HashMap<>();
    private final Map<String, SampleSink> sinks = new HashMap<>();
    private final DoubleStream.Builder utcOffsets = DoubleStream.builder();
    private final List<Event> remarks = new ArrayList<>();

    Topics(SampleSink sink) {
        this.sink = sink;
    }

    void add(String topic, MessageLayouts.MessageLayout layout, ByteBuffer bytes, double time) {
        SampleSink out = sinks.computeIfAbsent(
                topic, key -> new Sources(recordings.computeIfAbsent(key, RecordingBuilder::new)).source(0, ""));
        Message message = new Message(layout, bytes, time, out);
        switch (topic) {
            case "vehicle_attitude" -> message.attitude();
            case "vehicle_angular_velocity" -> message.vector(Channels.GYRO, time, "xyz", 1);
            case "vehicle_magnetometer" -> message.vector(Channels.MAG, time, "magnetometer_ga", TESLA_PER_GAUSS);
            case "sensor_combined" -> message.sensors();
            case "vehicle_air_data" -> message.airData();
            case "vehicle_gps_position", "sensor_gps" -> gps(message);
            case "vehicle_global_position" -> message.globalPosition();
            case "vehicle_local_position" -> message.localPosition();
            default -> message.airspeed();
        }
    }

    void remark(double time, String text) {
        remarks.add(Event.remark(time, text));
    }

    void finish() {
        double[] offsets = utcOffsets.build().sorted().toArray();
        double offset = offsets.length == 0 ? 0 : offsets[offsets.length / 2];
        Set<Channel> given = new HashSet<>();
        for (String topic : NAMES) {
            RecordingBuilder builder = recordings.remove(topic);
            Recording recording = builder == null ? Recording.of(topic) : builder.build();
            recording.notes().forEach(sink::note);
            for (Series series : recording.allSeries()) {
                Channel channel = series.channel();
                if (given.add(channel)) {
                    copy(series.shifted(offset), sink.column(channel));
                } else if (ESTIMATES.contains(topic) && given.add(channel.named("ekf_" + channel))) {
                    copy(series.shifted(offset), sink.column(channel.named("ekf_" + channel)));
                }
            }
        }
        remarks.forEach(remark -> sink.event(remark.shifted(offset)));
    }

    private static void copy(Series series, SampleSink.Column column) {
        for (int i = 0; i < series.size(); i++) {
            column.add(series.time(i), series.value(i));
        }
    }

    private void gps(Message gps) {
        gps.add(FIX_QUALITY, gps.get("fix_type"));
        gps.add(SATELLITES, gps.get("satellites_used"));
        if (gps.get("fix_type") < 2) {
            sink.note(Note.skipped("GPS message with no fix", Decimals.fixed(gps.time(), 1) + " s after boot"));
            return;
        }
        double utc = gps.get("time_utc_usec") / 1e6;
        if (Recording.isCalendarTime(utc)) {
            utcOffsets.add(utc - Missing.or(gps.relative("timestamp_time_relative"), gps.time()));
        }
        gps.add(LATITUDE, degrees(Missing.or(gps.get("latitude_deg"), gps.get("lat") / 1e7)));
        gps.add(LONGITUDE, degrees(Missing.or(gps.get("longitude_deg"), gps.get("lon") / 1e7)));
        if (gps.get("fix_type") != 2) {
            gps.add(ALTITUDE, Missing.or(gps.get("altitude_msl_m"), gps.get("alt") / 1e3));
            gps.add(ALTITUDE_ELLIPSOID, Missing.or(gps.get("altitude_ellipsoid_m"), gps.get("alt_ellipsoid") / 1e3));
        }
        gps.add(GROUND_SPEED, gps.get("vel_m_s"));
        gps.add(TRACK, gps.get("cog_rad"));
        gps.add(HDOP, gps.get("hdop"));
        if (gps.get("vel_ned_valid") != 0) {
            gps.velocity("vel_n_m_s", "vel_e_m_s", "vel_d_m_s");
        }
    }

    private record Message(MessageLayouts.MessageLayout layout, ByteBuffer bytes, double time, SampleSink out) {
        double get(String name) {
            return get(name, 0);
        }

        double get(String name, int index) {
            return layout.get(bytes, name, index);
        }

        /** The time of a part that has its own, in microseconds from the message's; NaN if that marks it invalid. */
        double relative(String name) {
            double offset = Missing.or(get(name), 0);
            return offset == Integer.MAX_VALUE ? Double.NaN : (Math.rint(time * 1e6) + offset) / 1e6;
        }

        void add(Channel channel, double value) {
            out.add(channel, time, value);
        }

        void vector(List<Channel> axes, double at, String name, double scale) {
            if (!Double.isNaN(at)) {
                out.add(axes, at, get(name, 0) * scale, get(name, 1) * scale, get(name, 2) * scale);
            }
        }

        void velocity(String north, String east, String down) {
            out.add(VELOCITY, time, get(north), get(east), get(down));
            add(CLIMB_RATE, 0 - get(down));
        }

        void attitude() {
            Attitudes.ofQuaternion(get("q", 0), get("q", 1), get("q", 2), get("q", 3))
                    .ifPresentOrElse(
                            bodyToNed -> Attitudes.add(out, HEADING, time, bodyToNed),
                            () -> out.note(Note.skipped("quaternion that is not of unit length", "vehicle_attitude")));
            out.add(Channels.GYRO, time, get("rollspeed"), get("pitchspeed"), get("yawspeed"));
        }

        void sensors() {
            vector(Channels.GYRO, time, "gyro_rad", 1);
            vector(Channels.ACCEL, relative("accelerometer_timestamp_relative"), "accelerometer_m_s2", 1);
            vector(Channels.MAG, relative("magnetometer_timestamp_relative"), "magnetometer_ga", TESLA_PER_GAUSS);
            if (!Double.isNaN(relative("baro_timestamp_relative"))) {
                out.add(BARO_ALTITUDE, relative("baro_timestamp_relative"), get("baro_alt_meter"));
            }
        }

        void airData() {
            add(BARO_ALTITUDE, get("baro_alt_meter"));
            add(STATIC_PRESSURE, get("baro_pressure_pa"));
        }

        void airspeed() {
            add(IAS, get("indicated_airspeed_m_s"));
            add(TAS, get("true_airspeed_m_s"));
        }

        void globalPosition() {
            if (get("lat_lon_valid") != 0 && (get("lat") != 0 || get("lon") != 0)) {
                add(LATITUDE, degrees(get("lat")));
                add(LONGITUDE, degrees(get("lon")));
                add(ALTITUDE, get("alt"));
                add(ALTITUDE_ELLIPSOID, get("alt_ellipsoid"));
                velocity("vel_n", "vel_e", "vel_d");
            }
        }

        void localPosition() {
            if (get("v_xy_valid") != 0 && get("v_z_valid") != 0) {
                velocity("vx", "vy", "vz");
            }
        }
    }
}
