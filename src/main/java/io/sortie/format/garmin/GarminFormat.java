package io.sortie.format.garmin;

import io.sortie.data.SampleSink;
import io.sortie.format.Decoder;
import io.sortie.format.NamedFormat;
import io.sortie.format.ReadOptions;
import io.sortie.format.text.LineSplitter;
import io.sortie.format.text.TableReader;
import java.util.regex.Pattern;

/** The CSV log of a Garmin G1000, NXi, G3X or G5. */
public final class GarminFormat extends NamedFormat {
    private static final Pattern INFO_LINE = Pattern.compile("(?i)\"?#(airframe_)?info\\W.*log_version");
    private static final Pattern NAME_LINE = Pattern.compile(
            "(?i)(?=.*\\b(lcl|utc).?date\\b)(?=.*\\b(lcl|utc).?time\\b).*\\b(gndspd|altmsl|altgps|latac|utcofst)\\b");
    private static final int TOP_LINES = 20;
    private static final int LONGEST_NAME_LINE_CHARACTERS = 8000;

    public GarminFormat() {
        super("garmin", "Garmin G1000, NXi, G3X or G5 log");
    }

    @Override
    public Match recognise(byte[] head) {
        boolean marked = LineSplitter.lines(head).stream()
                .limit(TOP_LINES)
                .filter(line -> line.length() < LONGEST_NAME_LINE_CHARACTERS)
                .anyMatch(line -> INFO_LINE.matcher(line).lookingAt()
                        || NAME_LINE.matcher(line).lookingAt());
        return marked ? Match.CERTAIN : Match.NO;
    }

    @Override
    public Decoder decoder(SampleSink sink, ReadOptions options) {
        return TableReader.decoder(sink, options, new GarminLog(sink, options.isLive()));
    }
}
