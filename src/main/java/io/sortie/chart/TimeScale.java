package io.sortie.chart;

import io.sortie.card.Card;
import io.sortie.card.SortieClock;
import io.sortie.data.Decimals;
import io.sortie.data.Internal;
import io.sortie.data.Span;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * How times are written: as seconds from an origin, or as the time of day in UTC.
 *
 * @param origin the time that is written as 0 s
 */
public record TimeScale(double origin, boolean utc) {
    private static final double[] CLOCK_STEP_SECONDS = {
        1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 43_200
    };
    private static final long DAY_SECONDS = 86_400;

    public static TimeScale secondsFrom(double origin) {
        return new TimeScale(origin, false);
    }

    /** As a card counts. A calendar clock is written in UTC if that is asked for, or if the card counts by it. */
    @Internal
    public static TimeScale of(SortieClock clock, boolean preferUtc) {
        return new TimeScale(clock.zero(), clock.isCalendar() && (preferUtc || clock.counts() == Card.Clock.SOURCE));
    }

    public String label() {
        return utc ? "time [UTC]" : "time [s]";
    }

    /** Such as "412.50" or "14:03:07.25". */
    public String format(double time, int decimals) {
        if (!utc) {
            return Decimals.fixed(time - origin, decimals);
        }
        long perSecond = Math.round(Math.pow(10, decimals));
        long ticks = Math.floorMod(Math.round(time * perSecond), DAY_SECONDS * perSecond);
        long second = ticks / perSecond;
        String fraction = decimals == 0
                ? ""
                : "." + Long.toString(perSecond + ticks % perSecond).substring(1);
        return String.format(Locale.ROOT, "%02d:%02d:%02d%s", second / 3600, second / 60 % 60, second % 60, fraction);
    }

    /** At most about that many round times in a span, each with its label. */
    public Map<Double, String> ticks(Span span, double most) {
        double least = span.duration() / Math.max(1, most);
        double step = !utc || least < 1
                ? Ticks.roundStep(least)
                : Arrays.stream(CLOCK_STEP_SECONDS)
                        .filter(round -> round >= least)
                        .findFirst()
                        .orElse(Math.ceil(least / DAY_SECONDS) * DAY_SECONDS);
        double zero = utc ? Math.floor(span.start() / DAY_SECONDS) * DAY_SECONDS : origin;
        Map<Double, String> ticks = new LinkedHashMap<>();
        for (double tick : Ticks.multiples(step, span.start() - zero, span.end() - zero)) {
            ticks.put(zero + tick, format(zero + tick, Ticks.decimals(step)));
        }
        return ticks;
    }
}
