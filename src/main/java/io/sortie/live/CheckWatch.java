package io.sortie.live;

import io.sortie.card.Check;
import io.sortie.card.Measurement;
import io.sortie.card.References;
import io.sortie.compare.Comparison;
import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.Spelling;
import io.sortie.data.Unit;
import io.sortie.data.UnitSystem;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;

/** Follows one check's errors as they come, and raises its alarm when they stay out of tolerance. */
final class CheckWatch {
    private static final double USUAL_PERSISTENCE = 1;

    /** An alarm ends once the error has been back inside for this long, so that it does not chatter. */
    private static final double HOLD = 1;

    /** A source that has been sending this long without a channel is not going to send it. */
    private static final double CHANNEL_WAIT = 10;

    private final String key;
    private final Check check;
    private final double persistence;
    private final Frontier frontier = new Frontier();
    private final Growing truth = new Growing();
    private final Growing estimate = new Growing();
    private final Growing errors = new Growing();
    private double outSince = Double.NaN;
    private double insideSince = Double.NaN;
    private double lastJudged = Double.NaN;
    private double lastNews = Double.NaN;
    private double longestSilence = Double.POSITIVE_INFINITY;
    private double missedSince = Double.NaN;
    private String failure = "";

    CheckWatch(String key, Check check) {
        this.key = key;
        this.check = check;
        double usual = check.kind() == Check.Kind.REFRESH ? 0 : USUAL_PERSISTENCE;
        persistence = check.settings().has(Check.PERSIST) ? check.settings().number(Check.PERSIST) : usual;
    }

    Check check() {
        return check;
    }

    /**
     * Judges what is new.
     *
     * @param inForce whether the check may raise an alarm at a time
     */
    void advance(Shelf shelf, double arrival, DoubleSupplier now, DoublePredicate inForce, Alarms alarms) {
        if (failure.isEmpty()) {
            try {
                frontier.advance(shelf, channels -> Measurement.of(check, channels))
                        .ifPresent(step -> {
                            lastNews = arrival;
                            grow(step.result(), step.fresh());
                            judge(step.result(), step.fresh(), inForce, alarms);
                        });
            } catch (BadInputException e) {
                failure = String.valueOf(e.getMessage());
            }
        }
        // A channel that has stopped gives no interval to judge.
        if (arrival - lastNews > longestSilence && inForce.test(now.getAsDouble())) {
            alarms.raise(key, now, () -> check.label() + ": " + check.subject() + " has stopped");
        }
        String trouble = failure.isEmpty() ? absence(shelf, arrival) : failure;
        if (trouble.isEmpty()) {
            alarms.clear(key + " unjudged", now);
        } else {
            alarms.raise(key + " unjudged", now, () -> check.label() + " cannot be judged: " + trouble);
        }
    }

    /** All of it so far, for charts. */
    Optional<Comparison> comparison(Shelf shelf) {
        boolean plain = check.kind() == Check.Kind.ERROR;
        Optional<Series> reference = plain ? shelf.find(check.reference()) : truth.series();
        Optional<Series> subject = plain ? shelf.find(check.subject()) : estimate.series();
        return errors.series()
                .filter(all -> reference.isPresent() && subject.isPresent())
                .map(all -> Comparison.of(reference.get(), subject.get(), all));
    }

    private void grow(Measurement measurement, Span fresh) {
        errors.append(measurement.counted(fresh).errors());
        if (check.kind() != Check.Kind.ERROR) {
            truth.append(measurement.all().truth().within(fresh));
            estimate.append(measurement.all().estimate().within(fresh));
        }
        if (check.kind() == Check.Kind.REFRESH && measurement.tolerance().hasLimit()) {
            longestSilence = measurement.applies(fresh.end())
                    ? measurement.tolerance().limit() + persistence + 2 * HOLD
                    : Double.POSITIVE_INFINITY;
        }
    }

    private void judge(Measurement measurement, Span fresh, DoublePredicate inForce, Alarms alarms) {
        Series all = measurement.all().errors();
        for (int i = all.indexAtOrAfter(fresh.start()); i < all.size() && all.time(i) <= fresh.end(); i++) {
            double time = all.time(i);
            double error = all.value(i);
            // Two stray samples either side of an outage have not persisted.
            if (i > 0 ? all.gapAfter(i - 1) : time - lastJudged > HOLD) {
                outSince = Double.NaN;
            }
            lastJudged = time;
            if (measurement.tolerance().isExceededBy(error) && measurement.applies(time) && inForce.test(time)) {
                insideSince = Double.NaN;
                outSince = Double.isNaN(outSince) ? time : outSince;
                double since = outSince;
                if (time - since >= persistence - 1e-6) {
                    alarms.raise(key, () -> since, () -> describe(measurement, time, error));
                }
            } else {
                outSince = Double.NaN;
                insideSince = Double.isNaN(insideSince) ? time : insideSince;
                double since = insideSince;
                if (time - since >= HOLD - 1e-6) {
                    alarms.clear(key, () -> since);
                }
            }
        }
    }

    private String absence(Shelf shelf, double arrival) {
        String missing = frontier.missing();
        Recording owner = shelf.recording(References.owner(missing));
        if (missing.isEmpty() || !owner.facts().containsKey(Recording.FORMAT)) {
            missedSince = Double.NaN;
            return "";
        }
        missedSince = Double.isNaN(missedSince) ? arrival : missedSince;
        String channel = References.channel(missing);
        return arrival - missedSince < CHANNEL_WAIT
                ? ""
                : owner.name() + " sends no '" + channel + "'; " + Spelling.hint(channel, owner.channelNames());
    }

    private String describe(Measurement measurement, double time, double error) {
        Unit unit = UnitSystem.AVIATION.unitOf(measurement.all().channel());
        if (check.kind() == Check.Kind.LIMITS) {
            double value = unit.fromSi(measurement.all().estimate().valueAt(time));
            return check.label() + ": " + amount(value, unit) + ", where it should be " + check.reference();
        }
        return check.label() + " out of tolerance: " + amount(unit.differenceFromSi(error), unit) + " against "
                + amount(unit.differenceFromSi(measurement.tolerance().limit()), unit);
    }

    private static String amount(double value, Unit unit) {
        return (Decimals.significant(value, Math.abs(value) < 1000 ? 3 : 5) + " " + unit).strip();
    }
}
