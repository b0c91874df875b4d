package io.sortie.format.csv;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.data.Unit;
import io.sortie.format.Encoder;
import io.sortie.format.text.Heading;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes canonical CSV. */
final class CsvEncoder implements Encoder {
    private static final int DIGITS = 15;
    private static final double WRAP_ROUNDING_DEGREES = 2e-13;
    private static final double[] POWERS = IntStream.rangeClosed(0, 22)
            .mapToDouble(n -> Double.parseDouble("1e" + n))
            .toArray();

    @Override
    public void encode(Recording recording, Frames frames) throws IOException {
        List<Channel> channels =
                recording.channels().stream().map(CsvEncoder::written).toList();
        String header = channels.stream()
                .map(channel ->
                        "," + quoted(new Heading(channel.name(), channel.unit().symbol()).toString()))
                .collect(Collectors.joining("", "time [s]", "\n"));
        frames.accept(recording.span().start(), header.getBytes(StandardCharsets.UTF_8));

        StringBuilder line = new StringBuilder();
        for (Rows row = recording.rows(); row.next(); ) {
            line.setLength(0);
            appendTime(line, row.time());
            for (int column = 0; column < channels.size(); column++) {
                line.append(',');
                if (!Double.isNaN(row.get(column))) {
                    appendValue(line, row.get(column), channels.get(column));
                }
            }
            frames.accept(row.time(), line.append('\n').toString().getBytes(StandardCharsets.US_ASCII));
        }
    }

    /** A canonical channel is written in its canonical unit, whatever it was read in. */
    private static Channel written(Channel channel) {
        return Channels.find(channel.name())
                .filter(canonical -> canonical.unit().convertsTo(channel.unit()))
                .orElse(channel);
    }

    private static String quoted(String heading) {
        String flat = heading.replaceAll("\\p{Cc}", " ");
        // A spreadsheet would run such a name as a formula. The reader takes the apostrophe off again.
        String text = flat.matches("'*[-+=@].*") ? "'" + flat : flat;
        return text.matches(".*[,;|\"].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    /** Times are written exactly, so that rows never merge and channels sampled together stay together. */
    private static void appendTime(StringBuilder line, double time) {
        long micros = Math.round(time * 1e6);
        if (Math.abs(micros) < 1L << 53 && micros / 1e6 == time) {
            appendScaled(line, micros, 6);
        } else {
            line.append(BigDecimal.valueOf(time).toPlainString());
        }
    }

    /** Fifteen digits hide the rounding that a unit conversion leaves. */
    private static void appendValue(StringBuilder line, double si, Channel channel) {
        Unit unit = channel.unit();
        double value = unit.fromSi(si);
        // Wrapping 359° to -1° leaves the rounding of the larger number.
        double round = Math.rint(value * 1e8) / 1e8;
        if (channel.wrap() != Channel.Wrap.NONE && round != 0 && Math.abs(value - round) < WRAP_ROUNDING_DEGREES) {
            value = round;
        }
        double size = Math.max(Math.abs(value), unit.offset() / unit.scale());
        int decimals = size == 0 ? 0 : DIGITS - 1 - (int) Math.floor(Math.log10(size));
        if (decimals >= 0 && decimals < POWERS.length) {
            appendScaled(line, Math.round(value * POWERS[decimals]), decimals);
        } else if (value == Math.rint(value) && Math.abs(value) < Long.MAX_VALUE) {
            line.append((long) value);
        } else {
            line.append(value);
        }
    }

    private static void appendScaled(StringBuilder line, long scaled, int scale) {
        long digits = Math.abs(scaled);
        int decimals = scale;
        while (decimals > 0 && digits % 10 == 0) {
            digits /= 10;
            decimals--;
        }
        if (scaled < 0) {
            line.append('-');
        }
        int start = line.length();
        line.append(digits);
        while (line.length() - start <= decimals) {
            line.insert(start, '0');
        }
        if (decimals > 0) {
            line.insert(line.length() - decimals, '.');
        }
    }
}
