package io.sortie.format.mavlink;

import static io.dronefleet.mavlink.minimal.MavAutopilot.MAV_AUTOPILOT_ARDUPILOTMEGA;
import static io.dronefleet.mavlink.minimal.MavAutopilot.MAV_AUTOPILOT_INVALID;
import static io.dronefleet.mavlink.minimal.MavAutopilot.MAV_AUTOPILOT_PX4;
import static org.assertj.core.api.Assertions.assertThat;

import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.MavlinkMessage;
import io.dronefleet.mavlink.common.Attitude;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.ScaledImu;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The vehicle's end is another implementation, the dronefleet library, which drops a frame whose checksum is wrong. */
class StreamRequestsTest {
    private static final int VEHICLE = 7;

    private final StreamRequests requests = new StreamRequests();

    @Test
    void onlyAHeartbeatIsSentUntilAnAutopilotIsHeard() throws IOException {
        hear(255, heartbeat(MAV_AUTOPILOT_INVALID), 10);
        assertThat(asked()).isEmpty();
    }

    @Test
    void arduPilotIsAskedForWhatIsRead() throws IOException {
        hear(VEHICLE, heartbeat(MAV_AUTOPILOT_ARDUPILOTMEGA), 2);
        assertThat(asked()).isEqualTo(Map.of(2, 1e6f, 24, 2e5f, 27, 1e5f, 29, 2e5f, 30, 1e5f, 33, 2e5f, 74, 2e5f));
    }

    @Test
    void px4IsAskedForItsOwnImuMessage() throws IOException {
        hear(VEHICLE, heartbeat(MAV_AUTOPILOT_PX4), 2);
        assertThat(asked()).containsOnlyKeys(2, 24, 29, 30, 33, 74, 105);
    }

    @Test
    void aStreamThatFlowsIsLeftAloneAndIsAskedForWhenItStops() throws IOException {
        hear(VEHICLE, heartbeat(MAV_AUTOPILOT_PX4), 1);
        hear(VEHICLE, Attitude.builder().build(), 50);
        hear(VEHICLE, ScaledImu.builder().build(), 10);
        hear(VEHICLE, heartbeat(MAV_AUTOPILOT_PX4), 1);
        assertThat(asked()).containsOnlyKeys(2, 24, 29, 33, 74);

        hear(VEHICLE + 1, Attitude.builder().build(), 250);
        hear(VEHICLE + 1, heartbeat(MAV_AUTOPILOT_PX4), 5);
        hear(VEHICLE, heartbeat(MAV_AUTOPILOT_PX4), 4);
        assertThat(asked()).isEmpty();
        hear(VEHICLE, heartbeat(MAV_AUTOPILOT_PX4), 1);
        assertThat(asked()).containsKeys(30, 105);
    }

    private static Heartbeat heartbeat(MavAutopilot autopilot) {
        return Heartbeat.builder()
                .type(MavType.MAV_TYPE_FIXED_WING)
                .autopilot(autopilot)
                .mavlinkVersion(3)
                .build();
    }

    private void hear(int system, Object message, int times) throws IOException {
        ByteArrayOutputStream link = new ByteArrayOutputStream();
        MavlinkConnection vehicle = MavlinkConnection.create(InputStream.nullInputStream(), link);
        for (int i = 0; i < times; i++) {
            vehicle.send2(system, 1, message);
        }
        requests.heard(link.toByteArray());
    }

    /** Microseconds by message id. Whatever is not such a request must be a heartbeat that no failsafe counts. */
    private Map<Integer, Float> asked() throws IOException {
        byte[] frames = requests.next();
        MavlinkConnection vehicle =
                MavlinkConnection.create(new ByteArrayInputStream(frames), new ByteArrayOutputStream());
        Map<Integer, Float> intervals = new HashMap<>();
        MavlinkMessage<?> message = vehicle.next();
        int bytes = message.getRawBytes().length;
        while (message.getPayload() instanceof CommandLong command) {
            assertThat(command.command().entry()).isEqualTo(MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL);
            assertThat(List.of(command.targetSystem(), command.targetComponent()))
                    .containsExactly(VEHICLE, 1);
            assertThat(List.of(command.param3(), command.param4(), command.param7()))
                    .containsOnly(0f);
            intervals.put((int) command.param1(), command.param2());
            message = vehicle.next();
            bytes += message.getRawBytes().length;
        }
        Heartbeat own = (Heartbeat) message.getPayload();
        assertThat(own.type().entry()).isEqualTo(MavType.MAV_TYPE_GENERIC);
        assertThat(own.autopilot().entry()).isEqualTo(MAV_AUTOPILOT_INVALID);
        assertThat(message.getOriginSystemId()).isEqualTo(254);
        assertThat(bytes).isEqualTo(frames.length);
        return intervals;
    }
}
