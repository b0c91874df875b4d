package io.sortie.card;

import io.sortie.data.BadInputException;
import io.sortie.data.Internal;
import io.sortie.data.Spelling;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A test card. Immutable: each edit gives a new one, or a {@link BadInputException} if a name would hold a dot or be used twice.
 * {@link Cards} reads and writes them.
 */
public final class Card {
    private static final Pattern NAME = Pattern.compile("[^.`]+");

    private final String title;
    private final Clock clock;
    private final List<Source> sources;
    private final List<Derived> derived;
    private final List<Estimate> estimates;
    private final List<Check> checks;
    private final List<Point> points;
    private final List<Remark> remarks;
    private final CardLines lines;

    /** What the seconds of a card's points, notes and figures count from. */
    public enum Clock {
        /** The first sample of the first source. */
        ELAPSED,
        /** The zero of that source's own clock, as {@code sortie info} shows it. */
        SOURCE
    }

    Card(
            String title,
            Clock clock,
            List<Source> sources,
            List<Derived> derived,
            List<Estimate> estimates,
            List<Check> checks,
            List<Point> points,
            List<Remark> remarks,
            CardLines lines) {
        this.title = title;
        this.clock = clock;
        this.sources =
                sources.stream().sorted(Comparator.comparing(Source::isVideo)).toList();
        this.derived = List.copyOf(derived);
        this.estimates = List.copyOf(estimates);
        this.checks = List.copyOf(checks);
        this.points = List.copyOf(points);
        this.remarks = List.copyOf(remarks);
        this.lines = lines;
        Set<String> seen = new HashSet<>();
        for (String name : takenNames()) {
            if (!NAME.matcher(name).matches() || !seen.add(name)) {
                throw lines.locate(
                        name,
                        new BadInputException("'" + name
                                + "' cannot name a source or an estimate: each needs its own name, without dots"));
            }
        }
        videos().forEach(this::checkVideo);
    }

    /** An empty card. */
    public static Card titled(String title) {
        return new Card(
                title, Clock.ELAPSED, List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), CardLines.NONE);
    }

    public String title() {
        return title;
    }

    public Clock clock() {
        return clock;
    }

    /** The first one's clock is the card's. Videos come last, so that none sets the clock. */
    public List<Source> sources() {
        return sources;
    }

    /** The sources that have channels, which are all but the videos. */
    @Internal
    public List<Source> dataSources() {
        return sources.stream().filter(source -> !source.isVideo()).toList();
    }

    @Internal
    public List<Source> videos() {
        return sources.stream().filter(Source::isVideo).toList();
    }

    public List<Derived> derived() {
        return derived;
    }

    public List<Estimate> estimates() {
        return estimates;
    }

    /** The card-wide checks, judged over the whole sortie and at each point. */
    public List<Check> checks() {
        return checks;
    }

    public List<Point> points() {
        return points;
    }

    public List<Remark> remarks() {
        return remarks;
    }

    /** The file it was read from. */
    public Optional<Path> file() {
        return Optional.ofNullable(lines.file());
    }

    /** What may stand before the dot in SOURCE.channel: the sources but for videos, the estimates, and "derived" if there are any. */
    public List<String> names() {
        Stream<String> group = derived.isEmpty() ? Stream.empty() : Stream.of(Derived.GROUP);
        return Stream.concat(
                        Stream.concat(
                                dataSources().stream().map(Source::name),
                                estimates.stream().map(Estimate::name)),
                        group)
                .toList();
    }

    /** Every file or folder it reads, itself included. */
    public List<Path> inputs() {
        Stream<Settings> settings = Stream.concat(
                sources.stream().map(Source::settings),
                estimates.stream().map(estimate -> estimate.create().settings()));
        Stream<Path> named = settings.flatMap(one -> one.parameters().stream()
                .filter(parameter -> parameter.kind() == Parameter.Kind.PATH)
                .flatMap(parameter -> one.find(parameter).stream())
                .map(Path::of)
                .filter(Files::exists));
        return Stream.concat(file().stream(), named).distinct().toList();
    }

    public Card withTitle(String replacement) {
        return new Card(replacement, clock, sources, derived, estimates, checks, points, remarks, lines);
    }

    /** The times of its points and notes stay as they are written. */
    public Card withClock(Clock replacement) {
        return new Card(title, replacement, sources, derived, estimates, checks, points, remarks, lines);
    }

    public Card withSources(List<Source> replacement) {
        return new Card(title, clock, replacement, derived, estimates, checks, points, remarks, lines);
    }

    public Card withDerived(List<Derived> replacement) {
        return new Card(title, clock, sources, replacement, estimates, checks, points, remarks, lines);
    }

    public Card withEstimates(List<Estimate> replacement) {
        return new Card(title, clock, sources, derived, replacement, checks, points, remarks, lines);
    }

    public Card withChecks(List<Check> replacement) {
        return new Card(title, clock, sources, derived, estimates, replacement, points, remarks, lines);
    }

    public Card withPoints(List<Point> replacement) {
        return new Card(title, clock, sources, derived, estimates, checks, replacement, remarks, lines);
    }

    public Card withRemarks(List<Remark> replacement) {
        return new Card(title, clock, sources, derived, estimates, checks, points, replacement, lines);
    }

    /** With a source added, or put in the place of the one with its name. */
    public Card with(Source source) {
        return withSources(replacing(sources, source, Source::name));
    }

    /** With an estimate added, or put in the place of the one with its name. */
    public Card with(Estimate estimate) {
        return withEstimates(replacing(estimates, estimate, Estimate::name));
    }

    /** With a derived channel added, or put in the place of the one with its name. */
    public Card with(Derived channel) {
        return withDerived(replacing(derived, channel, Derived::name));
    }

    public Card with(Check check) {
        return withChecks(Stream.concat(checks.stream(), Stream.of(check)).toList());
    }

    public Card with(Point point) {
        return withPoints(Stream.concat(points.stream(), Stream.of(point)).toList());
    }

    public Card with(Remark remark) {
        return withRemarks(Stream.concat(remarks.stream(), Stream.of(remark)).toList());
    }

    /** With each check replaced, those of its points too. */
    @Internal
    public Card withEachCheck(UnaryOperator<Check> change) {
        return withChecks(checks.stream().map(change).toList())
                .withPoints(points.stream()
                        .map(point -> point.withChecks(
                                point.checks().stream().map(change).toList()))
                        .toList());
    }

    /** A name that this card does not use yet and that expressions take unquoted, made from any text such as a file's name. */
    public String freeName(String wanted) {
        String plain = wanted.replaceFirst("(?<=.)\\..*", "")
                .replaceAll("[^\\p{L}\\p{N}]+", "_")
                .replaceAll("^_|_$", "");
        String stem = plain.matches("\\p{L}.*") && !plain.equals(Derived.GROUP) ? plain : "source" + plain;
        return Spelling.unused(stem, "_", takenNames());
    }

    @Internal
    public CardLines lines() {
        return lines;
    }

    /** Cards that say the same are equal, wherever they were read from. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Card that && content().equals(that.content());
    }

    @Override
    public int hashCode() {
        return content().hashCode();
    }

    @Override
    public String toString() {
        return content().toString();
    }

    /** Its {@link #names}, and its videos'. */
    @Internal
    public List<String> takenNames() {
        return Stream.concat(names().stream(), videos().stream().map(Source::name))
                .toList();
    }

    private void checkVideo(Source video) {
        for (Parameter key : Source.PARAMETERS) {
            Optional<String> mistake = video.mistakeInVideo(key);
            if (mistake.isPresent()) {
                throw lines.locate(List.of(video, key.name()), new BadInputException(mistake.get()));
            }
        }
        if (dataSources().isEmpty()) {
            throw lines.locate(
                    video.name(),
                    new BadInputException("a video follows the clock of a recording or a link, and the card has none"));
        }
    }

    private List<Object> content() {
        return List.of(title, clock, sources, derived, estimates, checks, points, remarks);
    }

    private static <T> List<T> replacing(List<T> items, T item, Function<T, String> name) {
        Map<String, T> byName = new LinkedHashMap<>();
        Stream.concat(items.stream(), Stream.of(item)).forEach(each -> byName.put(name.apply(each), each));
        return List.copyOf(byName.values());
    }
}
