package io.sortie.ui.view.hud;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.format.OutputFile;
import io.sortie.format.toml.TomlSection;
import io.sortie.format.toml.TomlWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The HUD's mode and calibration, and the aircraft's angles of attack.
 *
 * @param horizon where the line of sight meets the display, in percent of its height from the top
 * @param angles in radians
 */
record HudSettings(Mode mode, double horizon, Map<Mark, Double> angles) {
    enum Mode {
        POST_TAKEOFF("Post-takeoff"),
        CRUISE("Cruise"),
        LANDING("Landing");

        final String label;

        Mode(String label) {
            this.label = label;
        }
    }

    /** A place on the α gauge. */
    enum Mark {
        CRUISE_BOTTOM("Bottom of the gauge", 0),
        CARSON_CRUISE("Carson cruise", 7),
        BEST_RANGE("Best range", 10),
        BEST_ENDURANCE("Best endurance", 12),
        CRUISE_TOP("Top of the gauge", 15),
        LANDING_BOTTOM("Bottom of the gauge", -15),
        STALL_BELOW("Stall below", -12),
        CAUTION_BELOW("Caution below", -10),
        CAUTION_ABOVE("Caution above", 15),
        STALL_ABOVE("Stall above", 17),
        LANDING_TOP("Top of the gauge", 20);

        final String label;
        final double usualDegrees;

        Mark(String label, double usualDegrees) {
            this.label = label;
            this.usualDegrees = usualDegrees;
        }
    }

    static final List<Mark> CRUISE = List.copyOf(EnumSet.range(Mark.CRUISE_BOTTOM, Mark.CRUISE_TOP));
    static final List<Mark> LANDING = List.copyOf(EnumSet.range(Mark.LANDING_BOTTOM, Mark.LANDING_TOP));
    static final HudSettings USUAL = new HudSettings(Mode.POST_TAKEOFF, 42.5, angles(mark -> mark.usualDegrees));

    private static final int VERSION = 1;

    HudSettings {
        angles = Map.copyOf(angles);
        if (!(horizon >= 0 && horizon <= 100)) {
            throw new BadInputException("the horizon must lie from 0 to 100 percent of the height");
        }
        requireRising("cruise", CRUISE.stream().map(angles::get).toList());
        requireRising("landing", LANDING.stream().map(angles::get).toList());
    }

    static Map<Mark, Double> angles(ToDoubleFunction<Mark> inDegrees) {
        return Arrays.stream(Mark.values())
                .collect(Collectors.toMap(mark -> mark, mark -> Math.toRadians(inDegrees.applyAsDouble(mark))));
    }

    double angle(Mark mark) {
        return Objects.requireNonNull(angles.get(mark));
    }

    HudSettings with(Mode other) {
        return new HudSettings(other, horizon, angles);
    }

    /** What the file leaves out is as usual. */
    static HudSettings read(Path file) {
        TomlSection toml = TomlSection.read(file);
        toml.version(VERSION);
        toml.allowOnly("version", "mode", "horizon", "alpha");
        Optional<TomlSection> alpha = toml.section("alpha")
                .map(table -> table.allowOnly(
                        Arrays.stream(Mark.values()).map(HudSettings::key).toList()));
        Mode mode = toml.find("mode", HudSettings::mode).orElse(USUAL.mode);
        double horizon = toml.findNumber("horizon").orElse(USUAL.horizon);
        Map<Mark, Double> angles = angles(
                mark -> alpha.flatMap(table -> table.findNumber(key(mark))).orElse(mark.usualDegrees));
        toml.at("horizon", () -> new HudSettings(mode, horizon, USUAL.angles));
        return toml.at("alpha", () -> new HudSettings(mode, horizon, angles));
    }

    void write(Path file) {
        TomlWriter toml = new TomlWriter().integer("version", VERSION).text("mode", key(mode));
        toml.typed("horizon", Decimals.plain(horizon)).table("alpha");
        for (Mark mark : Mark.values()) {
            toml.typed(key(mark), Decimals.plain(Math.toDegrees(angle(mark))));
        }
        OutputFile.write(
                file, "# The horizon is in percent of the height, from the top. The angles are in degrees.\n" + toml);
    }

    static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Mode mode(String word) {
        return Arrays.stream(Mode.values())
                .filter(mode -> key(mode).equals(word))
                .findFirst()
                .orElseThrow(() -> new BadInputException("the mode is post-takeoff, cruise or landing"));
    }

    private static void requireRising(String gauge, List<Double> angles) {
        boolean rising = IntStream.range(1, angles.size()).allMatch(i -> angles.get(i) > angles.get(i - 1));
        if (!rising || angles.stream().anyMatch(angle -> Math.abs(angle) > Math.PI / 2)) {
            throw new BadInputException(
                    "the " + gauge + " gauge's angles must rise from its bottom to its top, within ±90°");
        }
    }
}
