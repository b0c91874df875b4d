package io.sortie.card.expression;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Measure;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recursive descent, from the loosest operator to the tightest. */
final class Parser {
    private static final int MOST_CHARACTERS = 2000;
    private static final int DEEPEST = 40;
    private static final Pattern NUMBER = Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*(?:\\.[\\p{L}\\p{N}_]+)*");
    private static final Pattern QUOTED_NAME = Pattern.compile("`[^`]+`");
    /** What follows a slash is part of the unit, unless it goes on as the name of a channel or a function. */
    private static final Pattern UNIT =
            Pattern.compile("[\\p{L}°]+(?:\\^2|[²³])?(?:[/·][\\p{L}°]+(?:\\^[23]|[23²³])?(?![\\p{L}\\p{N}_.(]))*");

    private static final Pattern OR = Pattern.compile("or\\b");
    private static final Pattern AND = Pattern.compile("and\\b");
    private static final Pattern NOT = Pattern.compile("not\\b");
    private static final Pattern COMPARISON = Pattern.compile("<=|>=|==|!=|<|>");
    private static final Pattern SUM = Pattern.compile("[-+]");
    private static final Pattern PRODUCT = Pattern.compile("[*/]");

    private final String text;
    private int at;
    private int depth;

    private Parser(String text) {
        this.text = text;
    }

    static Syntax parse(String text) {
        if (text.length() > MOST_CHARACTERS) {
            throw new BadInputException("an expression can have at most " + MOST_CHARACTERS
                    + " characters; split it into derived channels");
        }
        Parser parser = new Parser(text.replace('−', '-').strip());
        Syntax whole = parser.either();
        if (parser.at < parser.text.length()) {
            throw parser.expected("an operator such as +, >, == or 'and'");
        }
        return whole;
    }

    private Syntax either() {
        return chain(OR, () -> chain(AND, this::negation));
    }

    private Syntax negation() {
        return take(NOT).isPresent() ? call("not", nested(this::negation)) : comparison();
    }

    private Syntax comparison() {
        Syntax left = sum();
        Syntax whole = left;
        // 50 kt < ias < 90 kt means both comparisons.
        for (Optional<String> sign = take(COMPARISON); sign.isPresent(); sign = take(COMPARISON)) {
            Syntax right = sum();
            Syntax one = call(sign.get(), left, right);
            whole = whole.equals(left) ? one : call("and", whole, one);
            left = right;
        }
        return whole;
    }

    private Syntax sum() {
        return chain(SUM, () -> chain(PRODUCT, this::signed));
    }

    private Syntax signed() {
        Optional<String> sign = take(SUM);
        if (sign.isEmpty()) {
            Syntax base = operand();
            return take("^") ? call("^", base, nested(this::signed)) : base;
        }
        Syntax value = nested(this::signed);
        return sign.get().equals("-") ? call("negate", value) : value;
    }

    private Syntax operand() {
        if (take("(")) {
            Syntax inner = nested(this::either);
            close();
            return inner;
        }
        Optional<String> number = take(NUMBER);
        if (number.isPresent()) {
            Measure measure = new Measure(Decimals.parse(number.get()), unit());
            return new Syntax.Literal(measure, at);
        }
        Optional<String> quoted = take(QUOTED_NAME);
        if (quoted.isPresent()) {
            return new Syntax.Reference(quoted.get().replace("`", ""));
        }
        String name = take(NAME).orElseThrow(() -> expected("a number, a channel or '('"));
        return take("(") ? function(name) : new Syntax.Reference(name);
    }

    private Syntax function(String name) {
        List<Syntax> arguments = new ArrayList<>();
        do {
            arguments.add(nested(this::either));
        } while (take(","));
        close();
        Operations.checkFunction(name, arguments.size());
        return new Syntax.Call(name, arguments);
    }

    private @Nullable Unit unit() {
        int before = at;
        Optional<String> word = take(UNIT);
        if (word.isEmpty() || word.get().equals("and") || word.get().equals("or")) {
            at = before;
            return null;
        }
        return Units.of(word.get());
    }

    private Syntax chain(Pattern operator, Supplier<Syntax> operand) {
        Syntax left = operand.get();
        for (Optional<String> sign = take(operator); sign.isPresent(); sign = take(operator)) {
            left = call(sign.get(), left, operand.get());
        }
        return left;
    }

    private Syntax nested(Supplier<Syntax> inner) {
        if (++depth > DEEPEST) {
            throw new BadInputException(
                    "an expression can nest at most " + DEEPEST + " deep; split it into derived channels");
        }
        Syntax result = inner.get();
        depth--;
        return result;
    }

    private void close() {
        if (!take(")")) {
            throw expected("')'");
        }
    }

    private boolean take(String symbol) {
        return take(Pattern.compile(symbol, Pattern.LITERAL)).isPresent();
    }

    private Optional<String> take(Pattern token) {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        Matcher next = token.matcher(text).region(at, text.length());
        if (!next.lookingAt()) {
            return Optional.empty();
        }
        at = next.end();
        return Optional.of(next.group());
    }

    private BadInputException expected(String what) {
        String found = at < text.length() ? "before '" + text.substring(at) + "'" : "at the end";
        return new BadInputException("in '" + text + "': expected " + what + " " + found);
    }

    private static Syntax call(String name, Syntax... arguments) {
        return new Syntax.Call(name, List.of(arguments));
    }
}
