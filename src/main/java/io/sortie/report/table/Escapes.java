package io.sortie.report.table;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Keeps users' text as text in each kind of document. */
public final class Escapes {
    private static final Map<Integer, String> LATEX = new HashMap<>();
    private static final String ACCENT_MARKS =
            "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327";
    private static final String ACCENT_COMMANDS = "`'^~=u.\"rHvdc";

    static {
        "&%$#_{}".chars().forEach(special -> LATEX.put(special, "\\" + (char) special));
        commands(
                "\\^~<>|°–—…•©§£ßæÆøØœŒłŁı",
                "{\\%s}",
                "textbackslash textasciicircum textasciitilde textless textgreater textbar textdegree textendash textemdash ldots textbullet copyright S pounds ss ae AE o O oe OE l L i");
        commands(
                "αβγδεζηθικλμµνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
                "$\\%s$",
                "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu mu nu xi pi rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega");
        commands("±×÷≤≥≠≈→←·∞", "$\\%s$", "pm times div leq geq neq approx rightarrow leftarrow cdot infty");
        commands("−²³", "$%s$", "- ^2 ^3");
        // Braces break ligatures, and keep a bracket or star from being read as an option of the line break before it.
        commands("-[]*`'‘’“”\"\u00a0", "{%s}", "- [ ] * ` ' ` ' `` '' '' ~");
    }

    private Escapes() {}

    /** On one line, without the control characters that XML forbids and terminals obey. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF}]+", " ");
    }

    public static String html(String text) {
        return printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** For plain pdflatex. A character that it has no glyph for is shown as its code point. */
    public static String latex(String text) {
        return Normalizer.normalize(printable(text), Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(Escapes::latex)
                .collect(Collectors.joining());
    }

    static String markdown(String text) {
        return printable(text)
                .replaceAll("[\\\\`*\\[\\]|~$#]|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])", "\\\\$0")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    /** A leading apostrophe stops a spreadsheet from running the cell as a formula. */
    static String spreadsheet(String text) {
        String line = printable(text);
        return line.matches("\\s*[-=+@].*") ? "'" + line : line;
    }

    private static String latex(int character) {
        String known = LATEX.get(character);
        if (known != null || character < 0x7F) {
            return known != null ? known : Character.toString(character);
        }
        String parts = Normalizer.normalize(Character.toString(character), Normalizer.Form.NFD);
        int accent = parts.length() == 2 && parts.charAt(0) < 0x7F ? ACCENT_MARKS.indexOf(parts.charAt(1)) : -1;
        return accent < 0
                ? String.format(Locale.ROOT, "{[}U+%04X{]}", character)
                : "\\" + ACCENT_COMMANDS.charAt(accent) + "{" + parts.charAt(0) + "}";
    }

    private static void commands(String characters, String form, String names) {
        String[] each = names.split(" ", -1);
        for (int i = 0; i < each.length; i++) {
            LATEX.put((int) characters.charAt(i), form.replace("%s", each[i]));
        }
    }
}
