package io.sortie.format.novatel;

import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.format.Decoder;
import io.sortie.format.Encoder;
import io.sortie.format.NamedFormat;
import io.sortie.format.ReadOptions;
import io.sortie.format.text.Utf8Input;
import java.util.Optional;

/** NovAtel logs. Both instances read every encoding; they differ in the one they write. */
public final class NovatelFormat extends NamedFormat {
    public static final NovatelFormat BINARY = new NovatelFormat("novatel", "NovAtel OEM and SPAN logs", false);
    public static final NovatelFormat ASCII =
            new NovatelFormat("novatel-ascii", "NovAtel logs, written as ASCII", true);

    private final boolean ascii;

    private NovatelFormat(String name, String description, boolean ascii) {
        super(name, description);
        this.ascii = ascii;
    }

    @Override
    public Match recognise(byte[] head) {
        if (ascii) {
            return Match.NO;
        }
        Probe probe = new Probe();
        Decoder scanner = new Utf8Input(new LogScanner(probe, new RecordingBuilder(name()), true));
        scanner.feed(head, 0, head.length);
        scanner.finish();
        return probe.found ? Match.LIKELY : Match.NO;
    }

    @Override
    public Decoder decoder(SampleSink sink, ReadOptions options) {
        return new Utf8Input(new LogScanner(new LogDecoder(sink, options), sink, options.isLive()));
    }

    @Override
    public Optional<Encoder> encoder() {
        return Optional.of(new NovatelEncoder(ascii));
    }

    private static final class Probe implements LogScanner.Listener {
        boolean found;

        @Override
        public void log(LogHeader header, double[] fields) {
            found = true;
        }

        @Override
        public void other(String name) {
            found = true;
        }

        @Override
        public void sentence(String text, String place) {}

        @Override
        public void finish() {}
    }
}
