package io.sortie.card.expression;

import io.sortie.data.BadInputException;
import io.sortie.data.Spelling;
import io.sortie.data.Units;
import io.sortie.data.dimension.Dimension;
import io.sortie.data.dimension.SiEquivalent;
import io.sortie.geometry.Angles;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;

/** What each operator and function does to values and to units. */
final class Operations {
    private static final Map<String, Integer> ARGUMENT_COUNTS = new TreeMap<>();

    static {
        List.of("abs", "sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "log", "exp", "derivative", "integral")
                .forEach(name -> ARGUMENT_COUNTS.put(name, 1));
        List.of("atan2", "hypot", "min", "max", "delay", "smooth").forEach(name -> ARGUMENT_COUNTS.put(name, 2));
    }

    /** How near a constant must be to a scale's zero, in kelvins. */
    private static final double KELVINS_BY_HAND = 0.5;

    private Operations() {}

    static void checkFunction(String name, int arguments) {
        Integer count = ARGUMENT_COUNTS.get(name);
        if (count == null) {
            throw new BadInputException("no function '" + name + "'; " + Spelling.hint(name, ARGUMENT_COUNTS.keySet()));
        }
        if (count != arguments) {
            throw new BadInputException(
                    name + " takes " + (count == 1 ? "one value" : "two values") + ", not " + arguments);
        }
    }

    /** Whether an operation of two values takes them in one unit. */
    static boolean takesAlike(String name) {
        return !List.of("*", "/", "^", "and", "or", "delay", "smooth").contains(name);
    }

    static Term apply(String name, Term a) {
        return switch (name) {
            case "negate" -> a.scaled(-1, 1);
            case "abs" -> a.with(time -> Math.abs(a.at(time)));
            case "not" -> condition(a).with(time -> 1 - a.at(time));
            case "sqrt" -> power(a, 0.5);
            case "sin" -> ofAngle(a, Math::sin);
            case "cos" -> ofAngle(a, Math::cos);
            case "tan" -> ofAngle(a, Math::tan);
            case "asin" -> toAngle(a, Math::asin);
            case "acos" -> toAngle(a, Math::acos);
            case "atan" -> toAngle(a, Math::atan);
            case "log" -> ofRatio(a, Math::log);
            case "exp" -> ofRatio(a, Math::exp);
            default -> throw new IllegalArgumentException(name);
        };
    }

    static Term apply(String name, Term a, Term b) {
        return switch (name) {
            case "+" ->
                alike(a, b, Double::sum)
                        .counting(
                                a.typed()
                                        ? readingsPlus(b, a)
                                        : b.typed() ? readingsPlus(a, b) : a.readings() + b.readings());
            case "-" -> difference(a, b);
            case "min" -> alike(a, b, Math::min);
            case "max" -> alike(a, b, Math::max);
            case "hypot" -> alike(a, b, Math::hypot);
            case "atan2" -> angle(Term.Sort.DIRECTION, alike(a, b, Math::atan2).value());
            case "*" -> product(a, b, 1);
            case "/" -> product(a, b, -1);
            case "^" -> power(a, exponent(b));
            case "and" -> logical(a, b, 0);
            case "or" -> logical(a, b, 1);
            default -> comparison(name, a, b);
        };
    }

    private static Term alike(Term a, Term b, DoubleBinaryOperator operator) {
        Term left = a.beside(b);
        Term right = b.beside(a);
        return (right.sort() == Term.Sort.DIRECTION ? right : left)
                .with(time -> operator.applyAsDouble(left.at(time), right.at(time)))
                .counting(a.typed() ? b.readings() : a.readings());
    }

    private static Term difference(Term a, Term b) {
        boolean wraps = a.sort() == Term.Sort.DIRECTION || b.sort() == Term.Sort.DIRECTION;
        // A typed number that a temperature is taken from is itself one; taken from a temperature, it could be either.
        double readings = b.typed()
                ? (a.readings() == 0 ? 0 : Double.NaN)
                : a.typed() ? (b.readings() == 0 ? 0 : 1 - b.readings()) : a.readings() - b.readings();
        return alike(a, b, wraps ? Angles::difference : (x, y) -> x - y).counting(readings);
    }

    /** A constant that is added is a correction, unless it is the 273.15 that makes kelvins by hand. */
    private static double readingsPlus(Term term, Term constant) {
        return Math.abs(constant.beside(term).at(0) - term.unit().offset()) < KELVINS_BY_HAND ? 0 : term.readings();
    }

    private static Term comparison(String sign, Term a, Term b) {
        IntPredicate holds =
                switch (sign) {
                    case "<" -> order -> order < 0;
                    case "<=" -> order -> order <= 0;
                    case ">" -> order -> order > 0;
                    case ">=" -> order -> order >= 0;
                    case "==" -> order -> order == 0;
                    case "!=" -> order -> order != 0;
                    default -> throw new IllegalArgumentException(sign);
                };
        Term truth = alike(a, b, (x, y) -> {
            if (!Double.isFinite(x - y)) {
                return Double.NaN;
            }
            // Equal values can differ in their last digits after a change of units.
            return holds.test(Math.abs(x - y) <= 1e-12 * Math.abs(y) ? 0 : Double.compare(x, y)) ? 1 : 0;
        });
        return new Term(Term.Sort.CONDITION, Dimension.NONE, Units.NONE, truth.value());
    }

    /** Either side alone can settle it, even where the other has no value. */
    private static Term logical(Term a, Term b, double decisive) {
        condition(b);
        return condition(a).with(time -> {
            double x = a.at(time);
            double y = b.at(time);
            return x == decisive || y == decisive ? decisive : Math.min(x, y);
        });
    }

    private static Term product(Term left, Term right, int power) {
        if (right.sort() == Term.Sort.BARE && left.sort() != Term.Sort.CONDITION) {
            return left.scaled(right.at(0), power);
        }
        if (left.sort() == Term.Sort.BARE && right.sort() != Term.Sort.CONDITION && power == 1) {
            return right.scaled(left.at(0), 1);
        }
        Term a = left.absolute();
        Term b = right.absolute();
        Dimension dimension = a.dimension().times(b.dimension(), power);
        return new Term(
                a.isPhysical() || b.isPhysical() ? Term.Sort.PHYSICAL : Term.Sort.UNCALIBRATED,
                dimension,
                dimension.usualUnit(),
                time -> power > 0 ? a.at(time) * b.at(time) : a.at(time) / b.at(time));
    }

    private static double exponent(Term term) {
        if (term.sort() != Term.Sort.BARE) {
            throw new BadInputException("a power must be a plain number");
        }
        return term.at(0);
    }

    private static Term power(Term typed, double exponent) {
        Term base = typed.absolute();
        Dimension dimension = Dimension.NONE.times(base.dimension(), exponent);
        return new Term(
                base.isPhysical() ? Term.Sort.PHYSICAL : base.sort(),
                dimension,
                dimension.usualUnit(),
                time -> Math.pow(base.at(time), exponent));
    }

    private static Term ofAngle(Term angle, DoubleUnaryOperator function) {
        if (!angle.isPhysical() || !angle.dimension().matches(Dimension.NONE)) {
            throw new BadInputException(
                    "sin, cos and tan take an angle with its unit, not " + Term.described(angle.unit()));
        }
        return new Term(
                Term.Sort.PHYSICAL, Dimension.NONE, Units.NONE, angle.value().andThen(function));
    }

    private static Term toAngle(Term ratio, DoubleUnaryOperator function) {
        if (!ratio.dimension().matches(Dimension.NONE)) {
            throw new BadInputException("asin, acos and atan take a ratio, not " + Term.described(ratio.unit())
                    + "; give each constant its unit, as in 1 g");
        }
        return angle(Term.Sort.PHYSICAL, ratio.value().andThen(function));
    }

    private static Term ofRatio(Term ratio, DoubleUnaryOperator function) {
        if (!ratio.dimension().equals(Dimension.NONE) || ratio.sort() == Term.Sort.CONDITION) {
            throw new BadInputException("log and exp take a ratio, not " + Term.described(ratio.unit())
                    + "; divide it by a value in that unit, as in log(das.static_pressure / 1013.25 hPa)");
        }
        return new Term(ratio.sort(), Dimension.NONE, Units.NONE, ratio.value().andThen(function));
    }

    private static Term angle(Term.Sort sort, DoubleUnaryOperator value) {
        return new Term(sort, SiEquivalent.of(Units.DEGREE).dimension(), Units.DEGREE, value);
    }

    static Term condition(Term term) {
        if (term.sort() != Term.Sort.CONDITION) {
            throw new BadInputException("a condition needs a comparison, as in flight.ias > 50 kt");
        }
        return term;
    }
}
