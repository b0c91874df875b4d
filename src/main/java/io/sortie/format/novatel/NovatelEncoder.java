package io.sortie.format.novatel;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.ALTITUDE_ELLIPSOID;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.ROLL_RATE;
import static io.sortie.data.Channels.SATELLITES;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.format.Encoder;
import io.sortie.format.device.GpsTime;
import io.sortie.format.device.Missing;
import io.sortie.format.device.Sampler;
import io.sortie.format.device.ZUp;
import io.sortie.geometry.Vector3;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Writes INSPVAS at each attitude with BESTPOS once a second, or BESTPOS and BESTVEL at each fix where there is no
 * attitude; and an HG1700's RAWIMUSX at each gyro sample. A value that the recording lacks is NaN.
 */
final class NovatelEncoder implements Encoder {
    private static final int HG1700_AG58 = 11;
    private static final int FINE_STEERING = 180;
    private static final int COM1 = 0x20;

    private final boolean ascii;

    NovatelEncoder(boolean ascii) {
        this.ascii = ascii;
    }

    @Override
    public void encode(Recording recording, Frames frames) throws IOException {
        Sampler flight = new Sampler(recording);
        boolean inertial = recording.has(ROLL);
        double imuRate = recording
                .find(ROLL_RATE)
                .map(gyro -> gyro.slice(0, Math.min(gyro.size(), RawImu.FIRST_SAMPLES)))
                .map(first -> ImuModel.HG1700_AG58.rate(first.times()))
                .orElse(Double.NaN);
        double nextFix = Double.NEGATIVE_INFINITY;
        for (Rows row = flight.rows("novatel", inertial ? ROLL : LATITUDE, ROLL_RATE); row.next(); ) {
            double time = row.time();
            Epoch epoch = new Epoch(flight, time, frames);
            if (row.has(LATITUDE)) {
                epoch.position();
                epoch.velocity();
            }
            if (row.has(ROLL)) {
                if (time >= nextFix && !Double.isNaN(flight.at(time, LATITUDE))) {
                    epoch.position();
                    nextFix = Math.floor(time) + 1;
                }
                epoch.solution();
            }
            if (row.has(ROLL_RATE)) {
                epoch.increments(imuRate);
            }
        }
    }

    /** The logs of one instant. */
    private final class Epoch {
        private final Sampler flight;
        private final double time;
        private final Frames frames;
        private final int week;
        private final double seconds;

        Epoch(Sampler flight, double time, Frames frames) {
            this.flight = flight;
            this.time = time;
            this.frames = frames;
            double gps = GpsTime.fromUnix(flight.unixTime(time));
            week = (int) (gps / GpsTime.WEEK_SECONDS);
            seconds = Math.rint((gps - week * GpsTime.WEEK_SECONDS) * 1e6) / 1e6;
        }

        void solution() throws IOException {
            Vector3 ned = flight.velocity(time);
            write(
                    LogType.INSPVAS,
                    week,
                    seconds,
                    inDegrees(LATITUDE),
                    inDegrees(LONGITUDE),
                    flight.at(time, ALTITUDE_ELLIPSOID, ALTITUDE),
                    ned.x(),
                    ned.y(),
                    -ned.z(),
                    inDegrees(ROLL),
                    inDegrees(PITCH),
                    inDegrees(HEADING),
                    LogFields.INS_SOLUTION_GOOD);
        }

        void position() throws IOException {
            double[] fields = new double[LogType.BESTPOS.kind.layout.length()];
            fields[1] = LogFields.INS_PSRSP;
            fields[2] = inDegrees(LATITUDE);
            fields[3] = inDegrees(LONGITUDE);
            fields[4] = flight.at(time, ALTITUDE, ALTITUDE_ELLIPSOID);
            fields[5] = flight.at(time, ALTITUDE_ELLIPSOID, ALTITUDE) - fields[4];
            fields[6] = LogFields.WGS84;
            Arrays.fill(fields, 13, 15, Math.rint(Missing.or(flight.at(time, SATELLITES), 0)));
            write(LogType.BESTPOS, fields);
        }

        void velocity() throws IOException {
            double track = Math.toDegrees(flight.track(time));
            double climb = -flight.velocity(time).z();
            write(LogType.BESTVEL, 0, LogFields.INS_PSRSP, 0, 0, flight.groundSpeed(time), track, climb);
        }

        void increments(double rate) throws IOException {
            ImuModel imu = ImuModel.HG1700_AG58;
            Vector3 a = ZUp.swap(flight.vector(time, Channels.ACCEL)).times(1 / (imu.metresPerSecond * rate));
            Vector3 w = ZUp.swap(flight.vector(time, Channels.GYRO)).times(1 / (imu.radians * rate));
            if (a.isFinite() && w.isFinite()) {
                write(LogType.RAWIMUSX, 0, HG1700_AG58, week, seconds, 0, a.z(), -a.y(), a.x(), w.z(), -w.y(), w.x());
            }
        }

        private double inDegrees(Channel channel) {
            return Math.toDegrees(flight.at(time, channel));
        }

        private void write(LogType type, double... fields) throws IOException {
            boolean isLong = type == LogType.BESTPOS || type == LogType.BESTVEL;
            frames.accept(time, ascii ? text(type, isLong, fields) : binary(type, isLong, fields));
        }

        private byte[] text(LogType type, boolean isLong, double[] fields) {
            String clock = week + "," + Decimals.fixed(seconds, 3);
            String log = type + "A," + (isLong ? "COM1,0,50.0,FINESTEERING," + clock + ",00000000,0000,0" : clock) + ";"
                    + LogFields.toText(type.kind.layout, fields) + (type == LogType.BESTVEL ? ",0.0" : "");
            int crc = LogFields.crc(StandardCharsets.US_ASCII.encode(log));
            return ((isLong ? "#" : "%") + log + "*" + HexFormat.of().toHexDigits(crc) + "\r\n")
                    .getBytes(StandardCharsets.US_ASCII);
        }

        private byte[] binary(LogType type, boolean isLong, double[] fields) {
            int start = isLong ? LogScanner.LONG_HEADER_BYTES : LogScanner.SHORT_HEADER_BYTES;
            int milliseconds = (int) Math.round(seconds * 1000);
            ByteBuffer log = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
            LogFields.toBinary(type.kind.layout, fields, log.position(start));
            int end = log.position() + (type == LogType.BESTVEL ? Float.BYTES : 0);
            log.putShort(0, (short) LogScanner.SYNC).putShort(4, (short) type.id);
            if (isLong) {
                log.put(2, (byte) LogScanner.LONG_FORM).put(3, (byte) start).put(7, (byte) COM1);
                log.putShort(8, (short) (end - start)).put(13, (byte) FINE_STEERING);
                log.putShort(14, (short) week).putInt(16, milliseconds);
            } else {
                log.put(2, (byte) LogScanner.SHORT_FORM).put(3, (byte) (end - start));
                log.putShort(6, (short) week).putInt(8, milliseconds);
            }
            log.putInt(end, LogFields.crc(log.slice(0, end)));
            return Arrays.copyOf(log.array(), end + Integer.BYTES);
        }
    }
}
