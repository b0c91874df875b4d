package io.sortie.format.text;

import java.util.Locale;

/**
 * A column's name and the unit written beside it.
 *
 * @param unit empty when none is stated
 */
public record Heading(String name, String unit) {
    private static final int LONGEST_UNIT_CHARACTERS = 40;

    /** Reads {@code name [unit]}, {@code name (unit)} or a bare name. */
    public static Heading parse(String text) {
        String heading = text.replace('（', '(')
                .replace('）', ')')
                .replace('［', '[')
                .replace('］', ']')
                .strip();
        if (heading.matches("'+[-+=@].*")) {
            heading = heading.substring(1);
        }
        int open = heading.endsWith("]")
                ? heading.lastIndexOf('[')
                : heading.endsWith(")") ? heading.lastIndexOf('(') : -1;
        if (open <= 0 || heading.length() - open > LONGEST_UNIT_CHARACTERS) {
            return new Heading(heading, "");
        }
        String unit = heading.substring(open + 1, heading.length() - 1).strip();
        // In "gyro[0]" the brackets hold an index.
        boolean index = unit.matches("\\d+") && heading.charAt(open - 1) != ' ';
        return index
                ? new Heading(heading, "")
                : new Heading(heading.substring(0, open).strip(), unit);
    }

    /** The name in lower case with only its letters and digits, for matching. */
    public String key() {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** As canonical CSV writes it, which {@link #parse} reads back. */
    @Override
    public String toString() {
        boolean bare = unit.isEmpty() && parse(name).equals(this);
        return bare ? name : name + " [" + unit.replace('[', '(').replace(']', ')') + "]";
    }
}
