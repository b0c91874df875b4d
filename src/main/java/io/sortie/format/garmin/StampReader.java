package io.sortie.format.garmin;

import static io.sortie.format.text.Timestamps.DAY_SECONDS;

import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.device.GpsTime;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Timestamps;
import java.util.List;

/** Reads the stamp of each row of a log as UTC. */
final class StampReader {

    private final SampleSink sink;
    private final Timestamps dates;
    private final boolean local;
    private final int date;
    private final int time;
    private final int zone;
    private final int utcTime;
    private final int timeOfWeek;
    private double lastOffset = Double.NaN;

    StampReader(GarminHeader header, List<Cells> sample, SampleSink sink) {
        this.sink = sink;
        local = header.find("lcldate").isPresent();
        date = header.indexOf("lcldate", "utcdate");
        time = header.indexOf("lcltime", "utctime");
        zone = header.indexOf("utcofst");
        utcTime = header.indexOf("utctime");
        timeOfWeek = header.indexOf("gpstimeofweek");
        dates = new Timestamps(sink, sample.stream().map(row -> row.text(date)).toList());
    }

    /** Whether the row has words for a stamp, as a spreadsheet's row of totals does. */
    boolean isRemark(Cells row) {
        return row.isMissing(time)
                && !row.isMissing(date)
                && row.text(date).chars().noneMatch(Character::isDigit);
    }

    /** Whole Unix seconds; NaN for a row with no date or time. */
    double stamp(Cells row) {
        double timeOfDay = timeOfDay(row, time);
        double written = dates.date(row.text(date)) + timeOfDay;
        return Double.isNaN(written) || !local ? written : written - offset(row, timeOfDay);
    }

    /** How far after its stamp a row's GPS time of week is; NaN where there is none, or it is not that second's. */
    double fraction(Cells row, double stamp) {
        double ahead =
                Math.IEEEremainder(row.number(timeOfWeek) - (stamp - GpsTime.EPOCH_SECONDS), GpsTime.WEEK_SECONDS);
        // Some sources give the time of week in UTC.
        double fraction = Math.abs(ahead) < 1 ? ahead : ahead - GpsTime.leapSeconds(stamp);
        return Math.abs(fraction) < 1 ? fraction : Double.NaN;
    }

    private double offset(Cells row, double timeOfDay) {
        double offset = Timestamps.zoneOffset(row.text(zone));
        if (Double.isNaN(offset)) {
            offset = Math.IEEEremainder(timeOfDay - timeOfDay(row, utcTime), DAY_SECONDS);
        }
        if (!Double.isNaN(offset)) {
            lastOffset = offset;
        } else if (Double.isNaN(lastOffset)) {
            sink.note(Note.assumed("local time is UTC in rows with no readable UTC offset"));
            return 0;
        }
        return lastOffset;
    }

    /** A spreadsheet may have left the time as a fraction of a day. */
    private static double timeOfDay(Cells row, int column) {
        double seconds = Timestamps.timeOfDay(row.text(column));
        double days = Double.isNaN(seconds) ? row.number(column) : Double.NaN;
        return days >= 0 && days < 1 ? Math.rint(days * DAY_SECONDS) : seconds < DAY_SECONDS ? seconds : Double.NaN;
    }
}
