package io.sortie.format;

import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Rows;
import io.sortie.data.Series;
import io.sortie.data.SeriesBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Joins recordings that share a clock into one, and drops nothing. */
final class Merger {
    private Merger() {}

    /**
     * A channel that two recordings have is joined end to end where they cover different times. Where they overlap, or
     * only one is on UTC, the first keeps the name and the later one's is numbered.
     */
    static Recording merge(List<Recording> parts) {
        Recording whole = parts.get(0);
        for (int i = 1; i < parts.size(); i++) {
            whole = add(whole, parts.get(i), i + 1);
        }
        return whole;
    }

    private static Recording add(Recording whole, Recording part, int number) {
        List<Note> notes = new ArrayList<>();
        boolean oneClock = whole.isEmpty() || part.isEmpty() || whole.hasCalendarClock() == part.hasCalendarClock();
        if (!oneClock) {
            notes.add(
                    Note.info(
                            part.name()
                                    + " and the files before it are on different clocks, of which only one is UTC; a test card can give each an offset"));
        }
        Map<String, Series> all = new LinkedHashMap<>();
        whole.allSeries().forEach(series -> all.put(series.channel().name(), series));
        List<String> renamed = new ArrayList<>();
        for (Series series : part.allSeries()) {
            String name = series.channel().name();
            Series known = all.get(name);
            if (known == null) {
                all.put(name, series);
            } else if (follows(known, series)) {
                all.put(name, joined(known, series));
            } else {
                String free = name + "_" + number;
                while (all.containsKey(free)
                        || part.find(free).isPresent()
                        || Channels.find(free).isPresent()) {
                    free += "_" + number;
                }
                all.put(free, series.as(series.channel().named(free)));
                renamed.add(name + " as " + free);
            }
        }
        if (!renamed.isEmpty()) {
            notes.add(Note.info(part.name() + " has channels that an earlier file has "
                    + (oneClock ? "for the same time" : "on another clock") + "; kept "
                    + String.join(", ", renamed)));
        }
        Recording both = whole.combinedWith(part).withSeries(all.values()).withNotes(notes);
        for (Map.Entry<String, String> fact : part.facts().entrySet()) {
            if (!both.facts().containsKey(fact.getKey())) {
                both = both.withFact(fact.getKey(), fact.getValue());
            }
        }
        return both;
    }

    /** Whether the two are one quantity on one clock, at different times. */
    private static boolean follows(Series known, Series added) {
        return known.channel().unit().convertsTo(added.channel().unit())
                && Recording.isCalendarTime(known.span().start())
                        == Recording.isCalendarTime(added.span().start())
                && !overlap(known, added);
    }

    /** Whether the added series has a sample at a time that the known one covers. A seam may repeat a sample. */
    private static boolean overlap(Series known, Series added) {
        return coversAny(known, added) || coversAny(added, known);
    }

    private static boolean coversAny(Series cover, Series samples) {
        Series inside = samples.within(cover.span());
        for (int i = 0; i < inside.size(); i++) {
            double time = inside.time(i);
            int at = cover.indexAtOrBefore(time);
            boolean same = cover.time(at) == time;
            if (same ? cover.value(at) != inside.value(i) : !cover.gapAfter(at)) {
                return true;
            }
        }
        return false;
    }

    private static Series joined(Series first, Series second) {
        SeriesBuilder both = new SeriesBuilder(first.channel());
        for (Rows row = new Rows(List.of(first, second)); row.next(); ) {
            both.add(row.time(), Double.isNaN(row.get(0)) ? row.get(1) : row.get(0));
        }
        return both.build();
    }
}
