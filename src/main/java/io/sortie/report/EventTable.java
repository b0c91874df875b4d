package io.sortie.report;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.SortieClock;
import io.sortie.chart.TimeScale;
import io.sortie.data.Decimals;
import io.sortie.data.Event;
import io.sortie.report.table.Table;
import io.sortie.report.table.Table.Column;
import io.sortie.report.table.Table.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The test points, notes and alarms, on the card's clock and on the other. */
final class EventTable {
    private static final TimeScale UTC = new TimeScale(0, true);

    private EventTable() {}

    static Table of(Analysis analysis) {
        SortieClock clock = analysis.clock();
        boolean own = clock.counts() == Card.Clock.SOURCE;
        String other = own ? "elapsed" : "source";
        String heading = own ? "Elapsed" : "Source's";
        List<Column> columns = List.of(
                new Column("kind", "Kind", Role.TEXT),
                new Column("start", "Start", Role.NUMBER),
                new Column("end", "End", Role.NUMBER),
                new Column("utc", "UTC", Role.TEXT),
                new Column("text", "Text", Role.PROSE),
                new Column(other + "_start", heading + " start", Role.NUMBER),
                new Column(other + "_end", heading + " end", Role.NUMBER));
        boolean both = own || clock.hasOwnSeconds();
        String caption = "In seconds from " + clock.origin()
                + (both ? "; the last two columns count from " + clock.other().origin() : "") + ".";
        List<List<String>> rows = analysis.events().stream()
                .sorted(Comparator.comparingDouble(event -> event.span().start()))
                .map(event -> List.of(
                        event.kind() == Event.Kind.REMARK
                                ? "note"
                                : event.kind().name().toLowerCase(Locale.ROOT),
                        start(event, clock),
                        end(event, clock),
                        clock.isCalendar() ? UTC.format(event.span().start(), 0) : "",
                        event.text(),
                        both ? start(event, clock.other()) : "",
                        both ? end(event, clock.other()) : ""))
                .toList();
        return new Table("events", "Test points, notes and alarms", caption, columns, rows);
    }

    private static String start(Event event, SortieClock clock) {
        return Decimals.fixed(event.span().start() - clock.zero(), 2);
    }

    private static String end(Event event, SortieClock clock) {
        return event.span().duration() > 0 ? Decimals.fixed(event.span().end() - clock.zero(), 2) : "";
    }
}
