package io.sortie.format.mavlink;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The messages that are read, each with the byte that its definition adds to the checksum. */
enum MessageType {
    HEARTBEAT(0, 50),
    SYSTEM_TIME(2, 137),
    GPS_RAW_INT(24, 24),
    SCALED_IMU(26, 170),
    RAW_IMU(27, 144),
    SCALED_PRESSURE(29, 115),
    ATTITUDE(30, 39),
    GLOBAL_POSITION_INT(33, 104),
    VFR_HUD(74, 20),
    HIGHRES_IMU(105, 93);

    private static final Map<Integer, MessageType> BY_ID =
            Stream.of(values()).collect(Collectors.toMap(type -> type.id, type -> type));

    final int id;
    final int extra;

    MessageType(int id, int extra) {
        this.id = id;
        this.extra = extra;
    }

    static @Nullable MessageType withId(int id) {
        return BY_ID.get(id);
    }
}
