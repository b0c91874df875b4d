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
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Part of an expression with its channels bound: a function of time, NaN where a channel has no value.
 *
 * @param unit what a bare number beside it is taken in
 * @param value SI, but a temperature counts from the zero of its unit, so that levels and differences both read as typed
 * @param kelvins the same counted from absolute zero, for a thermometer's reading that nothing has been added to
 */
record Term(
        Sort sort,
        Dimension dimension,
        Unit unit,
        DoubleUnaryOperator value,
        @Nullable DoubleUnaryOperator kelvins) {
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
        this(sort, dimension, unit, value, null);
    }

    static Term of(Measure literal) {
        Unit unit = literal.unit();
        if (unit == null) {
            return new Term(Sort.BARE, Dimension.NONE, Units.NONE, time -> literal.value());
        }
        double held = unit.toSi(literal.value());
        double si = literal.value() * SiEquivalent.of(unit).factor();
        Term level = of(Channel.of("", unit), time -> held);
        return new Term(level.sort, level.dimension, unit, time -> si, level.kelvins);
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
                unit,
                time -> held.applyAsDouble(time) * factor - unit.offset(),
                unit.quantity() == Quantity.TEMPERATURE ? held : null);
    }

    double at(double time) {
        return value.applyAsDouble(time);
    }

    boolean isPhysical() {
        return sort == Sort.PHYSICAL || sort == Sort.DIRECTION;
    }

    Term with(DoubleUnaryOperator other) {
        return new Term(sort, dimension, unit, other);
    }

    /** Times a plain number, or divided by one. */
    Term scaled(Term plain, int power) {
        UnaryOperator<DoubleUnaryOperator> scaling = of ->
                time -> power > 0 ? of.applyAsDouble(time) * plain.at(time) : of.applyAsDouble(time) / plain.at(time);
        return new Term(sort, dimension, unit, scaling.apply(value), kelvins == null ? null : scaling.apply(kelvins));
    }

    /** As a law of physics needs it: a thermometer's reading in kelvins, and anything else as it is. */
    Term absolute() {
        return kelvins == null ? this : new Term(sort, dimension, Units.KELVIN, kelvins, kelvins);
    }

    /** Counted on its own scale even in a product. */
    Term asTyped() {
        return with(value);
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
