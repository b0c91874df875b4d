package io.sortie.format.xplane;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.data.SampleSink;
import io.sortie.format.Decoder;
import io.sortie.format.Encoder;
import io.sortie.format.NamedFormat;
import io.sortie.format.ReadOptions;
import io.sortie.format.device.Sampler;
import io.sortie.format.text.LineSplitter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** X-Plane's output. Data.txt names its columns; DATA packets do not even name their version, so the user must. */
public final class XplaneFormat extends NamedFormat {
    /** Data.txt of any version. It also recognises packets, in order to ask for theirs. */
    public static final XplaneFormat TEXT = new XplaneFormat("xplane", "X-Plane Data.txt", 0);

    private static final int LINES_JUDGED = 10;

    private final int version;

    private XplaneFormat(String name, String description, int version) {
        super(name, description);
        this.version = version;
    }

    /**
     * The DATA packets of X-Plane 9, 10, 11 or 12.
     *
     * @throws IllegalArgumentException for any other version
     */
    public static XplaneFormat packets(int version) {
        if (version < 9 || version > 12) {
            throw new IllegalArgumentException("no layout for X-Plane " + version);
        }
        return new XplaneFormat("xplane-" + version, "X-Plane " + version + " DATA packets", version);
    }

    static BadInputException noClock() {
        return new BadInputException("it has no time; select Times in X-Plane's data output, or give --rate");
    }

    @Override
    public Match recognise(byte[] head) {
        boolean found = version == 0
                && (DataPackets.occurIn(head)
                        || LineSplitter.lines(head).stream().limit(LINES_JUDGED).anyMatch(DataText::isHeader));
        return found ? Match.LIKELY : Match.NO;
    }

    @Override
    public Decoder decoder(SampleSink sink, ReadOptions options) {
        return version == 0
                ? new TextOnly(new LineSplitter(sink, new DataText(sink, options)))
                : new DataPackets(sink, options, version);
    }

    @Override
    public Optional<Encoder> encoder() {
        return version == 0 ? Optional.empty() : Optional.of(this::encode);
    }

    private void encode(Recording recording, Encoder.Frames frames) throws IOException {
        Map<Integer, Map<Integer, DataColumn>> groups = DataGroups.of(version);
        Channel[] channels = groups.values().stream()
                .flatMap(slots -> slots.values().stream().map(DataColumn::channel))
                .toArray(Channel[]::new);
        double start = recording.span().start();
        for (Rows row = new Sampler(recording).rows(name(), channels); row.next(); ) {
            ByteBuffer packet = ByteBuffer.allocate(DataGroups.BYTES * (groups.size() + 2))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put((DataGroups.HEADER + "*").getBytes(StandardCharsets.US_ASCII))
                    .putInt(DataGroups.TIMES);
            for (int slot = 0; slot < DataGroups.SLOTS; slot++) {
                packet.putFloat(slot <= DataGroups.FLIGHT_TIME_SLOT ? (float) (row.time() - start) : DataColumn.UNUSED);
            }
            for (Map.Entry<Integer, Map<Integer, DataColumn>> group : groups.entrySet()) {
                packet.putInt(group.getKey());
                for (int slot = 0; slot < DataGroups.SLOTS; slot++) {
                    DataColumn column = group.getValue().get(slot);
                    packet.putFloat(column == null ? DataColumn.UNUSED : column.fromSi(row.get(column.channel())));
                }
            }
            frames.accept(row.time(), Arrays.copyOf(packet.array(), packet.position()));
        }
    }

    /** Stops at a packet's header: DATA, any byte, and a group number whose upper bytes are zero. */
    private static final class TextOnly implements Decoder {
        private static final long PACKET = 0x44415441_00_00_0000L;
        private static final long FIXED_BYTES = 0xFFFFFFFF_00_00_FFFFL;

        private final Decoder text;
        private long recent;

        TextOnly(Decoder text) {
            this.text = text;
        }

        @Override
        public void feed(byte[] bytes, int offset, int length) {
            for (int i = offset; i < offset + length; i++) {
                recent = (recent << 8) | (bytes[i] & 0xFF);
                if ((recent & FIXED_BYTES) == PACKET) {
                    throw new BadInputException("X-Plane's DATA packets differ between versions and do not say which"
                            + " they are; name the format: xplane-9, xplane-10, xplane-11 or xplane-12");
                }
            }
            text.feed(bytes, offset, length);
        }

        @Override
        public void finish() {
            text.finish();
        }
    }
}
