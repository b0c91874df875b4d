package io.sortie.format.mavlink;

import io.sortie.data.Internal;
import io.sortie.data.RecordingBuilder;
import io.sortie.format.Decoder;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumMap;
import java.util.Map;

/**
 * What to say on one connection so that the first autopilot heard sends the messages that are read. The vehicle's own
 * heartbeats, one a second, are the clock, so a fading radio is not taken for a slow stream.
 *
 * <p>The only command is SET_MESSAGE_INTERVAL, which lasts until a reboot. The older REQUEST_DATA_STREAM is not used,
 * because ArduPilot may save its rates as parameters. Frames are of version 1, which every autopilot reads.
 */
@Internal
public final class StreamRequests {
    /** Not 255, whose heartbeats ArduPilot's failsafe takes for those of the station in control. */
    private static final int OWN_SYSTEM = 254;

    /** Not a ground station's type, whose heartbeats PX4's failsafe would miss when the run stops. */
    private static final int GENERIC_TYPE = 0;

    private static final int OWN_COMPONENT = 190;
    private static final int PX4 = 12;
    private static final int COMMAND_LONG = 76;
    private static final int COMMAND_LONG_EXTRA = 152;
    private static final int SET_MESSAGE_INTERVAL = 511;
    private static final int RETRY_HEARTBEATS = 5;

    private final Decoder scanner = new MavlinkScanner(new RecordingBuilder(""), true, this::read, () -> {});
    private final Map<MessageType, Integer> counts = new EnumMap<>(MessageType.class);
    private final ByteArrayOutputStream due = new ByteArrayOutputStream();
    private int vehicle = -1;
    private int heartbeats;
    private int heartbeatsToCount = 1;
    private int sequence;

    /** Takes the next bytes from the vehicle. */
    public synchronized void heard(byte[] bytes) {
        scanner.feed(bytes, 0, bytes.length);
    }

    /** To be sent once a second: any requests that are due, and the heartbeat that PX4 waits for on USB. */
    public synchronized byte[] next() {
        ByteBuffer heartbeat = payload().putInt(0);
        heartbeat.put(new byte[] {GENERIC_TYPE, VehicleMessages.NO_AUTOPILOT, 0, MavlinkEncoder.ACTIVE, 3});
        add(MessageType.HEARTBEAT.id, MessageType.HEARTBEAT.extra, heartbeat);
        byte[] frames = due.toByteArray();
        due.reset();
        return frames;
    }

    private void read(Frame frame) {
        boolean heartbeat = frame.type() == MessageType.HEARTBEAT;
        if (vehicle < 0 && heartbeat && frame.payload().get(5) != VehicleMessages.NO_AUTOPILOT) {
            vehicle = frame.sender();
        } else if (frame.sender() == vehicle) {
            counts.merge(frame.type(), 1, Integer::sum);
            if (heartbeat && ++heartbeats == heartbeatsToCount) {
                askForWhatIsMissing(frame);
                counts.clear();
                heartbeats = 0;
                heartbeatsToCount = RETRY_HEARTBEATS;
            }
        }
    }

    /** A stream that already flows is left alone, since asking could slow it down. */
    private void askForWhatIsMissing(Frame heartbeat) {
        due.reset();
        for (MessageType type : MessageType.values()) {
            int hertz = wantedHertz(type, heartbeat.payload().get(5) == PX4);
            if (2 * counts.getOrDefault(type, 0) < hertz * heartbeats) {
                ByteBuffer command = payload().putFloat(type.id).putFloat(1e6f / hertz);
                command.position(7 * Float.BYTES).putShort((short) SET_MESSAGE_INTERVAL);
                command.put(new byte[] {(byte) heartbeat.system(), (byte) heartbeat.component(), 0});
                add(COMMAND_LONG, COMMAND_LONG_EXTRA, command);
            }
        }
    }

    /** Together about 2 kB/s, which a telemetry radio carries. One kind of IMU message is enough. */
    private int wantedHertz(MessageType type, boolean px4) {
        int imuHertz = counts.containsKey(MessageType.SCALED_IMU) ? 0 : 10;
        return switch (type) {
            case ATTITUDE -> 10;
            case HIGHRES_IMU -> px4 ? imuHertz : 0;
            case RAW_IMU -> px4 ? 0 : imuHertz;
            case GPS_RAW_INT, GLOBAL_POSITION_INT, VFR_HUD, SCALED_PRESSURE -> 5;
            case SYSTEM_TIME -> 1;
            case HEARTBEAT, SCALED_IMU -> 0;
        };
    }

    private void add(int id, int extra, ByteBuffer payload) {
        ByteBuffer frame = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
        frame.put((byte) MavlinkScanner.VERSION_1).put((byte) payload.position());
        frame.put(new byte[] {(byte) sequence++, (byte) OWN_SYSTEM, (byte) OWN_COMPONENT, (byte) id});
        frame.put(payload.flip());
        frame.putShort((short) Crc.plus(Crc.of(frame.slice(1, frame.position() - 1)), extra));
        due.write(frame.array(), 0, frame.position());
    }

    private static ByteBuffer payload() {
        return ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    }
}
