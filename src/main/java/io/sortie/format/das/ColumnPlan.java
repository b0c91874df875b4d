package io.sortie.format.das;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Quantity;
import io.sortie.data.Spelling;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.format.das.TableColumn.Status;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Header;
import io.sortie.format.text.Heading;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which channel each column becomes. Only a canonical quantity gets a canonical name. */
final class ColumnPlan {
    /** A column, with the profile's mapping or else a plain one. */
    record Entry(TableColumn column, Profile.Mapping mapping) {}

    private static final double LARGEST_DEGREES = 720;

    /** They may also be frames a second, megabytes, gauss, Mach, siemens, henries and thousands. */
    private static final Set<String> AMBIGUOUS_UNITS = Set.of("fps", "FPS", "mb", "G", "M", "S", "H", "k");

    private final List<Heading> headings;
    private final List<Cells> sample;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();
    private final Set<String> names = new HashSet<>(Set.of("time"));
    private final BitSet used;
    private final boolean axesStated;

    /**
     * @param clock its columns become no channel
     * @param derived channels that are worked out, and that no column may become
     */
    ColumnPlan(
            List<Heading> headings,
            List<Cells> sample,
            Profile profile,
            UsualNames usual,
            BitSet clock,
            List<Channel> derived,
            boolean axesStated) {
        this.axesStated = axesStated;
        this.headings = headings;
        this.sample = sample;
        used = (BitSet) clock.clone();
        derived.forEach(channel -> names.add(channel.name()));
        profile.channels().stream()
                .filter(mapping ->
                        derived.stream().noneMatch(channel -> channel.name().equals(mapping.channel())))
                .forEach(this::map);
        List<Optional<UsualNames.Guess>> guesses =
                headings.stream().map(usual::guess).toList();
        // A stated unit outranks an assumed one, and a canonical name a usual one.
        IntStream.range(0, headings.size())
                .filter(index -> !used.get(index) && guesses.get(index).isPresent())
                .boxed()
                .sorted(Comparator.comparingInt(
                        index -> rank(index, guesses.get(index).orElseThrow())))
                .forEach(index -> recognise(index, guesses.get(index).orElseThrow()));
        for (int index = used.nextClearBit(0); index < headings.size(); index = used.nextClearBit(index + 1)) {
            keep(
                    index,
                    guesses.get(index)
                            .filter(guess -> guess.unit() == null)
                            .map(UsualNames.Guess::channel)
                            .filter(channel -> !names.contains(channel.name())));
        }
        entries.sort(Comparator.comparingInt(entry -> entry.column().index()));
        summarise();
    }

    /** The profile's names for the columns, where it has some, else the header's. */
    static List<Heading> headings(Header header, Profile profile) {
        List<Heading> headings = new ArrayList<>(header.headings());
        if (profile.columns().size() > headings.size()) {
            throw new BadInputException("the profile names " + profile.columns().size() + " columns, and the table has "
                    + headings.size() + "; correct its 'columns'");
        }
        for (int index = 0; index < profile.columns().size(); index++) {
            headings.set(index, Heading.parse(profile.columns().get(index)));
        }
        return headings;
    }

    /** By its whole heading, its name, its name in another case or punctuation, or its number; else -1. */
    static int find(List<Heading> headings, String column) {
        Heading wanted = Heading.parse(column);
        List<Predicate<Heading>> tests = List.of(
                wanted::equals,
                heading -> heading.name().equals(column),
                heading -> !wanted.key().isEmpty() && heading.key().equals(wanted.key()));
        int number = column.matches("\\d{1,5}") ? Integer.parseInt(column) : 0;
        return tests.stream()
                .flatMapToInt(
                        test -> IntStream.range(0, headings.size()).filter(index -> test.test(headings.get(index))))
                .findFirst()
                .orElse(number <= headings.size() ? number - 1 : -1);
    }

    /** What a profile calls a column: its name, or its number where that is not enough. */
    static String reference(List<Heading> headings, int index) {
        String name = headings.get(index).name();
        return find(headings, name) == index ? name : Integer.toString(index + 1);
    }

    static int require(List<Heading> headings, String column, String place) {
        int index = find(headings, column);
        if (index < 0) {
            throw new BadInputException(place + ": the table has no column '" + column + "'; "
                    + Spelling.hint(column, headings.stream().map(Heading::name).toList()));
        }
        return index;
    }

    List<Entry> entries() {
        return entries;
    }

    /** The mapped columns again, as they are kept where no profile is matched, since stored cards may name them so. */
    List<Entry> asWritten(UsualNames usual) {
        Set<String> taken = new HashSet<>(names);
        List<Entry> kept = new ArrayList<>();
        for (Entry entry : entries) {
            Heading heading = entry.column().heading();
            boolean recognised = usual.guess(heading)
                    .filter(guess -> guess.unit() != null || guess.channel().isAngle())
                    .isPresent();
            String name = heading.name() + (Channels.find(heading.name()).isPresent() ? "_raw" : "");
            int index = entry.column().index();
            boolean text = FirstRows.values(sample, index).length == 0 && !FirstRows.isEmpty(sample, index);
            if (entry.column().status() == Status.MAPPED && !recognised && !text && taken.add(name)) {
                Unit unit = Units.of(heading.unit());
                kept.add(new Entry(
                        new TableColumn(index, heading, Status.KEPT, Channel.of(name, unit), unit, Optional.empty()),
                        new Profile.Mapping(
                                name,
                                heading.name(),
                                unit,
                                List.of(),
                                entry.mapping().missing(),
                                "",
                                "")));
            }
        }
        return kept;
    }

    List<Note> notes() {
        return notes;
    }

    private int rank(int index, UsualNames.Guess guess) {
        // Beside a latitude that is called geodetic, a plain one is geocentric.
        if (headings.get(index).key().contains("geod")) {
            return -1;
        }
        boolean exact = headings.get(index).name().equals(guess.channel().name());
        return (guess.unit() == null ? 3 : 0) + (exact ? 0 : guess.canonicalName() ? 1 : 2);
    }

    private void map(Profile.Mapping mapping) {
        int index = require(headings, mapping.column(), mapping.place());
        Heading heading = headings.get(index);
        Optional<Channel> canonical = Channels.find(mapping.channel());
        Unit unit = canonical
                .map(channel -> unitOf(mapping, heading, channel))
                .orElse(mapping.unit() == null ? Units.of(heading.unit()) : mapping.unit());
        if (mapping.polynomial().isEmpty()
                && !heading.unit().isEmpty()
                && Units.find(heading.unit())
                        .filter(stated -> !stated.equals(unit) && !stated.equals(Units.NONE))
                        .isPresent()) {
            notes.add(Note.info("column '" + heading + "' is read in " + unit + ", as the profile says"));
        }
        if (canonical.isEmpty()) {
            Spelling.nearest(
                            mapping.channel(),
                            Channels.all().stream()
                                    .filter(channel -> channel.unit().convertsTo(unit))
                                    .map(Channel::name)
                                    .toList())
                    .filter(near -> Math.abs(near.length() - mapping.channel().length()) <= 1)
                    .ifPresent(near -> notes.add(Note.info(mapping.place() + ": '" + mapping.channel()
                            + "' is not a canonical channel; did you mean '" + near + "'?")));
        }
        add(
                new TableColumn(
                        index,
                        heading,
                        Status.MAPPED,
                        canonical.orElse(Channel.of(mapping.channel(), unit)),
                        unit,
                        Optional.empty()),
                mapping);
    }

    private Unit unitOf(Profile.Mapping mapping, Heading heading, Channel channel) {
        Optional<Unit> stated = Optional.ofNullable(mapping.unit())
                .or(() -> UsualNames.readings(heading)
                        .flatMap(reading -> UsualNames.unit(reading.unit(), channel.unit()).stream())
                        .findFirst());
        if (stated.isEmpty() && channel.isAngle() && heading.unit().isEmpty()) {
            notes.add(Note.assumed(mapping.place() + ": " + channel + " has no unit, and is taken to be in degrees"));
            return Units.DEGREE;
        }
        return stated.filter(channel.unit()::convertsTo)
                .orElseThrow(() -> new BadInputException(mapping.place() + ": column '" + heading
                        + "' states no unit of " + channel.unit().quantity().label() + "; give " + channel
                        + " a 'unit': " + String.join(", ", UsualNames.unitsLike(channel.unit()))));
    }

    private void recognise(int index, UsualNames.Guess guess) {
        Channel channel = guess.channel();
        if (names.contains(channel.name())) {
            return;
        }
        if (guess.unit() != null) {
            add(index, Status.RECOGNISED, channel, guess.unit(), Optional.empty());
        } else if (channel.isAngle()
                && sample.stream()
                        .noneMatch(row -> Math.abs(row.number(index))
                                > (channel.equals(Channels.LATITUDE) ? 90 : LARGEST_DEGREES))) {
            add(index, Status.UNIT_ASSUMED, channel, Units.DEGREE, Optional.empty());
        }
    }

    private void keep(int index, Optional<Channel> suggestion) {
        Heading heading = headings.get(index);
        Optional<Channel> namesake = Channels.find(heading.name());
        String base =
                namesake.isPresent() && !names.contains(heading.name()) ? heading.name() + "_raw" : heading.name();
        String name = base;
        for (int copy = 2; names.contains(name) || Channels.find(name).isPresent(); copy++) {
            name = base + "_" + copy;
        }
        if (!name.equals(heading.name()) && suggestion.isEmpty()) {
            String why = base.equals(heading.name())
                    ? "its name is taken"
                    : "'" + heading.unit() + "' is not a unit of "
                            + namesake.orElseThrow().unit().quantity().label();
            notes.add(Note.info("column '" + heading + "' is kept as " + name + ", because " + why));
        }
        Unit unit = ownUnit(heading);
        add(index, suggestion.isPresent() ? Status.UNIT_NEEDED : Status.KEPT, Channel.of(name, unit), unit, suggestion);
    }

    /** With no channel to say what is measured, some spellings could be either of two units. */
    private Unit ownUnit(Heading heading) {
        Unit unit = Units.of(heading.unit());
        if (unit.equals(Units.FOOT_PER_SECOND)
                && heading.unit().equalsIgnoreCase("fps")
                && heading.key().matches(".*(cam|frame|video|fps|render).*")) {
            return new Unit(heading.unit(), Quantity.OTHER, 1, 0);
        }
        if (AMBIGUOUS_UNITS.contains(heading.unit())) {
            notes.add(Note.assumed("column '" + heading + "' is in " + unit
                    + "; if not, spell its unit out in the header or a profile"));
        }
        return unit;
    }

    private void add(int index, Status status, Channel channel, Unit unit, Optional<Channel> suggestion) {
        Heading heading = headings.get(index);
        add(
                new TableColumn(index, heading, status, channel, unit, suggestion),
                Profile.Mapping.of(channel.name(), heading.name(), unit));
    }

    private void add(TableColumn column, Profile.Mapping mapping) {
        entries.add(new Entry(column, mapping));
        names.add(column.channel().name());
        used.set(column.index());
    }

    private void summarise() {
        Predicate<TableColumn> renamed = column -> column.status() != Status.MAPPED
                && Channels.find(column.channel().name()).isPresent()
                && !column.heading().key().equals(column.channel().name().replace("_", ""));
        list(renamed, column -> column.heading().name() + " as " + column.channel())
                .ifPresent(list -> notes.add(Note.info("recognised " + list)));
        list(
                        column -> Units.find(column.heading().unit()).isEmpty()
                                && Units.find(column.heading().unit(), column.unit())
                                        .isPresent(),
                        column -> column.heading() + " is in " + column.unit())
                .ifPresent(list -> notes.add(Note.assumed(list + ", though that spelling is another unit's")));
        list(
                        column -> column.status() == Status.UNIT_ASSUMED,
                        column -> column.heading().name())
                .ifPresent(list -> notes.add(Note.assumed("degrees for " + list
                        + ", as no unit is stated; if that is wrong, give the unit in the header or a profile")));
        list(
                        column -> column.status() == Status.UNIT_NEEDED,
                        column -> column.channel().name())
                .ifPresent(
                        list -> notes.add(
                                Note.info(
                                        "no unit is stated for " + list
                                                + ", so no estimator can use them; give the units in the header, as in 'ias [kt]', or in a profile ('sortie info --write-profile' starts one)")));
        list(
                        renamed.and(column -> !axesStated
                                && Stream.of(Channels.ACCEL, Channels.GYRO, Channels.MAG)
                                        .anyMatch(axes -> axes.contains(column.channel()))),
                        column -> column.heading().name())
                .ifPresent(
                        list -> notes.add(
                                Note.assumed(
                                        "the axes of " + list
                                                + " are forward, right and down, so that level flight reads -1 g in z; if not, use --mount or a profile")));
    }

    private Optional<String> list(Predicate<TableColumn> test, Function<TableColumn, String> words) {
        return Optional.of(entries.stream()
                        .map(Entry::column)
                        .filter(test)
                        .map(words)
                        .collect(Collectors.joining(", ")))
                .filter(list -> !list.isEmpty());
    }
}
