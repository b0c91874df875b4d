package io.sortie.cli;

import io.sortie.card.Moment;
import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Event;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.estimate.air.AirspeedCalibration;
import io.sortie.estimate.air.VaneCalibration;
import io.sortie.report.table.Table;
import io.sortie.report.table.TableFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "calibrate",
        description = {
            "Calibrate an air-data probe from steady spans of a flight.",
            "airspeed: three or more GPS legs at one speed and height, on different headings.",
            "vane: two or more wings-level trim shots at different speeds."
        },
        footer = {
            "  sortie calibrate airspeed flight.csv --span 600,630 --span 700,730 --span 800,830",
            "  sortie calibrate vane das.txt --profile das.toml --span 14:03:20,14:03:40 --span 14:06:00,14:06:20"
        })
final class CalibrateCommand extends Subcommand {
    enum Probe {
        AIRSPEED,
        VANE
    }

    @Parameters(index = "0", paramLabel = "airspeed|vane", description = "What to calibrate.")
    Probe probe = Probe.AIRSPEED;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FILE",
            description = "A recording, or several that share a clock.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--span",
            paramLabel = "START,END",
            description = "One leg or trim shot, in seconds into the recording or as UTC times of day."
                    + " With none, the recording's own test points.")
    List<String> spans = new ArrayList<>();

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Override
    public Integer call() {
        Recording flight = reading.read(files);
        List<Span> steady = spans.isEmpty()
                ? flight.events().stream()
                        .filter(event -> event.kind() == Event.Kind.POINT)
                        .map(Event::span)
                        .toList()
                : spans.stream().map(text -> span(text, flight)).toList();
        if (steady.isEmpty()) {
            throw new BadInputException(
                    flight.name() + ": no test points; give each leg or trim shot as --span START,END");
        }
        List<Note> notes = probe == Probe.AIRSPEED ? airspeed(flight, steady) : vane(flight, steady);
        warn(flight.withNotes(notes));
        return ExitStatus.DONE;
    }

    private List<Note> airspeed(Recording flight, List<Span> legs) {
        AirspeedCalibration result = AirspeedCalibration.of(flight, legs);
        table(
                List.of("Ground speed [kt]", "Track [deg]", "Indicated [kt]"),
                result.legs().stream()
                        .map(leg -> row(
                                flight,
                                leg.span(),
                                Units.KNOT.fromSi(leg.groundSpeed()),
                                Math.toDegrees(leg.track()),
                                Units.KNOT.fromSi(leg.indicated()))));
        finding("true airspeed", result.trueAirspeed(), Units.KNOT);
        finding("wind speed", result.windSpeed(), Units.KNOT);
        finding("wind from", result.windFrom(), Units.DEGREE);
        finding("scatter of the legs", result.scatter(), Units.KNOT);
        finding("calibrated airspeed", result.calibrated(), Units.KNOT);
        finding("indicated airspeed", result.indicated(), Units.KNOT);
        finding("add to indicated", result.correction(), Units.KNOT);
        return result.notes();
    }

    private List<Note> vane(Recording flight, List<Span> shots) {
        VaneCalibration result = VaneCalibration.of(flight, shots);
        table(
                List.of("Vane [deg]", "Pitch [deg]", "Path [deg]", "Alpha [deg]"),
                result.shots().stream()
                        .map(shot -> row(
                                flight,
                                shot.span(),
                                Math.toDegrees(shot.vane()),
                                Math.toDegrees(shot.pitch()),
                                Math.toDegrees(shot.pathAngle()),
                                Math.toDegrees(shot.alpha()))));
        finding("scatter of the shots", result.scatter(), Units.DEGREE);
        out().println("alpha from the vane in deg, for a profile: polynomial = ["
                + Decimals.fixed(Math.toDegrees(result.line().intercept()), 4) + ", "
                + Decimals.fixed(result.line().slope(), 5) + "]");
        return result.notes();
    }

    private static Span span(String text, Recording flight) {
        double[] ends = Stream.of(text.split(",", -1))
                .mapToDouble(end -> new Moment(end).on(flight.span()))
                .toArray();
        if (ends.length != 2 || !(ends[0] < ends[1])) {
            throw new BadInputException("'" + text + "' is not a span; write START,END, such as 600,630");
        }
        return new Span(ends[0], ends[1]);
    }

    private static List<String> row(Recording flight, Span span, double... values) {
        Span since = span.shifted(-flight.span().start());
        return DoubleStream.concat(DoubleStream.of(since.start(), since.end()), DoubleStream.of(values))
                .mapToObj(value -> Double.isNaN(value) ? "" : Decimals.fixed(value, 2))
                .toList();
    }

    private void table(List<String> headings, Stream<List<String>> rows) {
        List<Table.Column> columns = Stream.concat(Stream.of("From [s]", "To [s]"), headings.stream())
                .map(heading -> new Table.Column(heading, heading, Table.Role.NUMBER))
                .toList();
        out().println(TableFormat.PLAIN.text(new Table("calibration", "", "", columns, rows.toList())));
    }

    private void finding(String label, double si, Unit unit) {
        if (!Double.isNaN(si)) {
            out().printf(Locale.ROOT, "%-22s%8s %s%n", label, Decimals.fixed(unit.fromSi(si), 2), unit);
        }
    }
}
