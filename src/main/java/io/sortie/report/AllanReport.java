package io.sortie.report;

import io.sortie.chart.Curve;
import io.sortie.chart.Graph;
import io.sortie.chart.Theme;
import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Internal;
import io.sortie.data.Progress;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.data.Version;
import io.sortie.reduce.Allan;
import io.sortie.report.table.Table;
import io.sortie.report.table.Table.Column;
import io.sortie.report.table.Table.Role;
import io.sortie.report.table.TableFormat;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** An Allan deviation as tables, a figure and JSON, in its channel's canonical unit. */
@Internal
public final class AllanReport {
    private static final int DIGITS = 3;
    private static final double HOUR_SECONDS = 3600;

    private final Allan allan;
    private final Channel channel;
    private final Unit unit;

    /** @param power of τ in the deviation that it causes */
    private record Term(String key, String name, Allan.Noise noise, double power) {}

    public AllanReport(Allan allan) {
        this.allan = allan;
        channel = allan.samples().channel();
        unit = channel.unit();
    }

    public String text() {
        return TableFormat.PLAIN.text(deviations()) + "\n" + TableFormat.PLAIN.text(noises());
    }

    public String json() {
        return ResultsJson.document(json -> {
            json.writeStringField("sortie", Version.current());
            json.writeStringField("channel", channel.name());
            json.writeStringField("unit", unit.symbol());
            json.writeNumberField("n", allan.samples().size());
            ResultsJson.number(json, "duration", allan.samples().span().duration());
            for (Term term : terms()) {
                ResultsJson.number(json, term.key, unit.differenceFromSi(term.noise.value()));
                ResultsJson.number(json, term.key + "_tau", term.noise.tau());
                json.writeBooleanField(term.key + "_is_upper_bound", !term.noise.seen());
            }
            json.writeArrayFieldStart("points");
            for (Allan.Point point : allan.points()) {
                json.writeStartObject();
                ResultsJson.number(json, "tau", point.tau());
                ResultsJson.number(
                        json,
                        "deviation",
                        unit.differenceFromSi(point.deviation().value()));
                ResultsJson.number(
                        json,
                        "deviation_sigma",
                        unit.differenceFromSi(point.deviation().sigma()));
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    /** Writes the tables, the figure and the JSON, and replaces none of the inputs. */
    public void write(Path folder, List<Path> inputs, Progress progress) {
        OutputFolder output = new OutputFolder();
        output.addTables(List.of(deviations(), noises()));
        output.addFigure("allan", Picture.of(this::graph));
        output.addText("allan.json", this::json);
        output.write(folder, inputs, progress);
    }

    private List<Term> terms() {
        return List.of(
                new Term("white_noise", "White noise", allan.white(), -0.5),
                new Term("bias_instability", "Bias instability", allan.biasInstability(), 0),
                new Term("random_walk", "Random walk of the bias", allan.randomWalk(), 0.5));
    }

    private Table deviations() {
        return new Table(
                "allan",
                "Allan deviation of " + channel,
                "Overlapping, from " + allan.samples().size() + " samples. Sigma is its standard error.",
                List.of(
                        ErrorTables.number("tau", "Tau [s]"),
                        ErrorTables.number("deviation", "Deviation [" + unit + "]"),
                        ErrorTables.number("sigma", "Sigma")),
                allan.points().stream()
                        .map(point -> List.of(
                                Decimals.significant(point.tau(), DIGITS),
                                Decimals.significant(
                                        unit.differenceFromSi(point.deviation().value()), DIGITS),
                                Decimals.significant(
                                        unit.differenceFromSi(point.deviation().sigma()), 2)))
                        .toList());
    }

    private Table noises() {
        return new Table(
                "noise",
                "Noise of " + channel,
                "A noise whose slope the curve does not show has only an upper bound.",
                List.of(
                        new Column("noise", "Noise", Role.TEXT),
                        new Column("bound", "Is", Role.TEXT),
                        ErrorTables.number("value", "Value"),
                        ErrorTables.UNIT,
                        ErrorTables.number("tau", "At tau [s]"),
                        new Column("data_sheet", "As on a data sheet", Role.TEXT)),
                terms().stream().map(this::row).toList());
    }

    private List<String> row(Term term) {
        double value = unit.differenceFromSi(term.noise.value());
        String root = term.power == 0 ? "" : term.power < 0 ? "*s^0.5" : "/s^0.5";
        String hourly = Decimals.significant(value * Math.pow(HOUR_SECONDS, 1 + term.power), DIGITS) + " deg/h"
                + (term.power == 0 ? "" : "^" + Decimals.plain(1 + term.power));
        return List.of(
                term.name,
                term.noise.seen() ? "about" : "at most",
                Decimals.significant(value, DIGITS),
                (root.isEmpty() ? unit.symbol() : "(" + unit + ")") + root,
                Decimals.significant(term.noise.tau(), DIGITS),
                unit.equals(Units.DEGREE_PER_SECOND) ? hourly : "");
    }

    /** With a dashed line for each noise that it shows. */
    private Graph graph(Theme theme) {
        double[] taus = allan.points().stream().mapToDouble(Allan.Point::tau).toArray();
        double[] deviations = allan.points().stream()
                .mapToDouble(point -> unit.differenceFromSi(point.deviation().value()))
                .toArray();
        Graph graph = new Graph(
                decades("averaging time [s]", taus),
                decades("Allan deviation of " + channel + " [" + unit + "]", deviations),
                theme);
        for (Term term : terms()) {
            double tau = term.noise.tau();
            double height = deviations[Arrays.binarySearch(taus, tau)];
            if (term.noise.seen()) {
                graph.guide(tau / 10, height / Math.pow(10, term.power), tau * 10, height * Math.pow(10, term.power));
            }
        }
        graph.line(taus, deviations, Curve.TRUTH);
        graph.dots(taus, deviations, 0);
        return graph;
    }

    private static Graph.Scale decades(String label, double[] values) {
        double least = Arrays.stream(values).filter(value -> value > 0).min().orElse(1);
        double most = Math.max(least, Arrays.stream(values).max().orElse(1));
        return new Graph.Scale(label, least / 2, most * 2, true);
    }
}
