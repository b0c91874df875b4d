package io.sortie.cli;

import io.sortie.card.Alignment;
import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Check;
import io.sortie.card.Moment;
import io.sortie.card.Point;
import io.sortie.card.Source;
import io.sortie.card.rule.InclinationRule;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.Progress;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.format.Recordings;
import io.sortie.format.csv.CsvFormat;
import io.sortie.report.Report;
import io.sortie.report.ReportOptions;
import io.sortie.report.ResultsJson;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Compare an estimate with truth, channel by channel.",
        footer = {
            "  sortie compare truth.csv bank.csv --channel roll=5",
            "  sortie compare span.gps phone.csv --channel roll=3 --channel pitch=3 --offset auto -o report",
            "  sortie compare das.csv alpha.csv --channel alpha_inertial:alpha=0.5 --from 15 --json"
        })
final class CompareCommand extends Subcommand {
    private static final String TRUTH = "truth";
    private static final String ESTIMATE = "estimate";

    @Parameters(index = "0", paramLabel = "TRUTH", description = "The reference recording.")
    Path truthFile;

    @Parameters(index = "1", paramLabel = "ESTIMATE", description = "The recording to judge.")
    Path estimateFile;

    @Option(
            names = "--channel",
            required = true,
            paramLabel = "NAME[=TOLERANCE]",
            description =
                    "A channel of both, TRUTH_NAME:ESTIMATE_NAME, or inclination or head_inclination for the angle between the two verticals. A tolerance with no unit is in the channel's; with none, it is not judged.")
    List<String> channels;

    @Option(
            names = "--offset",
            paramLabel = "auto|SECONDS",
            description = "Added to the estimate's clock; auto finds it from the channels compared.")
    String offset = "0";

    @Option(
            names = "--from",
            paramLabel = "S",
            description =
                    "Start here on the truth's clock. A calendar clock also takes seconds from its start, or a UTC time of day.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "S", description = "End here, given like --from.")
    @Nullable
    String to;

    @Option(
            names = "--within",
            paramLabel = "PERCENT",
            description = "The share of errors that must lie inside the tolerance; 95.")
    String within = "95";

    @Option(
            names = "--when",
            paramLabel = "CONDITION",
            description = "Count only while this holds, as in \"truth.ground_speed > 50 kt\".")
    String when = "";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Also write the report into this folder.")
    @Nullable
    Path output;

    @Mixin
    CoverageOption coverage = new CoverageOption();

    @Mixin
    ReportingOptions reporting = new ReportingOptions();

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Override
    public Integer call() {
        ReportOptions options = reporting.options();
        Analysis read = Analysis.run(sources(), reading.options().progress());
        Recording truth = read.recording(TRUTH);
        Recording estimate = read.recording(ESTIMATE);
        List<Request> requests = channels.stream()
                .map(text -> Request.parse(text, truth, estimate))
                .toList();
        Optional<Alignment> alignment =
                offset.equalsIgnoreCase("auto") ? Optional.of(align(truth, estimate, requests)) : Optional.empty();
        String seconds = alignment
                .map(found -> Decimals.fixed(found.offset().seconds(), 6))
                .orElse(offset);

        Card card = read.card().with(read.card().sources().get(1).with(Source.OFFSET, seconds));
        List<Check> checks = requests.stream()
                .map(request -> request.check().with(Check.WITHIN, within).with(Check.WHEN, when))
                .map(coverage::applyTo)
                .toList();
        Analysis analysis = read.rerun(
                from == null && to == null
                        ? card.withChecks(checks)
                        : card.with(stretch(truth).withChecks(checks)),
                Progress.NONE);
        if (alignment.isPresent()) {
            Recording aligned = analysis.recording(ESTIMATE)
                    .withNotes(List.of(Note.info(alignment.get().toString())));
            analysis = analysis.updated(Map.of(ESTIMATE, aligned), analysis.events(), analysis.results());
        }
        analysis.recordings().values().forEach(this::warn);
        reporting.warn(analysis, err());
        if (output != null) {
            err().println("Report: "
                    + Report.of(analysis, options)
                            .write(output, reading.options().progress()));
        }
        double added = analysis.offsets().getOrDefault(ESTIMATE, 0.0);
        out().println(
                        reporting.json
                                ? ResultsJson.ofComparison(analysis, alignment, added, options)
                                        .stripTrailing()
                                : reporting.table(analysis));
        return ReportingOptions.exitStatus(analysis);
    }

    /** Canonical CSV needs no help to be read, so beside another kind of file the reading options are the other's. */
    private Card sources() {
        boolean plainTruth = isCanonical(truthFile);
        boolean plainEstimate = isCanonical(estimateFile);
        Source truth = Source.ofFile(TRUTH, truthFile);
        Source estimate = Source.ofFile(ESTIMATE, estimateFile);
        String title = estimateFile.getFileName() + " against " + truthFile.getFileName();
        if (plainEstimate && !plainTruth) {
            return Card.titled(title).with(reading.applyTo(truth)).with(estimate);
        }
        return Card.titled(title)
                .with(plainTruth && !plainEstimate ? truth : truth.readWith(reading.options()))
                .with(reading.applyTo(estimate));
    }

    private static boolean isCanonical(Path file) {
        return Recordings.formatOf(file).filter(CsvFormat.class::isInstance).isPresent();
    }

    private static Alignment align(Recording truth, Recording estimate, List<Request> requests) {
        List<Series> renamed = List.copyOf(requests.stream()
                .flatMap(request -> request.shared().stream())
                .collect(Collectors.toMap(
                        Series::channel, series -> series, (first, again) -> first, LinkedHashMap::new))
                .values());
        return Alignment.find(
                truth,
                estimate.withSeries(renamed),
                renamed.stream().map(series -> series.channel().name()).toList());
    }

    private Point stretch(Recording truth) {
        Span span = truth.span();
        double start = from == null ? span.start() : time(from, truth);
        double end = to == null ? Math.max(span.end(), start + 1) : time(to, truth);
        if (!(start < end)) {
            throw new BadInputException("--to must come after "
                    + (from == null ? "the truth starts, at " + Decimals.plain(start) + " s" : "--from"));
        }
        return Point.of(
                (from == null ? "start" : from) + " to " + (to == null ? "end" : to),
                start - span.start(),
                end - span.start());
    }

    /** A time as typed: on the recording's own clock or, for a calendar clock, also from its start or as a time of day. */
    static double time(String text, Recording truth) {
        double time = new Moment(text).on(truth.span());
        return truth.hasCalendarClock() ? time : time - truth.span().start();
    }

    /** One {@code --channel}: its check, and the estimate's series under the truth's names, from which to find an offset. */
    private record Request(Check check, List<Series> shared) {
        static Request parse(String text, Recording truth, Recording estimate) {
            int equals = truth.find(text).isPresent() ? -1 : text.lastIndexOf('=');
            String names = (equals < 0 ? text : text.substring(0, equals)).strip();
            Request request = InclinationRule.Body.measuredAs(names)
                    .filter(body ->
                            truth.find(names).isEmpty() && estimate.find(names).isEmpty())
                    .map(body -> ofInclination(body, estimate))
                    .orElseGet(() -> ofChannel(names, truth, estimate));
            return new Request(
                    request.check.with(Check.TOLERANCE, equals < 0 ? "" : text.substring(equals + 1)), request.shared);
        }

        private static Request ofChannel(String names, Recording truth, Recording estimate) {
            int colon = truth.find(names).isPresent() ? -1 : names.indexOf(':');
            Channel wanted =
                    truth.series(colon < 0 ? names : names.substring(0, colon)).channel();
            Series judged = estimate.series(names.substring(colon + 1));
            return new Request(
                    Check.of(TRUTH + "." + wanted, ESTIMATE + "." + judged.channel()), List.of(judged.as(wanted)));
        }

        private static Request ofInclination(InclinationRule.Body body, Recording estimate) {
            return new Request(
                    Check.of(Check.Kind.INCLINATION)
                            .with(Check.TRUTH, TRUTH)
                            .with(Check.ESTIMATE, ESTIMATE)
                            .with(InclinationRule.OF, body.label()),
                    body.angles().stream()
                            .map(angle -> estimate.series(angle.name()))
                            .toList());
        }
    }
}
