package io.sortie.format.mavlink;

import io.sortie.data.Recording;
import io.sortie.data.SampleSink;
import io.sortie.format.device.FrameScanner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds frames, with or without a tlog's time before each. */
final class MavlinkScanner extends FrameScanner {
    static final int VERSION_1 = 0xFE;
    static final int VERSION_2 = 0xFD;
    static final int VERSION_2_HEADER_BYTES = 10;

    private static final int VERSION_1_HEADER_BYTES = 6;
    private static final int SIGNATURE_BYTES = 13;
    private static final int LONGEST_PAYLOAD_BYTES = 255;
    private static final String DAMAGE = "damaged frame";

    private final Consumer<Frame> frames;
    private final Runnable end;

    MavlinkScanner(SampleSink sink, boolean live, Consumer<Frame> frames, Runnable end) {
        super(sink, live);
        this.frames = frames;
        this.end = end;
    }

    @Override
    protected int scan() {
        if (u8(0) != 0) {
            return frame(0, Double.NaN);
        }
        if (available() <= Long.BYTES) {
            return NEED_MORE;
        }
        double logged = slice(0, Long.BYTES).order(ByteOrder.BIG_ENDIAN).getLong() / 1e6;
        return frame(Long.BYTES, Recording.isCalendarTime(logged) ? logged : Double.NaN);
    }

    @Override
    protected void flush() {
        end.run();
    }

    private int frame(int at, double logged) {
        boolean second = u8(at) == VERSION_2;
        if (!second && u8(at) != VERSION_1) {
            return damaged(DAMAGE);
        }
        int header = second ? VERSION_2_HEADER_BYTES : VERSION_1_HEADER_BYTES;
        if (available() < at + header) {
            return NEED_MORE;
        }
        MessageType type = MessageType.withId(second ? i32(at + 6) >>> 8 : u8(at + 5));
        // Another message's extra byte is not known, which makes its checksum too weak to find the frames again by.
        if (type == null && isInDamage()) {
            return damaged(DAMAGE);
        }
        int crcAt = at + header + u8(at + 1);
        int length = crcAt + 2 + (second && (u8(at + 2) & 1) != 0 ? SIGNATURE_BYTES : 0);
        if (available() < length) {
            return NEED_MORE;
        }
        if (!checksumHolds(type, Crc.of(slice(at + 1, crcAt - at - 1)), u16(crcAt))) {
            return damaged(DAMAGE);
        }
        if (type != null) {
            ByteBuffer payload = ByteBuffer.allocate(LONGEST_PAYLOAD_BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(slice(at + header, u8(at + 1)));
            int sender = at + (second ? 5 : 3);
            frames.accept(new Frame(type, u8(sender), u8(sender + 1), payload, logged));
        }
        return good(length);
    }

    private static boolean checksumHolds(@Nullable MessageType type, int crc, int stated) {
        return type == null
                ? IntStream.range(0, 256).anyMatch(extra -> Crc.plus(crc, extra) == stated)
                : Crc.plus(crc, type.extra) == stated;
    }
}
