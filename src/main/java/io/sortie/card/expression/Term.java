package io.sortie.card.expression;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Measure;
import io.sortie.data.Quantity;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.data.dimension.Dimension;
import io.sortie.data.dimension.SiEquivalent;
import java.util.function.DoubleUnaryOperator;

/**
 * Part of an expression with its channels bound: a function of time, NaN where a channel has no value.
 *
 * @param unit what a bare number beside it is taken in
 * @param value SI, but a temperature counts from the zero of its unit, so that levels and differences both read as typed
 * @param readings how many readings of a thermometer it is the sum of, and so how often its scale's zero is in it: 1 for a
 *     temperature, 0 for a difference of two, and NaN where it could be either
 * @param typed whether it is a number as it was typed
 */
record Term(Sort sort, Dimension dimension, Unit unit, DoubleUnaryOperator value, double readings, boolean typed) {
    enum Sort {
        /** Typed with no unit, so it takes its neighbour's. */
        BARE,
        /** From channels with no known unit, such as counts. */
        UNCALIBRATED,
        PHYSICAL,
        /** An angle that wraps, such as a heading. */
        DIRECTION,
        CONDITION
    }

    Term(Sort sort, Dimension dimension, Unit unit, DoubleUnaryOperator value) {
        this(sort, dimension, unit, value, 0, sort == Sort.BARE);
    }

    static Term of(Measure literal) {
        Unit unit = literal.unit();
        if (unit == null) {
            return new Term(Sort.BARE, Dimension.NONE, Units.NONE, time -> literal.value());
        }

        double si = literal.value() * SiEquivalent.of(unit).factor();
        Term level = of(Channel.of("", unit), time -> 0);
        return new Term(level.sort, level.dimension, unit, time -> si, level.readings, true);
    }

    /** From a channel's values as they are {@code held} in memory. */
    static Term of(Channel channel, DoubleUnaryOperator held) {
        Unit unit = channel.unit();
        SiEquivalent si = SiEquivalent.of(unit);
        Sort measured = channel.wrap() == Channel.Wrap.NONE ? Sort.PHYSICAL : Sort.DIRECTION;
        double factor = si.factor() / unit.scale();
        return new Term(
                si.dimension().equals(Dimension.NONE) ? Sort.UNCALIBRATED : measured,
                si.dimension(),
                unit.isTemperatureDifference() ? Units.of(unit.symbol()) : unit,
                time -> held.applyAsDouble(time) * factor - unit.offset(),
                unit.offset() == 0 ? 0 : 1,
                false);
    }

    double at(double time) {
        return value.applyAsDouble(time);
    }

    boolean isPhysical() {
        return sort == Sort.PHYSICAL || sort == Sort.DIRECTION;
    }

    Term with(DoubleUnaryOperator other) {
        return new Term(sort, dimension, unit, other, readings, typed);
    }

    Term counting(double count) {
        return new Term(sort, dimension, unit, value, count, sort == Sort.BARE);
    }

    /** Times a plain number, or divided by one. */
    Term scaled(double plain, int power) {
        DoubleUnaryOperator scaling = number -> power > 0 ? number * plain : number / plain;
        return new Term(
                sort,
                dimension,
                unit,
                value.andThen(scaling),
                readings == 0 ? 0 : scaling.applyAsDouble(readings),
                typed);
    }

    /** As a law of physics needs it: a temperature from absolute zero, and anything else as it is. */
    Term absolute() {
        if (unit.offset() == 0) {
            return this;
        }
        if (Double.isNaN(readings)) {
            throw new BadInputException(
                    "a temperature less a constant could be a temperature or a difference; for a temperature add a negative"
                            + " constant instead, and for a difference give the other factor per degC");
        }
        return new Term(sort, dimension, Units.KELVIN, time -> at(time) + readings * unit.offset());
    }

    /** This term ready to be added to or compared with another. */
    Term beside(Term other) {
        if (sort == Sort.BARE) {
            double factor = SiEquivalent.of(other.unit).factor();
            return other.with(time -> at(time) * factor);
        }
        if (other.sort != Sort.BARE && !fits(other.unit, other.dimension, other.isPhysical())) {
            throw new BadInputException("cannot add or compare " + described(unit) + " and " + described(other.unit));
        }
        return this;
    }

    boolean fits(Unit other, Dimension otherDimension, boolean otherIsPhysical) {
        boolean bothForeign = unit.quantity() == Quantity.OTHER && other.quantity() == Quantity.OTHER;
        return isPhysical() == otherIsPhysical
                && dimension.matches(otherDimension)
                && unit.offset() == other.offset()
                && (isPhysical() || !bothForeign || unit.convertsTo(other));
    }

    static String described(Unit unit) {
        return unit.symbol().isEmpty() ? "a value with no unit" : "a value in " + unit;
    }
}
