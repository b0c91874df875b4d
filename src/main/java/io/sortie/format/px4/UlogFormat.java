package io.sortie.format.px4;

import io.sortie.data.SampleSink;
import io.sortie.format.Decoder;
import io.sortie.format.NamedFormat;
import io.sortie.format.ReadOptions;
import java.nio.charset.StandardCharsets;

/** A PX4 flight log. It defines its messages at its start, so it cannot be joined mid-stream. */
public final class UlogFormat extends NamedFormat {
    public UlogFormat() {
        super("ulog", "PX4 ULog");
    }

    @Override
    public Match recognise(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, 16), StandardCharsets.ISO_8859_1);
        return start.startsWith(UlogRecords.MAGIC) ? Match.CERTAIN : Match.NO;
    }

    @Override
    public Decoder decoder(SampleSink sink, ReadOptions options) {
        return new UlogRecords(sink);
    }
}
