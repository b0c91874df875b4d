package io.sortie.card;

import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.format.toml.TomlText;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns a {@link Card} into the TOML that {@link CardReader} reads back as the same card. */
final class CardWriter {
    private static final Pattern BARE_VALUE = Pattern.compile("true|false|-?(0|[1-9]\\d{0,9})(\\.\\d{0,5}[1-9])?");

    private final Path folder;
    private final StringBuilder toml = new StringBuilder();

    CardWriter(Path file) {
        folder = real(file.toAbsolutePath().resolveSibling(""));
    }

    String write(Card card) {
        toml.append("version = ").append(Cards.VERSION).append('\n');
        text("title", card.title());
        for (Source source : card.sources()) {
            table("[source." + TomlText.key(source.name()) + "]");
            settings(source.settings());
        }
        for (Derived derived : card.derived()) {
            table("[derived." + TomlText.key(derived.name()) + "]");
            text("expression", derived.expression().toString());
            Optional.ofNullable(derived.unit()).ifPresent(unit -> text("unit", unit.symbol()));
        }
        card.estimates().forEach(this::estimate);
        card.checks().forEach(check -> check("[[check]]", check));
        card.points().forEach(this::point);
        for (Remark remark : card.remarks()) {
            table("[[note]]");
            value("at", remark.at().text());
            text("text", remark.text());
        }
        return toml.toString();
    }

    private void estimate(Estimate estimate) {
        table("[estimate." + TomlText.key(estimate.name()) + "]");
        text("estimator", estimate.estimator());
        String sources = estimate.sources().stream().map(TomlText::quote).collect(Collectors.joining(", "));
        line("source", estimate.sources().size() == 1 ? sources : "[" + sources + "]");
        if (estimate.causal()) {
            line("causal", "true");
        }
        settings(estimate.create().settings());
    }

    private void point(Point point) {
        table("[[point]]");
        text("name", point.name());
        value("start", point.start().text());
        value("end", point.end().text());
        if (!point.group().isEmpty()) {
            text("group", point.group());
        }
        point.checks().forEach(check -> check("[[point.check]]", check));
    }

    private void check(String header, Check check) {
        table(header);
        if (check.kind() != Check.Kind.ERROR) {
            text("kind", check.kind().label());
        }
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
                text(parameter.name(), relative(Path.of(value)));
            } else {
                value(parameter.name(), value);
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

    private void table(String header) {
        toml.append('\n').append(header).append('\n');
    }

    private void value(String key, String value) {
        line(key, BARE_VALUE.matcher(value).matches() && !value.equals("-0") ? value : TomlText.quote(value));
    }

    private void text(String key, String value) {
        line(key, TomlText.quote(value));
    }

    private void line(String key, String value) {
        toml.append(TomlText.key(key)).append(" = ").append(value).append('\n');
    }
}
