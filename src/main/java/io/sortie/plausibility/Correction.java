package io.sortie.plausibility;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a recording's channels should have been, as in {@code roll = -roll; heading = 90 - heading}. Every right side is
 * the channel as it was read, so that two assignments can swap.
 */
public final class Correction {
    public static final Correction NONE = new Correction(List.of());

    private static final Pattern BETWEEN = Pattern.compile(";");

    private final Map<String, Assignment> byTarget = new LinkedHashMap<>();

    /** Of two for one channel, the later counts. */
    Correction(List<Assignment> assignments) {
        assignments.forEach(one -> byTarget.put(one.target(), one));
    }

    /**
     * Reads assignments with semicolons between them.
     *
     * @throws BadInputException if one is not of a form that {@link Assignment} has
     */
    public static Correction parse(String text) {
        return new Correction(BETWEEN.splitAsStream(text)
                .filter(part -> !part.isBlank())
                .map(Assignment::parse)
                .toList());
    }

    static Correction scaling(double factor, List<Channel> channels) {
        return new Correction(channels.stream()
                .map(channel -> Assignment.of(channel, factor, channel))
                .toList());
    }

    static Correction swapping(Channel one, Channel other) {
        return of(Assignment.of(one, 1, other), Assignment.of(other, 1, one));
    }

    static Correction of(Assignment... assignments) {
        return new Correction(List.of(assignments));
    }

    public boolean isEmpty() {
        return byTarget.isEmpty();
    }

    public boolean scalesClock() {
        return byTarget.containsKey(Assignment.TIME);
    }

    /** What is left of it on a link, whose samples are timed as they come. */
    public Correction withoutClock() {
        return new Correction(
                all().filter(one -> !one.target().equals(Assignment.TIME)).toList());
    }

    /** The channels that it takes out. */
    public List<String> dropped() {
        return all().filter(Assignment::drops).map(Assignment::target).toList();
    }

    /** With more assignments, which replace its own for the same channels. */
    public Correction and(Correction more) {
        return new Correction(Stream.concat(all(), more.all())
                .filter(one -> !more.find(one.target()).orElse(one).changesNothing())
                .toList());
    }

    /** This one, which reads what an earlier one gives, written to read the channels as they were before that. */
    Correction after(Correction earlier) {
        return new Correction(
                all().map(one -> earlier.find(one.source()).map(one::after).orElse(one))
                        .toList());
    }

    Optional<Assignment> find(String target) {
        return Optional.ofNullable(byTarget.get(target));
    }

    /**
     * The corrected recording. Only a scaled clock copies samples.
     *
     * @throws BadInputException if it names a channel that is not there, or makes one from another kind
     */
    public Recording apply(Recording read) {
        List<String> mistakes = mistakes(read);
        if (!mistakes.isEmpty()) {
            throw new BadInputException(read.name() + ": " + mistakes.get(0));
        }
        return applyWherePossible(read);
    }

    /** A link may not have sent a channel yet, and its run must go on: what {@link #apply} refuses is a warning here. */
    public Recording applyToLink(Recording read) {
        return isEmpty() || read.isEmpty()
                ? read
                : applyWherePossible(read)
                        .withNotes(mistakes(read).stream().map(Note::warning).toList());
    }

    /** A channel whose right side is missing or unfit is left out. */
    Recording applyWherePossible(Recording read) {
        if (isEmpty()) {
            return read;
        }
        List<Series> corrected = new ArrayList<>();
        for (String name : Stream.concat(read.channelNames().stream(), withoutClock().byTarget.keySet().stream())
                .distinct()
                .toList()) {
            Assignment assignment = name.equals(Assignment.TIME) ? null : byTarget.get(name);
            if (assignment == null) {
                corrected.add(read.series(name));
            } else if (!assignment.drops()) {
                read.find(assignment.source())
                        .filter(from -> fits(assignment, read))
                        .ifPresent(from -> corrected.add(assignment.apply(from, channelOf(name, read, from))));
            }
        }
        Recording result = read.withSeries(corrected).withFact("corrected", toString());
        return find(Assignment.TIME)
                .map(clock -> result.retimed(time -> clock.factor() * time))
                .orElse(result);
    }

    /** The text that {@link #parse} reads as this. */
    @Override
    public String toString() {
        return all().map(Assignment::toString).collect(Collectors.joining("; "));
    }

    private Stream<Assignment> all() {
        return byTarget.values().stream();
    }

    /** A canonical channel may be made from another; every other name must be there. */
    private List<String> mistakes(Recording read) {
        Stream<String> sources = all().map(one -> one.drops() ? one.target() : one.source());
        Stream<String> targets =
                byTarget.keySet().stream().filter(name -> Channels.find(name).isEmpty());
        Stream<String> missing = Stream.concat(sources, targets)
                .filter(name -> !name.equals(Assignment.TIME) && read.find(name).isEmpty())
                .distinct()
                .map(name -> "no channel '" + name + "' to correct; " + Spelling.hint(name, read.channelNames()));
        Stream<String> unfit = all().filter(one -> !fits(one, read))
                .map(one -> "cannot correct " + one + ", because the two measure different things");
        return Stream.concat(missing, unfit).toList();
    }

    private static boolean fits(Assignment assignment, Recording read) {
        return read.find(assignment.source()).stream()
                .allMatch(from -> from.channel()
                        .unit()
                        .convertsTo(channelOf(assignment.target(), read, from).unit()));
    }

    private static Channel channelOf(String name, Recording read, Series from) {
        return read.find(name)
                .map(Series::channel)
                .or(() -> Channels.find(name))
                .orElseGet(() -> from.channel().named(name));
    }
}
