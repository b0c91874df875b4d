package io.sortie.format.mavlink;

import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.format.Decoder;
import io.sortie.format.Encoder;
import io.sortie.format.NamedFormat;
import io.sortie.format.ReadOptions;
import java.util.Optional;

/** MAVLink telemetry. It is written as bare version 2 frames. */
public final class MavlinkFormat extends NamedFormat {
    public MavlinkFormat() {
        super("mavlink", "MAVLink 1 or 2, tlog or bare frames");
    }

    /** A 16-bit checksum can hold by chance, so it takes two frames, or one at the very start. */
    @Override
    public Match recognise(byte[] head) {
        int[] frames = {0};
        RecordingBuilder damage = new RecordingBuilder(name());
        Decoder scanner = new MavlinkScanner(damage, false, frame -> frames[0]++, () -> {});
        scanner.feed(head, 0, head.length);
        boolean clean = damage.snapshot().notes().isEmpty();
        boolean manyOthers = clean && head.length > 1000;
        scanner.finish();
        return frames[0] >= (clean ? 1 : 2) || manyOthers ? Match.LIKELY : Match.NO;
    }

    @Override
    public Decoder decoder(SampleSink sink, ReadOptions options) {
        VehicleMessages vehicle = new VehicleMessages(sink, options.isLive());
        return new MavlinkScanner(sink, options.isLive(), vehicle::read, vehicle::finish);
    }

    @Override
    public Optional<Encoder> encoder() {
        return Optional.of((recording, frames) -> new MavlinkEncoder(recording, frames).encode());
    }
}
