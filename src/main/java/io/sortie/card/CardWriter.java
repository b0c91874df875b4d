package io.sortie.card;

import io.sortie.card.rule.FitRule;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.format.toml.TomlWriter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** Turns a {@link Card} into the TOML that {@link CardReader} reads back as the same card. */
final class CardWriter {
    private final Path folder;
    private final TomlWriter toml = new TomlWriter();

    CardWriter(Path file) {
        folder = real(file.toAbsolutePath().resolveSibling(""));
    }

    String write(Card card) {
        toml.integer("version", Cards.VERSION).text("title", card.title());
        toml.textIfAny("clock", card.clock() == Card.Clock.SOURCE ? "source" : "");
        for (Source source : card.sources()) {
            toml.table("source", source.name());
            settings(source.settings());
        }
        for (Derived derived : card.derived()) {
            toml.table("derived", derived.name())
                    .text("expression", derived.expression().toString());
            Optional.ofNullable(derived.unit()).ifPresent(unit -> toml.text("unit", unit.symbol()));
        }
        card.estimates().forEach(this::estimate);
        card.checks().forEach(check -> check(check, "check"));
        for (Point point : card.points()) {
            toml.entry("point").text("name", point.name());
            if (!point.isPlanned()) {
                toml.typed("start", point.start().text())
                        .typed("end", point.end().text());
            }
            toml.textIfAny("group", point.group());
            point.checks().forEach(check -> check(check, "point", "check"));
        }
        card.remarks()
                .forEach(
                        note -> toml.entry("note").typed("at", note.at().text()).text("text", note.text()));
        return toml.toString();
    }

    private void estimate(Estimate estimate) {
        toml.table("estimate", estimate.name()).text("estimator", estimate.estimator());
        if (estimate.sources().size() == 1) {
            toml.text("source", estimate.sources().get(0));
        } else {
            toml.texts("source", estimate.sources());
        }
        if (estimate.causal()) {
            toml.flag("causal", true);
        }
        settings(estimate.create().settings());
    }

    private void check(Check check, String... header) {
        toml.entry(header)
                .textIfAny(
                        "kind",
                        check.kind() == Check.Kind.ERROR ? "" : check.kind().label());
        settings(check.settings());
    }

    private void settings(Settings settings) {
        for (Parameter parameter : settings.parameters()) {
            String value = settings.text(parameter);
            // A value that was typed is kept even when it is the default, which a later release may improve.
            if (!settings.given().containsKey(parameter.name())
                    || (value.isEmpty() && parameter.defaultText().isEmpty())) {
                continue;
            }
            if (parameter.kind() == Parameter.Kind.PATH && !parameter.words().contains(value)) {
                toml.text(parameter.name(), relative(Path.of(value)));
            } else if (parameter.equals(FitRule.TERMS)) {
                toml.texts(parameter.name(), FitRule.split(value));
            } else {
                toml.typed(parameter.name(), value);
            }
        }
    }

    private String relative(Path input) {
        Path whole = real(input);
        Path written = Objects.equals(whole.getRoot(), folder.getRoot()) ? folder.relativize(whole) : whole;
        return written.toString().isEmpty() ? "." : written.toString().replace(File.separatorChar, '/');
    }

    /** With linked folders resolved, because ".." leads out of a link's target and not back to the link. */
    private static Path real(Path path) {
        Path whole = path.toAbsolutePath();
        try {
            return whole.toRealPath();
        } catch (IOException notYetMade) {
            Path parent = whole.getParent();
            return parent == null
                    ? whole
                    : real(parent).resolve(parent.relativize(whole)).normalize();
        }
    }
}
