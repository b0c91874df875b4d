package io.sortie.format.nmea;

import io.sortie.data.SampleSink;
import io.sortie.format.Decoder;
import io.sortie.format.Encoder;
import io.sortie.format.NamedFormat;
import io.sortie.format.ReadOptions;
import io.sortie.format.text.Line;
import io.sortie.format.text.LineHandler;
import io.sortie.format.text.LineSplitter;
import java.util.Optional;

/** NMEA 0183 from any talker. */
public final class NmeaFormat extends NamedFormat {
    public NmeaFormat() {
        super("nmea", "NMEA 0183 sentences");
    }

    @Override
    public Match recognise(byte[] head) {
        return NmeaSentences.occurIn(String.join("\n", LineSplitter.lines(head))) ? Match.LIKELY : Match.NO;
    }

    @Override
    public Decoder decoder(SampleSink sink, ReadOptions options) {
        NmeaSentences sentences = new NmeaSentences(sink, options);
        return new LineSplitter(sink, new LineHandler() {
            @Override
            public void line(Line line) {
                sentences.read(line.text(), line.place());
            }

            @Override
            public void finish() {
                sentences.finish();
            }
        });
    }

    @Override
    public Optional<Encoder> encoder() {
        return Optional.of(new NmeaEncoder());
    }
}
