package io.sortie.format.mavlink;

import static io.sortie.data.Channels.ACCEL_X;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.HDOP;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.SATELLITES;

import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.format.Encoder;
import io.sortie.format.device.Missing;
import io.sortie.format.device.Sampler;
import io.sortie.geometry.Angles;
import io.sortie.geometry.Vector3;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes bare MAVLink 2 frames, as an autopilot that booted a second before the recording starts would. */
final class MavlinkEncoder {
    static final int ACTIVE = 4;

    private static final int FIXED_WING = 1;
    private static final int FIX_3D = 3;

    private final Recording recording;
    private final Sampler flight;
    private final Encoder.Frames frames;
    private final double boot;
    private int sequence;
    private double time;
    private int milliseconds;

    MavlinkEncoder(Recording recording, Encoder.Frames frames) {
        this.recording = recording;
        this.frames = frames;
        flight = new Sampler(recording);
        boot = recording.span().start() - 1;
    }

    void encode() throws IOException {
        double nextBeat = boot;
        for (Rows row = flight.rows("mavlink", ROLL, LATITUDE, ACCEL_X, IAS); row.next(); ) {
            time = row.time();
            milliseconds = (int) Math.round((time - boot) * 1000);
            // VFR_HUD has no time of its own, so something that has must come just before it.
            if (time >= nextBeat || (row.has(IAS) && !row.has(ROLL))) {
                heartbeat();
                nextBeat = time + 1;
            }
            if (row.has(ROLL)) {
                ByteBuffer p = payload().putInt(milliseconds);
                send(MessageType.ATTITUDE, put(put(p, attitude()), flight.vector(time, Channels.GYRO)));
            }
            if (row.has(ACCEL_X)) {
                inertial();
            }
            if (row.has(LATITUDE) && !Double.isNaN(flight.at(time, LONGITUDE))) {
                fix();
            }
            if (row.has(IAS)) {
                ByteBuffer p = put(payload(), new Vector3(row.get(IAS), flight.groundSpeed(time), altitude()));
                send(MessageType.VFR_HUD, p.putFloat((float)
                        -flight.velocity(time).z()));
            }
        }
    }

    private void heartbeat() throws IOException {
        long unix = recording.hasCalendarClock() ? Math.round(boot * 1e6) + 1000L * milliseconds : 0;
        send(MessageType.HEARTBEAT, payload().putInt(0).put(new byte[] {FIXED_WING, 0, 0, ACTIVE, 3}));
        send(MessageType.SYSTEM_TIME, payload().putLong(unix).putInt(milliseconds));
    }

    private Vector3 attitude() {
        return new Vector3(flight.at(time, ROLL), flight.at(time, PITCH), Angles.signed(flight.at(time, HEADING)));
    }

    private void inertial() throws IOException {
        ByteBuffer p = payload().putLong(1000L * milliseconds);
        put(p, flight.vector(time, Channels.ACCEL));
        put(p, flight.vector(time, Channels.GYRO));
        send(MessageType.HIGHRES_IMU, put(p, flight.vector(time, Channels.MAG).times(1e4)));
    }

    private void fix() throws IOException {
        int latitude = (int) Math.round(Math.toDegrees(flight.at(time, LATITUDE)) * 1e7);
        int longitude = (int) Math.round(Math.toDegrees(flight.at(time, LONGITUDE)) * 1e7);
        int millimetres = (int) Math.round(altitude() * 1000);
        ByteBuffer gps = payload().putLong(1000L * milliseconds);
        gps.putInt(latitude).putInt(longitude).putInt(millimetres);
        gps.putShort(hundredths(flight.at(time, HDOP))).putShort(hundredths(Double.NaN));
        gps.putShort(hundredths(flight.groundSpeed(time))).putShort(hundredths(Math.toDegrees(flight.track(time))));
        gps.put((byte) (Double.isNaN(altitude()) ? FIX_3D - 1 : FIX_3D));
        send(MessageType.GPS_RAW_INT, gps.put((byte) Math.round(Missing.or(flight.at(time, SATELLITES), -1))));
        Vector3 ned = flight.velocity(time);
        if (ned.isFinite() && !Double.isNaN(altitude())) {
            ByteBuffer p = payload().putInt(milliseconds);
            p.putInt(latitude).putInt(longitude).putInt(millimetres).putInt(0);
            p.putShort(hundredths(ned.x())).putShort(hundredths(ned.y())).putShort(hundredths(ned.z()));
            send(MessageType.GLOBAL_POSITION_INT, p.putShort(hundredths(Math.toDegrees(flight.at(time, HEADING)))));
        }
    }

    private double altitude() {
        return flight.at(time, ALTITUDE);
    }

    private void send(MessageType type, ByteBuffer payload) throws IOException {
        int length = payload.position();
        ByteBuffer frame = ByteBuffer.allocate(MavlinkScanner.VERSION_2_HEADER_BYTES + length + 2)
                .order(ByteOrder.LITTLE_ENDIAN);
        frame.put((byte) MavlinkScanner.VERSION_2).put((byte) length).putShort((short) 0);
        frame.put(new byte[] {(byte) sequence++, 1, 1, (byte) type.id, 0, 0}).put(payload.flip());
        frame.putShort((short) Crc.plus(Crc.of(frame.slice(1, frame.position() - 1)), type.extra));
        frames.accept(time, frame.array());
    }

    private static ByteBuffer payload() {
        return ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static ByteBuffer put(ByteBuffer payload, Vector3 v) {
        return payload.putFloat((float) v.x()).putFloat((float) v.y()).putFloat((float) v.z());
    }

    private static short hundredths(double value) {
        return (short) (Double.isNaN(value) ? VehicleMessages.UNKNOWN : Math.round(value * 100));
    }
}
