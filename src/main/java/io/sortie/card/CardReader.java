package io.sortie.card;

import io.sortie.card.expression.Expression;
import io.sortie.card.rule.FitRule;
import io.sortie.data.BadInputException;
import io.sortie.data.Spelling;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Estimators;
import io.sortie.format.Formats;
import io.sortie.format.toml.TomlSection;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Turns a card's TOML into a {@link Card}, refusing whatever it does not understand. */
final class CardReader {
    private static final List<String> ESTIMATE_KEYS = List.of("estimator", "source", "causal", "set");

    private static final Parameter CLOCK = Parameter.choice("clock", List.of("elapsed", "source"), "");

    private final Path file;
    private final Map<Object, String> places = new HashMap<>();

    CardReader(Path file) {
        this.file = file;
    }

    Card read(TomlSection card) {
        card.version(Cards.VERSION);
        card.allowOnly("version", "title", "clock", "source", "derived", "estimate", "check", "point", "note");
        List<Source> sources = each(card, "source", this::source);
        if (sources.isEmpty()) {
            throw card.error("source", "a card needs a source; add [source.flight] with its file");
        }
        List<String> sourceNames = sources.stream()
                .filter(source -> !source.isVideo())
                .map(Source::name)
                .toList();
        return new Card(
                card.findText("title").orElse(String.valueOf(file.getFileName())),
                card.find("clock", CLOCK::validate).filter("source"::equals).isPresent()
                        ? Card.Clock.SOURCE
                        : Card.Clock.ELAPSED,
                sources,
                each(card, "derived", CardReader::derived),
                each(card, "estimate", (name, table) -> estimate(name, table, sourceNames)),
                checks(card),
                card.sections("point").stream()
                        .map(table -> placed(point(table), table))
                        .toList(),
                card.sections("note").stream()
                        .map(table -> placed(remark(table), table))
                        .toList(),
                new CardLines(file, places));
    }

    private <T> List<T> each(TomlSection card, String key, BiFunction<String, TomlSection, T> reader) {
        List<T> parts = new ArrayList<>();
        card.namedSections(key).forEach((name, table) -> {
            places.put(name, table.place());
            parts.add(placed(reader.apply(name, table), table));
        });
        return parts;
    }

    private <T> T placed(T part, TomlSection table) {
        places.putIfAbsent(part, table.place());
        table.keys().forEach(key -> places.putIfAbsent(List.of(part, key), table.place(key)));
        return part;
    }

    private Source source(String name, TomlSection table) {
        table.allowOnly(names(Source.PARAMETERS));
        if (!table.has("file") && !table.has("live") && !table.has("video")) {
            throw table.error("file", "source '" + name + "' needs a file, a live link or both, or else a video");
        }
        table.find("format", Formats::named);
        return new Source(name, settings(Settings.defaults(Source.PARAMETERS), table));
    }

    private static Derived derived(String name, TomlSection table) {
        table.allowOnly("expression", "unit");
        return new Derived(
                name,
                table.get("expression", Expression::parse),
                table.find("unit", Units::of).orElse(null));
    }

    private Estimate estimate(String name, TomlSection table, List<String> cardSources) {
        EstimatorType type = table.get("estimator", Estimators::named);
        table.allowOnly(Stream.concat(ESTIMATE_KEYS.stream(), names(type.parameters()).stream())
                .toList());
        Settings settings = settings(type.defaults(), table);
        Optional<TomlSection> set = table.section("set");
        if (set.isPresent()) {
            settings = settings(settings, set.get().allowOnly(names(type.parameters())));
        }
        List<String> sources = table.has("source") || cardSources.size() > 1 ? table.texts("source") : cardSources;
        if (sources.isEmpty()) {
            throw table.error("source", "estimate '" + name + "' needs a source; " + Spelling.hint("", cardSources));
        }
        Estimate estimate = new Estimate(name, type.name(), sources, settings.given(), table.flag("causal", false));
        table.at("estimator", estimate::create);
        return estimate;
    }

    private Settings settings(Settings defaults, TomlSection table) {
        Settings settings = defaults;
        for (Parameter parameter : defaults.parameters()) {
            String key = parameter.name();
            if (table.has(key)) {
                Settings before = settings;
                String value =
                        parameter.kind() == Parameter.Kind.TEXT ? String.join(",", table.texts(key)) : table.text(key);
                settings = table.at(
                        key,
                        () -> before.with(
                                key, parameter.kind() == Parameter.Kind.PATH ? path(value, parameter) : value));
            }
        }
        return settings;
    }

    /** A card saved on Windows opens anywhere. A parameter's own words, such as a layout's name, are not paths. */
    private String path(String written, Parameter parameter) {
        if (written.isEmpty() || parameter.words().stream().anyMatch(written::equalsIgnoreCase)) {
            return written;
        }
        try {
            return file.resolveSibling(written.replace('\\', '/')).toString();
        } catch (InvalidPathException e) {
            throw new BadInputException("'" + written + "' is not a path: " + e.getReason(), e);
        }
    }

    private Point point(TomlSection table) {
        table.allowOnly("name", "start", "end", "group", "check");
        String name = table.text("name");
        String group = table.findText("group").orElse("");
        return table.has("start") || table.has("end")
                ? new Point(name, table.get("start", Moment::new), table.get("end", Moment::new), group, checks(table))
                : Point.planned(name, group, checks(table));
    }

    private static Remark remark(TomlSection table) {
        table.allowOnly("at", "text");
        return new Remark(table.get("at", Moment::new), table.text("text"));
    }

    /** A check that lists several estimates stands for one check of each. */
    private List<Check> checks(TomlSection parent) {
        List<Check> checks = new ArrayList<>();
        for (TomlSection table : parent.sections("check")) {
            Check common = check(table);
            List<String> estimates = table.texts("estimate");
            Stream<Check> each = estimates.isEmpty()
                    ? Stream.of(common)
                    : estimates.stream()
                            .map(estimate -> (estimates.size() > 1 ? namedFor(common, estimate) : common)
                                    .with(Check.ESTIMATE, estimate));
            each.forEach(check -> checks.add(placed(check, table)));
        }
        return checks;
    }

    /** Rows that shared a name could not be told apart. */
    private static Check namedFor(Check check, String estimate) {
        return check.settings()
                .find(Check.NAME)
                .map(name -> check.with(Check.NAME, name + ": " + estimate))
                .orElse(check);
    }

    private static Check check(TomlSection table) {
        // A misspelt key is named first, since it could also make the check look like another kind.
        table.allowOnly(keys(Stream.of(Check.Kind.values())));
        Check.Kind kind = table.find("kind", Check.Kind::labelled).orElseGet(() -> impliedKind(table));
        Check check = Check.of(kind);
        for (String key : table.keys()) {
            if (!keys(Stream.of(kind)).contains(key)) {
                throw table.error(
                        key,
                        "a check of kind " + kind.label() + " has no '" + key + "'; its keys are "
                                + String.join(", ", names(kind.parameters())));
            }
        }
        for (Parameter key : kind.parameters()) {
            Check before = check;
            if (key.equals(FitRule.TERMS) && table.has(key.name())) {
                check = check.with(key, String.join(", ", table.texts(key.name())));
            } else if (!key.equals(Check.ESTIMATE)) {
                check = table.find(key.name(), value -> before.with(key, value)).orElse(check);
            }
        }
        return check;
    }

    private static Check.Kind impliedKind(TomlSection table) {
        if (table.has("take")) {
            return Check.Kind.VALUE;
        }
        if (table.has("minimum") || table.has("maximum")) {
            return Check.Kind.LIMITS;
        }
        return table.has("target") || table.has("channel") ? Check.Kind.TARGET : Check.Kind.ERROR;
    }

    private static List<String> keys(Stream<Check.Kind> kinds) {
        return Stream.concat(kinds.flatMap(kind -> names(kind.parameters()).stream()), Stream.of("kind"))
                .distinct()
                .toList();
    }

    private static List<String> names(List<Parameter> parameters) {
        return parameters.stream().map(Parameter::name).toList();
    }
}
