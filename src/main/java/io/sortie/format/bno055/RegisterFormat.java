package io.sortie.format.bno055;

import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.format.Decoder;
import io.sortie.format.NamedFormat;
import io.sortie.format.ReadOptions;
import io.sortie.format.RowClock;
import io.sortie.format.clock.FileClock;
import io.sortie.format.device.AssumedRate;
import io.sortie.format.device.Headers;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Header;
import io.sortie.format.text.TableHandler;
import io.sortie.format.text.TableReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of a BNO055's registers, in counts: acc_x, gyro_x, quat_w, calib_sys and so on. */
public final class RegisterFormat extends NamedFormat {
    private static final double QUATERNION_COUNTS = 16_384;
    private static final double FUSION_HERTZ = 100;
    private static final List<String> XYZ = List.of("x", "y", "z");
    private static final List<Registers> REGISTERS = List.of(
            new Registers(SensorOutput.ACCEL, 100, "acc_", XYZ),
            new Registers(SensorOutput.LINEAR_ACCEL, 100, "lacc_", XYZ),
            new Registers(SensorOutput.GRAVITY, 100, "gravity_", XYZ),
            new Registers(SensorOutput.ROTATION_VECTOR, 16, "gyro_", XYZ),
            new Registers(SensorOutput.MAG, 16, "mag_", XYZ),
            new Registers(SensorOutput.QUATERNION, QUATERNION_COUNTS, "quat_", List.of("w", "x", "y", "z")),
            new Registers(SensorOutput.CALIBRATION, 1, "calib_", List.of("sys", "gyro", "accel", "mag")),
            new Registers(SensorOutput.TEMPERATURE, 1, "", List.of("temperature")));

    public RegisterFormat() {
        super("bno055-registers", "BNO055 register counts in a table");
    }

    /** No other sensor's quaternion has a length of 2^14. */
    @Override
    public Match recognise(byte[] head) {
        return Headers.mentioning(head, List.of("quatw"))
                        .filter(RegisterFormat::holdsCounts)
                        .isPresent()
                ? Match.LIKELY
                : Match.NO;
    }

    @Override
    public Decoder decoder(SampleSink sink, ReadOptions options) {
        return TableReader.decoder(sink, options, new Table(sink, options));
    }

    private static boolean holdsCounts(Header header) {
        int[] quaternion = Stream.of("w", "x", "y", "z")
                .mapToInt(part -> header.indexOf("quat_" + part))
                .toArray();
        return header.sample().stream()
                .mapToDouble(row -> IntStream.of(quaternion)
                        .mapToDouble(column -> Math.pow(row.number(column), 2))
                        .sum())
                .anyMatch(squares -> Math.abs(Math.sqrt(squares) / QUATERNION_COUNTS - 1) < 0.01);
    }

    private record Registers(SensorOutput output, double countsPerUnit, String prefix, List<String> parts) {}

    private static final class Table implements TableHandler {
        private final SampleSink sink;
        private final RowClock rowClock;
        private final FileClock clock;
        private final Map<Registers, int[]> columns = new LinkedHashMap<>();
        private int stamp = -1;
        private Unit stampUnit = Units.MILLISECOND;

        Table(SampleSink sink, ReadOptions options) {
            this.sink = sink;
            rowClock = new AssumedRate(sink, options, FUSION_HERTZ, "the chip's fusion rate");
            clock = FileClock.ofLog(sink, options, "line");
        }

        @Override
        public void header(Header header) {
            columns.clear();
            for (Registers registers : REGISTERS) {
                columns.put(
                        registers,
                        registers.parts().stream()
                                .mapToInt(part -> header.indexOf(registers.prefix() + part))
                                .toArray());
            }
            stamp = header.indexOf("timestamp", "time", "millis");
            Optional<Unit> stated = stamp < 0
                    ? Optional.of(Units.SECOND)
                    : Units.find(header.headings().get(stamp).unit(), Units.SECOND);
            stampUnit = stated.orElse(Units.MILLISECOND);
            sink.note(Note.assumed("the registers are in the chip's default units, with 16 counts to 1 deg/s"
                    + (stated.isPresent() ? "" : ", and the time in milliseconds")));
        }

        @Override
        public void row(Cells row) {
            double time = stamp < 0 ? row.timedBy(rowClock) : stampUnit.toSi(row.number(stamp));
            clock.at(row.line());
            columns.forEach((registers, at) -> {
                double[] values = IntStream.of(at)
                        .mapToDouble(column -> row.number(column) / registers.countsPerUnit())
                        .toArray();
                if (registers.output().isBlank(values)) {
                    sink.note(Note.skipped("reading of all zeros, as the chip gives while it starts", row.place()));
                } else if (!DoubleStream.of(values).allMatch(Double::isNaN)) {
                    registers.output().add(clock, time, values);
                }
            });
        }

        @Override
        public void finish() {
            clock.finish();
        }
    }
}
