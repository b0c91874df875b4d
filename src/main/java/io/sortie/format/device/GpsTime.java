package io.sortie.format.device;

import io.sortie.data.Internal;
import java.time.YearMonth;
import java.util.stream.Stream;

/** GPS weeks and seconds as Unix time. */
@Internal
public final class GpsTime {
    public static final double WEEK_SECONDS = 604_800;

    /** The start of week 0, in Unix seconds. */
    public static final double EPOCH_SECONDS = 315_964_800;

    private static final int LEAP_SECONDS_IN_1996 = 11;

    /** The Unix time at which each later leap second took effect. */
    private static final long[] LEAPS = Stream.of(
                    "1997-07", "1999-01", "2006-01", "2009-01", "2012-07", "2015-07", "2017-01")
            .mapToLong(month -> YearMonth.parse(month).atDay(1).toEpochDay() * 86_400)
            .toArray();

    /** Leap seconds since this table was made, which only the receiver can know of. */
    private double newerLeaps;

    public double toUnix(double week, double seconds) {
        double gps = EPOCH_SECONDS + week * WEEK_SECONDS + seconds;
        return gps - leapSeconds(gps - leapSeconds(gps)) - newerLeaps;
    }

    /** Takes the offset of UTC from GPS time that a TIME log states. */
    public void correct(double week, double seconds, double utcOffset) {
        double gps = EPOCH_SECONDS + week * WEEK_SECONDS + seconds;
        newerLeaps = Math.rint(-utcOffset) - leapSeconds(gps - leapSeconds(gps));
    }

    /** Seconds since the start of week 0. */
    public static double fromUnix(double unix) {
        return unix - EPOCH_SECONDS + leapSeconds(unix);
    }

    /** How far GPS time is ahead of UTC at a Unix time. */
    public static int leapSeconds(double unix) {
        int count = 0;
        while (count < LEAPS.length && LEAPS[count] <= unix) {
            count++;
        }
        return LEAP_SECONDS_IN_1996 + count;
    }
}
