package io.sortie.format.das;

import io.sortie.data.BadInputException;
import io.sortie.data.Channels;
import io.sortie.data.Internal;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.format.OutputFile;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Heading;
import io.sortie.format.text.StatedHeader;
import io.sortie.format.toml.TomlSection;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A make of table: all that a profile's file says. That is a {@link Profile}, and how such a table is known and laid out.
 *
 * @param otherColumns by channel, or "time", the columns to try where the table lacks the profile's
 */
@Internal
public record Make(
        Profile profile, Map<String, List<String>> otherColumns, Identity identity, Conventions conventions) {
    /** Leaves everything to be matched or recognised. */
    public static final Make NONE = of(Profile.NONE);

    /**
     * @param assumes what the profile takes for granted, for a note
     * @param headerLine counted from 1; or 0
     */
    record Identity(String title, String assumes, List<HeaderMatch> matches, int headerLine) {
        static final Identity NONE = new Identity("", "", List.of(), 0);
    }

    /**
     * @param quaternion the columns of w, x, y and z; or none
     * @param missing values that stand for no sample in any column
     * @param fix a column that is 0 or less without a fix; or empty
     * @param utc the column of the date and time, or those of year, month, day, hour, minute, second and nanosecond
     * @param counter a column that counts samples, for a table with no clock; or empty
     * @param wraps whether the clock only runs forward, so that a fall is a wrap
     */
    record Conventions(
            Axes axes,
            List<String> quaternion,
            List<Double> missing,
            String fix,
            List<String> utc,
            String counter,
            boolean wraps) {
        static final Conventions NONE = new Conventions(Axes.BODY, List.of(), List.of(), "", List.of(), "", false);
    }

    public static Make of(Profile profile) {
        return new Make(profile, Map.of(), Identity.NONE, Conventions.NONE);
    }

    /**
     * Reads a TOML file.
     *
     * @throws BadInputException for every mistake, with the file and line
     */
    public static Make read(Path file) {
        TomlSection toml = TomlSection.read(file);
        if (toml.keys().isEmpty()) {
            throw new BadInputException(
                    file + ": the profile is empty and maps nothing; 'sortie info --write-profile' starts one");
        }
        return ProfileToml.parse(toml);
    }

    /** One of Sortie's own, by the name of its file without the ending. */
    public static Make builtIn(String name) {
        return Makes.builtIn(name).make();
    }

    /** Every column that may give a channel, or "time", in the order in which they are tried. */
    public List<String> namesOf(String channel, String firstColumn) {
        return Stream.concat(Stream.of(firstColumn), otherColumns.getOrDefault(channel, List.of()).stream())
                .toList();
    }

    /** The same make, with its clock and columns mapped anew. */
    public Make with(Profile replacement) {
        return new Make(replacement, Map.of(), identity, conventions);
    }

    /**
     * Writes TOML, whole or not at all.
     *
     * @throws BadInputException if the file cannot be written
     */
    public void write(Path file) {
        OutputFile.write(file, ProfileToml.text(this));
    }

    /** The same make, dated by these columns. */
    Make withUtc(List<String> columns) {
        Conventions old = conventions;
        return new Make(
                profile,
                otherColumns,
                identity,
                new Conventions(
                        old.axes(), old.quaternion(), old.missing(), old.fix(), columns, old.counter(), old.wraps()));
    }

    /** With no match of its own, a profile is for a header that has every column that it names. */
    boolean matches(List<Heading> headings, String titles) {
        if (isForMany()) {
            return identity.matches().stream().anyMatch(match -> match.fits(headings, titles));
        }
        List<String> named = Stream.of(
                        Stream.ofNullable(profile.time().column()),
                        profile.channels().stream().map(Profile.Mapping::column),
                        conventions.quaternion().stream())
                .flatMap(columns -> columns)
                .distinct()
                .toList();
        return named.size() > 1 && new HeaderMatch(named, List.of(), "").fits(headings, titles);
    }

    StatedHeader header() {
        return new StatedHeader(identity.headerLine(), (cells, titles) -> isForMany() && matches(cells, titles));
    }

    /** The index of a column, or -1 where the table may lack it. */
    int column(List<Heading> headings, String name) {
        return name.isEmpty()
                ? -1
                : isForMany() ? ColumnPlan.find(headings, name) : ColumnPlan.require(headings, name, "the profile");
    }

    /** The indices of columns that mean something only together; none where the table may lack one, and does. */
    List<Integer> columns(List<Heading> headings, List<String> names) {
        List<Integer> found = names.stream().map(name -> column(headings, name)).toList();
        return found.contains(-1) ? List.of() : found;
    }

    /**
     * This make with only the columns that one table has.
     *
     * @param headerFirst whether a unit in the header outranks the profile's
     */
    Make fitted(List<Heading> headings, List<Cells> sample, boolean headerFirst) {
        List<Profile.Mapping> channels = profile.channels().stream()
                .flatMap(mapping -> fitted(mapping, headings, headerFirst).stream())
                .toList();
        return with(
                new Profile(profile.columns(), fittedTime(headings, sample, headerFirst), channels, profile.mount()));
    }

    /** Tables of one make differ in their columns, so one that says what it matches may lack any. */
    private boolean isForMany() {
        return !identity.matches().isEmpty();
    }

    private Optional<Profile.Mapping> fitted(Profile.Mapping mapping, List<Heading> headings, boolean headerFirst) {
        Optional<String> name = namesOf(mapping.channel(), mapping.column()).stream()
                .filter(column -> ColumnPlan.find(headings, column) >= 0)
                .findFirst();
        if (name.isEmpty()) {
            return Optional.of(mapping).filter(required -> !isForMany());
        }
        int index = ColumnPlan.find(headings, name.get());
        Heading heading = headings.get(index);
        // A later column of a list may differ from the first in unit and sign, as "-Nz [g]" does.
        Heading later = Heading.parse(name.get().equals(mapping.column()) ? "" : name.get());
        boolean reversed = later.name().startsWith("-") && !heading.name().startsWith("-");
        String written = headerFirst && !heading.unit().isEmpty() ? heading.unit() : later.unit();
        Unit unit = mapping.unit();
        if (!written.isEmpty()) {
            unit = Channels.find(mapping.channel())
                    .map(channel -> UsualNames.unit(written, channel.unit()))
                    .orElse(Optional.of(Units.of(written)))
                    .orElse(null);
            if (unit == null) {
                return Optional.empty();
            }
        }
        return Optional.of(new Profile.Mapping(
                mapping.channel(),
                ColumnPlan.reference(headings, index),
                unit,
                reversed ? negated(mapping.polynomial()) : mapping.polynomial(),
                mapping.missing(),
                mapping.hold(),
                mapping.place()));
    }

    private Profile.Time fittedTime(List<Heading> headings, List<Cells> sample, boolean headerFirst) {
        Profile.Time time = profile.time();
        if (time.column() == null) {
            return time;
        }
        return namesOf("time", time.column()).stream()
                .map(name -> ColumnPlan.find(headings, name))
                .filter(index -> index >= 0)
                .filter(index -> !isForMany() || !FirstRows.isEmpty(sample, index))
                .findFirst()
                .map(index -> new Profile.Time(
                        ColumnPlan.reference(headings, index),
                        headerFirst && !headings.get(index).unit().isEmpty() ? null : time.unit(),
                        time.date(),
                        time.dateOrder(),
                        null,
                        time.place()))
                .orElse(isForMany() ? Profile.Time.UNSTATED : time);
    }

    private static List<Double> negated(List<Double> polynomial) {
        return polynomial.isEmpty()
                ? List.of(0.0, -1.0)
                : polynomial.stream().map(term -> 0 - term).toList();
    }
}
