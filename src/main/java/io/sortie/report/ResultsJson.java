package io.sortie.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import io.sortie.card.Alignment;
import io.sortie.card.Analysis;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.Moment;
import io.sortie.card.ResultValue;
import io.sortie.card.rule.ErrorRule;
import io.sortie.card.rule.Rule;
import io.sortie.compare.ErrorStatistics;
import io.sortie.compare.Verdict;
import io.sortie.data.Decimals;
import io.sortie.data.Internal;
import io.sortie.data.Span;
import io.sortie.data.Unit;
import io.sortie.data.Version;
import io.sortie.report.table.Table;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Results for programs: full precision, and always in the canonical units. */
public final class ResultsJson {
    private ResultsJson() {}

    /** What {@code compare --json} prints: the offset of the last source, and the checks. */
    public static String ofComparison(
            Analysis analysis, Optional<Alignment> alignment, double offset, ReportOptions options) {
        return document(json -> {
            plain(json, "offset", offset);
            if (alignment.isPresent()) {
                json.writeNumberField("offset_sigma", alignment.get().offset().sigma());
                json.writeNumberField(
                        "offset_correlation", alignment.get().offset().correlation());
                json.writeStringField("offset_channel", alignment.get().channel());
            }
            checks(json, analysis, options);
        });
    }

    static String ofReport(Analysis analysis, Table provenance, ReportOptions options) {
        return document(json -> {
            json.writeStringField("sortie", Version.current());
            json.writeStringField("title", analysis.card().title());
            verdict(json, analysis.verdict());
            bySource(json, "offsets", analysis.offsets());
            checks(json, analysis, options);
            rows(json, "events", EventTable.of(analysis));
            rows(json, "provenance", provenance);
            bySource(json, "drifts", analysis.drifts());
        });
    }

    @Internal
    public static String ofTable(String key, Table table) {
        return document(json -> {
            json.writeStringField("sortie", Version.current());
            rows(json, key, table);
        });
    }

    private static void checks(JsonGenerator json, Analysis analysis, ReportOptions options) throws IOException {
        json.writeStringField("error", options.sign());
        json.writeArrayFieldStart("checks");
        for (CheckResult result : analysis.results()) {
            json.writeStartObject();
            check(json, result, options.statistics(result));
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeStringField("clock", analysis.card().clock().name().toLowerCase(Locale.ROOT));
        json.writeArrayFieldStart("warnings");
        for (String warning : analysis.warnings(options.units())) {
            json.writeString(warning);
        }
        json.writeEndArray();
    }

    private static void check(JsonGenerator json, CheckResult result, ErrorStatistics errors) throws IOException {
        Unit unit = result.channel().unit();
        json.writeStringField("channel", result.channel().name());
        json.writeStringField("unit", unit.symbol());
        json.writeNumberField("n", errors.n());
        List<String> names =
                List.of("bias", "std", "rms", "min", "max", "p95", "peak_to_peak", "bias_ci95", "goal", "tolerance");
        double[] figures = {
            errors.bias(),
            errors.std(),
            errors.rms(),
            errors.min(),
            errors.max(),
            errors.p95(),
            errors.peakToPeak(),
            errors.biasMargin(),
            errors.tolerance().goal(),
            errors.tolerance().limit()
        };
        for (int i = 0; i < figures.length; i++) {
            number(json, names.get(i), unit.differenceFromSi(figures[i]));
        }
        number(json, "within", errors.within());
        number(json, "within_goal", errors.withinGoal());
        number(json, "coverage", result.coverage());
        verdict(json, result.verdict());
        json.writeStringField("name", result.check().label());
        json.writeStringField("kind", result.check().kind().label());
        json.writeStringField("truth", result.spelledOut().reference());
        json.writeStringField("estimate", result.check().subject());
        json.writeStringField("point", result.isWholeSortie() ? null : result.pointName());
        json.writeStringField("remark", result.remark());
        number(json, "time_coverage", result.timeCoverage());
        json.writeBooleanField("baseline", result.check().isBaseline());
        json.writeStringField("when", result.condition().isEmpty() ? null : result.condition());
        CheckResult.Scope scope = result.scope();
        if (scope != null) {
            plain(json, "start", Moment.toMicrosecond(scope.written(Span::start)));
            plain(json, "end", Moment.toMicrosecond(scope.written(Span::end)));
        }
        if (result.check().kind() == Check.Kind.ERROR) {
            for (String key : List.of(ErrorRule.LAG, ErrorRule.GAIN)) {
                number(
                        json,
                        key,
                        result.value(key).map(value -> value.number().value()).orElse(Double.NaN));
            }
        } else if (result.check().rule().is(Rule.Trait.FITTED)) {
            values(json, result.values());
        }
    }

    private static void values(JsonGenerator json, List<ResultValue> values) throws IOException {
        json.writeObjectFieldStart("values");
        for (ResultValue value : values) {
            number(json, value.key(), value.valueIn(value.channel().unit()));
            if (Double.isFinite(value.number().sigma())) {
                number(
                        json,
                        value.key() + "_sigma",
                        value.sigmaIn(value.channel().unit()));
            }
        }
        json.writeEndObject();
        json.writeObjectFieldStart("value_units");
        for (ResultValue value : values) {
            json.writeStringField(value.key(), value.channel().unit().symbol());
        }
        json.writeEndObject();
    }

    private static void rows(JsonGenerator json, String key, Table table) throws IOException {
        json.writeArrayFieldStart(key);
        for (List<String> row : table.rows()) {
            json.writeStartObject();
            for (int i = 0; i < row.size(); i++) {
                Table.Column column = table.columns().get(i);
                if (column.role() == Table.Role.NUMBER) {
                    json.writeNumberField(column.key(), row.get(i).isEmpty() ? null : new BigDecimal(row.get(i)));
                } else {
                    json.writeStringField(column.key(), row.get(i));
                }
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void bySource(JsonGenerator json, String key, Map<String, Double> figures) throws IOException {
        json.writeObjectFieldStart(key);
        for (Map.Entry<String, Double> figure : figures.entrySet()) {
            plain(json, figure.getKey(), figure.getValue());
        }
        json.writeEndObject();
    }

    private static void verdict(JsonGenerator json, Verdict verdict) throws IOException {
        json.writeStringField("verdict", verdict == Verdict.NOT_JUDGED ? null : verdict.label());
    }

    static void number(JsonGenerator json, String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            plain(json, name, Double.parseDouble(Decimals.plain(value)));
        } else {
            json.writeNullField(name);
        }
    }

    /** With no exponent, and null for NaN. */
    private static void plain(JsonGenerator json, String name, double value) throws IOException {
        json.writeFieldName(name);
        if (Double.isNaN(value)) {
            json.writeNull();
        } else {
            json.writeNumber(BigDecimal.valueOf(value).toPlainString());
        }
    }

    static String document(Fields fields) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
            json.writeStartObject();
            fields.write(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    @FunctionalInterface
    interface Fields {
        void write(JsonGenerator json) throws IOException;
    }
}
