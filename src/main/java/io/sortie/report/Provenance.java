package io.sortie.report;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.Estimate;
import io.sortie.card.Source;
import io.sortie.card.expression.Expression;
import io.sortie.card.resolve.NeverSentException;
import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.data.Version;
import io.sortie.data.plugin.Plugin;
import io.sortie.data.plugin.Plugins;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Estimators;
import io.sortie.format.Formats;
import io.sortie.report.table.Table;
import io.sortie.report.table.Table.Column;
import io.sortie.report.table.Table.Role;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that a report's figures rest on. It holds no date or absolute path, so it is the same on any machine. */
final class Provenance {
    private static final List<Column> COLUMNS = List.of(
            new Column("part", "Part", Role.GROUP),
            new Column("item", "Item", Role.TEXT),
            new Column("value", "Value", Role.PROSE));

    private final Analysis analysis;
    private final List<List<String>> rows = new ArrayList<>();

    private Provenance(Analysis analysis) {
        this.analysis = analysis;
    }

    static Table of(Analysis analysis, ReportOptions options) {
        Provenance provenance = new Provenance(analysis);
        Card card = analysis.card();
        provenance.add("Run", "version", "Sortie " + Version.current());
        provenance.add("Run", "error", options.sign());
        card.file().ifPresent(provenance::card);
        provenance.plugins();
        provenance.add("Run", "clock", "seconds from " + analysis.clock().origin());
        analysis.warnings(options.units()).forEach(warning -> provenance.add("Run", "warning", warning));
        card.dataSources().forEach(provenance::source);
        card.videos().forEach(provenance::video);
        card.derived()
                .forEach(derived -> provenance.add(
                        "Derived channels",
                        derived.name(),
                        spelledOut(derived.expression(), analysis)
                                + (derived.unit() == null ? "" : ", in " + derived.unit())));
        card.estimates().forEach(provenance::estimate);
        card.checks().forEach(check -> provenance.check("Checks", check));
        card.points()
                .forEach(point ->
                        point.checks().forEach(check -> provenance.check("Checks at " + point.name(), check)));
        return new Table(
                "provenance",
                "Provenance",
                "The inputs, every setting, and all that was assumed, repaired or left out.",
                COLUMNS,
                provenance.rows);
    }

    /** A card that was edited since it was read no longer says what its file does, so the file's hash would mislead. */
    private void card(Path file) {
        boolean saved;
        try {
            saved = Cards.read(file).equals(analysis.card());
        } catch (BadInputException unreadable) {
            saved = false;
        }
        if (saved) {
            file("Run", "card", file);
        } else {
            add("Run", "card", file.getFileName() + ", changed for this run as listed below");
        }
    }

    /** Those that read a source or made an estimate, and the libraries that they may have called. */
    private void plugins() {
        Card card = analysis.card();
        List<Plugin> used = Stream.concat(
                        card.dataSources().stream()
                                .flatMap(source -> Formats.pluginsOf(analysis.recording(source.name())).stream()),
                        card.estimates().stream()
                                .flatMap(estimate -> Estimators.pluginOf(estimate.estimator()).stream()))
                .distinct()
                .toList();
        used.forEach(plugin -> jar("plug-in", plugin));
        if (!used.isEmpty()) {
            Plugins.installed().libraries().forEach(library -> jar("plug-in library", library));
        }
    }

    /** The hash of a jar that was rebuilt while the window was open would not be that of the code that ran. */
    private void jar(String item, Plugin plugin) {
        if (Files.isDirectory(plugin.jar())) {
            add("Run", item, plugin.fileName() + ", a folder of classes");
        } else if (plugin.hasChanged()) {
            add("Run", item, plugin.fileName() + ", as it was before it was last changed");
        } else {
            file("Run", item, plugin.jar());
        }
    }

    private void source(Source source) {
        String part = "Source " + source.name();
        Recording recording = analysis.recording(source.name());
        for (Parameter parameter : source.settings().parameters()) {
            if (source.settings().given().containsKey(parameter.name())
                    && !parameter.equals(Source.LIVE)
                    && !parameter.equals(Source.OFFSET)) {
                setting(part, source.settings(), parameter);
            }
        }
        recording.facts().forEach((key, value) -> add(part, key, value));
        Span span = recording.span();
        String start = recording.hasCalendarClock()
                ? Instant.ofEpochMilli(Math.round(span.start() * 1000)).toString()
                : Decimals.fixed(span.start(), 3) + " s";
        add(part, "span", recording.isEmpty() ? "no samples" : Decimals.fixed(span.duration(), 3) + " s from " + start);
        add(
                part,
                "clock offset",
                Decimals.fixed(analysis.offsets().getOrDefault(source.name(), 0.0), 4) + " s"
                        + (source.settings().is(Source.OFFSET, "auto") ? ", found automatically" : ""));
        notes(part, recording);
    }

    /** It is not hashed, since it is large and no figure rests on it. */
    private void video(Source video) {
        String part = "Source " + video.name();
        Settings settings = video.settings();
        add(part, "video", String.valueOf(Path.of(settings.text(Source.VIDEO)).getFileName()));
        add(part, "clock offset", Decimals.fixed(settings.number(Source.OFFSET), 4) + " s");
        if (settings.number(Source.DRIFT) != 0) {
            add(part, "clock drift", Decimals.fixed(settings.number(Source.DRIFT), 1) + " ppm");
        }
    }

    private void estimate(Estimate estimate) {
        String part = "Estimate " + estimate.name();
        add(
                part,
                "estimator",
                estimate.estimator() + " on " + String.join(", ", estimate.sources())
                        + (estimate.causal() ? ", causal" : ", using the whole recording"));
        Settings settings = estimate.create().settings();
        Map<Boolean, List<Parameter>> areFiles = settings.parameters().stream()
                .filter(settings::has)
                .collect(Collectors.partitioningBy(parameter -> isFile(settings, parameter)));
        add(part, "parameters", listed(settings, areFiles.getOrDefault(false, List.of())));
        areFiles.getOrDefault(true, List.of()).forEach(parameter -> setting(part, settings, parameter));
        notes(part, analysis.recording(estimate.name()));
    }

    private void check(String part, Check written) {
        Check check = analysis.results().stream()
                .filter(result -> result.check().equals(written))
                .findFirst()
                .map(CheckResult::spelledOut)
                .orElse(written);
        add(
                part,
                check.label(),
                "kind = " + check.kind().label() + "; "
                        + listed(
                                check.settings(),
                                check.settings().parameters().stream()
                                        .filter(check.settings()::has)
                                        .toList()));
    }

    private static String spelledOut(Expression expression, Analysis analysis) {
        try {
            return expression.withUnits(analysis::series, Channel::unit);
        } catch (NeverSentException unitsUnknown) {
            return expression.toString();
        }
    }

    private static String listed(Settings settings, List<Parameter> parameters) {
        return parameters.stream()
                .map(parameter -> parameter.name() + " = " + withUnit(settings, parameter))
                .collect(Collectors.joining("; "));
    }

    private static String withUnit(Settings settings, Parameter parameter) {
        String text = settings.text(parameter);
        return text.matches("[-+.\\deE]+") ? (text + " " + parameter.unit()).strip() : text;
    }

    private void setting(String part, Settings settings, Parameter parameter) {
        if (isFile(settings, parameter)) {
            file(part, parameter.name(), Path.of(settings.text(parameter)));
        } else {
            add(part, parameter.name(), withUnit(settings, parameter));
        }
    }

    private static boolean isFile(Settings settings, Parameter parameter) {
        return parameter.kind() == Parameter.Kind.PATH
                && settings.has(parameter)
                && !parameter.words().contains(settings.text(parameter));
    }

    private void file(String part, String item, Path file) {
        add(part, item, String.valueOf(file.toAbsolutePath().normalize().getFileName()));
        if (Files.isRegularFile(file) || Files.isDirectory(file)) {
            add(part, item + " SHA-256", Hashes.sha256(file));
        }
    }

    private void notes(String part, Recording recording) {
        recording
                .notes()
                .forEach(note -> add(
                        part,
                        note.kind().label(),
                        note.toString().substring(note.kind().label().length() + 2)));
    }

    private void add(String part, String item, String value) {
        if (!value.isEmpty()) {
            rows.add(List.of(part, item, value));
        }
    }
}
