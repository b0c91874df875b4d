package io.sortie.format.das;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Spelling;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.format.Mount;
import io.sortie.format.text.Timestamps.DateOrder;
import io.sortie.format.toml.TomlSection;
import io.sortie.format.toml.TomlWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A profile as a TOML file. */
final class ProfileToml {
    private static final Map<String, DateOrder> DATE_ORDERS =
            new TreeMap<>(Map.of("dmy", DateOrder.DAY_FIRST, "mdy", DateOrder.MONTH_FIRST));

    private ProfileToml() {}

    static Profile parse(TomlSection file) {
        file.version(Profile.VERSION);
        file.allowOnly("version", "title", "columns", "mount", "time", "channel");
        List<Profile.Mapping> channels = new ArrayList<>();
        file.namedSections("channel").forEach((name, section) -> channels.add(mapping(name, section)));
        return new Profile(
                file.texts("columns"),
                file.section("time").map(ProfileToml::time).orElse(Profile.Time.UNSTATED),
                channels,
                file.find("mount", Mount::parse).orElse(Mount.FLAT));
    }

    private static Profile.Time time(TomlSection section) {
        section.allowOnly("column", "unit", "date", "date_order", "rate");
        Optional<Double> rate = section.findSi("rate", Units.HERTZ);
        if (rate.isPresent() && (rate.get() <= 0 || section.has("column"))) {
            throw section.error("rate", "'rate' is above 0, and only for a table with no time column");
        }
        return new Profile.Time(
                section.findText("column").orElse(null),
                section.find("unit", text -> unit(text, "time", Units.SECOND)).orElse(null),
                section.findText("date").orElse(null),
                section.find("date_order", ProfileToml::dateOrder).orElse(null),
                rate.orElse(null),
                section.place("column"));
    }

    private static DateOrder dateOrder(String text) {
        return Optional.ofNullable(DATE_ORDERS.get(text))
                .orElseThrow(() -> new BadInputException("'date_order' is \"dmy\" or \"mdy\", not '" + text + "'"));
    }

    private static Profile.Mapping mapping(String name, TomlSection section) {
        section.allowOnly("column", "unit", "polynomial", "missing", "hold");
        if (name.isBlank() || name.equals("time")) {
            throw new BadInputException(
                    section.place() + ": a channel cannot be called '" + name + "'; the clock goes under [time]");
        }
        if (section.has("polynomial") && section.numbers("polynomial").size() < 2) {
            throw section.error(
                    "polynomial", "a polynomial is [c0, c1, ...] for c0 + c1 x + ...; give two numbers at least");
        }
        Optional<Channel> canonical = Channels.find(name);
        Optional<Unit> unit = section.find(
                "unit",
                text -> canonical
                        .map(channel -> unit(text, name, channel.unit()))
                        .orElseGet(() -> Units.of(text)));
        return new Profile.Mapping(
                name,
                section.text("column"),
                unit.orElse(null),
                section.numbers("polynomial"),
                section.numbers("missing"),
                section.findText("hold").orElse(""),
                section.place("column"));
    }

    private static Unit unit(String text, String what, Unit like) {
        return UsualNames.unit(text, like)
                .orElseThrow(() -> new BadInputException("'" + text + "' is not a unit of " + what + "; "
                        + (like.equals(Units.NONE)
                                ? "leave it out"
                                : Spelling.hint(text, UsualNames.unitsLike(like)))));
    }

    static String text(Profile profile) {
        TomlWriter toml = new TomlWriter().integer("version", Profile.VERSION);
        if (!profile.columns().isEmpty()) {
            toml.texts("columns", profile.columns());
        }
        stated(toml, "mount", profile.mount().equals(Mount.FLAT) ? null : profile.mount());
        Profile.Time time = profile.time();
        toml.table("time");
        stated(toml, "column", time.column());
        stated(toml, "unit", time.unit());
        stated(toml, "date", time.date());
        DATE_ORDERS.forEach((name, order) -> stated(toml, "date_order", order == time.dateOrder() ? name : null));
        toml.number("rate", time.rate() == null ? Double.NaN : time.rate());
        return toml
                + profile.channels().stream()
                        .map(mapping -> "\n" + text(mapping))
                        .collect(Collectors.joining());
    }

    static String text(Profile.Mapping mapping) {
        TomlWriter toml = new TomlWriter().table("channel", mapping.channel()).text("column", mapping.column());
        stated(toml, "unit", mapping.unit());
        toml.numbers("polynomial", mapping.polynomial()).numbers("missing", mapping.missing());
        return toml.textIfAny("hold", mapping.hold()).toString().stripLeading();
    }

    /** Empty text is written: an empty unit says that there is none, where a null one is left to the header. */
    private static void stated(TomlWriter toml, String key, @Nullable Object value) {
        if (value != null) {
            toml.text(key, value.toString());
        }
    }
}
