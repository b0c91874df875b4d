package io.sortie.card.expression;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Measure;
import io.sortie.data.Quantity;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import java.util.function.DoubleUnaryOperator;

/**
 * Part of an expression with its channels bound: a function of time, NaN where a channel has no value.
 *
 * @param unit what a bare number beside it is taken in
 * @param value SI, but a temperature counts from the zero of its unit, so that levels and differences both read as typed
 */
record Term(Sort sort, Dimension dimension, Unit unit, DoubleUnaryOperator value) {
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

    static Term of(Measure literal) {
        Unit unit = literal.unit();
        if (unit == null) {
            return new Term(Sort.BARE, Dimension.NONE, Units.NONE, time -> literal.value());
        }
        double si = unit.differenceToSi(literal.value());
        return of(Channel.of("", unit), time -> si + unit.offset());
    }

    static Term of(Channel channel, DoubleUnaryOperator si) {
        Dimension dimension = Dimension.of(channel.unit());
        Sort measured = channel.wrap() == Channel.Wrap.NONE ? Sort.PHYSICAL : Sort.DIRECTION;
        double zero = channel.unit().offset();
        return new Term(
                dimension.equals(Dimension.NONE) ? Sort.UNCALIBRATED : measured,
                dimension,
                channel.unit(),
                time -> si.applyAsDouble(time) - zero);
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

    /** This term ready to be added to or compared with another. */
    Term beside(Term other) {
        if (sort == Sort.BARE) {
            return other.with(time -> other.unit.differenceToSi(at(time)));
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
