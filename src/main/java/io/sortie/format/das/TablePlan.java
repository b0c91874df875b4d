package io.sortie.format.das;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Header;
import io.sortie.format.text.Heading;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** All that is decided from the top of a table: its make, its clock and its channels. */
final class TablePlan {
    static final List<Channel> ATTITUDE = List.of(Channels.ROLL, Channels.PITCH, Channels.HEADING);

    final List<Cells> sample;
    final List<Heading> headings;
    final UsualNames usual;

    /** Fitted to this table. */
    final Make make;

    final Axes axes;

    /** In rows a second: the user's, else the profile's, else the table's own. */
    final OptionalDouble rate;

    final Optional<TableClock> clock;
    final Optional<UtcColumns> utc;

    /** The column that counts the rows of a table with no clock, or -1. */
    final int counter;

    /** The columns of w, x, y and z, where the attitude is taken from them. */
    final List<Integer> quaternion;

    final ColumnPlan columns;
    /** Further channels, under their columns' own names, where a built-in profile gave those columns others. */
    final List<ColumnPlan.Entry> asWritten;

    /**
     * The sink hears what is assumed, but for the clock's unit, which later rows may settle.
     *
     * @param makes those to match where no profile is given
     */
    TablePlan(
            Header header, Make given, Optional<Makes> makes, UsualNames usual, OptionalDouble asked, SampleSink sink) {
        this.usual = usual;
        sample = header.sample();
        Titles titles = Titles.of(header);
        Optional<Makes.Found> matched = makes.flatMap(known -> known.find(header.headings(), titles.text()));
        matched.ifPresent(found -> announce(found, sink));
        Make whole = matched.map(Makes.Found::make).orElse(given);
        headings = List.copyOf(ColumnPlan.headings(header, whole.profile()));
        make = whole.fitted(
                headings, sample, matched.filter(Makes.Found::builtIn).isPresent());
        Make.Conventions conventions = make.conventions();
        axes = conventions.axes().frame().isEmpty()
                ? conventions.axes()
                : new Axes(
                        conventions.axes().body(),
                        titles.frame().orElse(conventions.axes().frame()));
        Profile.Time time = make.profile().time();
        rate = asked.isPresent() ? asked : time.rate() != null ? OptionalDouble.of(time.rate()) : titles.rate();
        int counting = time.column() == null && rate.isPresent() ? make.column(headings, conventions.counter()) : -1;
        counter = FirstRows.isEmpty(sample, counting) ? -1 : counting;
        clock = counter >= 0 ? Optional.empty() : TableClock.find(headings, sample, make, rate, sink);
        utc = UtcColumns.find(headings, sample, make, clock, sink);
        BitSet used = clock.map(TableClock::columns).orElseGet(BitSet::new);
        utc.ifPresent(found -> found.columns().forEach(used::set));
        // A profile that names the clock has chosen among them.
        clock.filter(found -> time.column() == null)
                .ifPresent(found -> SecondClocks.warn(headings, sample, found.column(), used, sink));
        boolean eulerMapped = make.profile().channels().stream()
                .filter(mapping -> !FirstRows.isEmpty(sample, ColumnPlan.find(headings, mapping.column())))
                .anyMatch(mapping -> Channels.find(mapping.channel())
                        .filter(ATTITUDE::contains)
                        .isPresent());
        quaternion = eulerMapped ? List.of() : make.columns(headings, conventions.quaternion());
        columns = new ColumnPlan(
                headings,
                sample,
                make.profile(),
                usual,
                used,
                quaternion.isEmpty() ? List.of() : ATTITUDE,
                !axes.equals(Axes.BODY));
        asWritten = matched.filter(Makes.Found::builtIn).isPresent() ? columns.asWritten(usual) : List.of();
        if (matched.isPresent()) {
            clock.ifPresent(found -> checkPace(found, titles.rate(), sink));
        }
    }

    private static void announce(Makes.Found found, SampleSink sink) {
        String assumes = found.make().identity().assumes();
        sink.describe("profile", found.toString());
        sink.note(Note.assumed("the header matches the profile " + found + (assumes.isEmpty() ? "" : ", so " + assumes)
                + "; if that is wrong, give another with --profile"));
    }

    /** A matched profile is a guess too, and the table may contradict it. */
    private void checkPace(TableClock found, OptionalDouble stated, SampleSink sink) {
        double step = UnitGuess.step(FirstRows.values(sample, found.column()));
        double pace = found.statedUnit().map(unit -> 1 / unit.toSi(step)).orElse(Double.NaN);
        if (step > 0 && Math.abs(Math.log(pace / stated.orElse(Double.NaN))) > Math.log(3)) {
            sink.note(Note.warning("the table states " + Decimals.plain(stated.orElseThrow())
                    + " Hz, but its clock gives " + Decimals.significant(pace, 3)
                    + " Hz; if the clock's unit is wrong, give it in a profile"));
        }
    }
}
