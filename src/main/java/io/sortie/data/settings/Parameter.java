package io.sortie.data.settings;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Measure;
import io.sortie.data.Spelling;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import java.util.List;
import java.util.Optional;

/**
 * A setting that users give as {@code KEY=VALUE}.
 *
 * @param unit the unit of a number typed without one
 * @param words the values of a choice, or the words a number takes besides, such as "auto"
 * @param defaultText the default as a user would type it; empty when there is none
 * @param min the lowest number allowed, in {@code unit}
 * @param max the highest number allowed, in {@code unit}
 */
public record Parameter(
        String name,
        Kind kind,
        String description,
        String defaultText,
        Unit unit,
        List<String> words,
        double min,
        double max) {
    /** What sort of value a parameter takes. */
    public enum Kind {
        NUMBER,
        INTEGER,
        CHOICE,
        TEXT,
        /** A file or folder; in a card it is relative to the card. */
        PATH
    }

    public Parameter {
        words = List.copyOf(words);
    }

    /** A number whose default is given in {@code unit}, not in SI. */
    public static Parameter number(String name, double defaultValue, Unit unit, String description) {
        return of(name, Kind.NUMBER, description, Decimals.plain(defaultValue), unit, List.of());
    }

    /** A number with no default. */
    public static Parameter number(String name, Unit unit, String description) {
        return of(name, Kind.NUMBER, description, "", unit, List.of());
    }

    public static Parameter integer(String name, long defaultValue, String description) {
        return of(name, Kind.INTEGER, description, Long.toString(defaultValue), Units.NONE, List.of());
    }

    /** The first choice is the default. */
    public static Parameter choice(String name, List<String> choices, String description) {
        return of(name, Kind.CHOICE, description, choices.get(0), Units.NONE, choices);
    }

    public static Parameter flag(String name, boolean defaultValue, String description) {
        return choice(name, List.of(Boolean.toString(defaultValue), Boolean.toString(!defaultValue)), description);
    }

    public static Parameter text(String name, String defaultText, String description) {
        return of(name, Kind.TEXT, description, defaultText, Units.NONE, List.of());
    }

    public static Parameter path(String name, String description) {
        return of(name, Kind.PATH, description, "", Units.NONE, List.of());
    }

    /** This number limited to a range, in its unit, both ends included. */
    public Parameter between(double lowest, double highest) {
        return new Parameter(name, kind, description, defaultText, unit, words, lowest, highest);
    }

    /** This number also taking words such as "auto". */
    public Parameter or(String... alternatives) {
        return new Parameter(name, kind, description, defaultText, unit, List.of(alternatives), min, max);
    }

    /** With the default as a user would type it, such as "auto" or "90 kt". */
    public Parameter defaultingTo(String text) {
        return new Parameter(name, kind, description, text, unit, words, min, max);
    }

    /**
     * The value in its stored spelling.
     *
     * @throws BadInputException if it is not allowed, saying what is
     */
    public String validate(String typed) {
        String text = typed.strip();
        Optional<String> word = words.stream().filter(text::equalsIgnoreCase).findFirst();
        if (word.isPresent()) {
            return word.get();
        }
        if (kind == Kind.CHOICE) {
            throw new BadInputException(name + " cannot be '" + typed + "'; " + Spelling.hint(text, words));
        }
        boolean unset = text.isEmpty() && defaultText.isEmpty();
        if ((kind == Kind.NUMBER || kind == Kind.INTEGER) && !unset) {
            checkNumber(text);
        }
        return text;
    }

    private void checkNumber(String text) {
        double value;
        try {
            value = Measure.parse(text).toSi(unit);
        } catch (BadInputException e) {
            throw new BadInputException(
                    name + ": " + e.getMessage() + (words.isEmpty() ? "" : ", or " + String.join(" or ", words)), e);
        }
        if (kind == Kind.INTEGER && value != Math.rint(value)) {
            throw new BadInputException(name + " must be a whole number, not " + text);
        }
        if (value < unit.toSi(min) || value > unit.toSi(max)) {
            String range = Double.isInfinite(max)
                    ? "at least " + Decimals.plain(min)
                    : "from " + Decimals.plain(min) + " to " + Decimals.plain(max);
            throw new BadInputException(name + " must be " + (range + " " + unit).strip() + ", not " + text);
        }
    }

    private static Parameter of(
            String name, Kind kind, String description, String defaultText, Unit unit, List<String> words) {
        return new Parameter(
                name, kind, description, defaultText, unit, words, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
}
