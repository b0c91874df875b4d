package io.sortie.format.das;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.data.Unit;
import io.sortie.data.dimension.RecordedUnits;
import io.sortie.format.device.Missing;
import io.sortie.format.text.Cells;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the cells of each row into samples of the planned channels. */
final class ChannelWriter {
    private static final String GEOCENTRIC = "latitude_geocentric";
    private static final Pattern POSITION = Pattern.compile("(-?\\d{1,2}\\.\\d+), ?(-?\\d{1,3}\\.\\d+)");

    private final SampleSink sink;
    private final Source[] sources;
    private final List<int[]> holds;
    private final double[] lastHeld;
    private final AxisAndUnitCheck check;
    private final FixMarkers fixes;
    private final BodyAxes axes;

    /** Where the geocentric latitude is, in a table that has no other; else -1. */
    private final int geocentric;

    private final int altitude;

    /** On a link, a marker is no bad row. */
    private final Note.Kind markerKind;

    private final Tally noFix = new Tally();
    private final Tally noAttitude = new Tally();

    ChannelWriter(TablePlan plan, SampleSink sink, boolean live) {
        this.sink = sink;
        markerKind = live ? Note.Kind.INFO : Note.Kind.SKIPPED;
        List<ColumnPlan.Entry> entries = Stream.concat(plan.columns.entries().stream(), plan.asWritten.stream())
                .toList();
        List<TableColumn> columns =
                entries.stream().map(ColumnPlan.Entry::column).toList();
        boolean positioned =
                columns.stream().anyMatch(column -> column.channel().equals(Channels.LATITUDE));
        sources = entries.stream()
                .map(entry -> new Source(entry, plan, positioned))
                .toArray(Source[]::new);
        List<Channel> channels =
                columns.stream().map(TableColumn::channel).collect(Collectors.toCollection(ArrayList::new));
        altitude = channels.indexOf(Channels.ALTITUDE);
        geocentric = channels.contains(Channels.LATITUDE)
                ? -1
                : IntStream.range(0, channels.size())
                        .filter(at -> channels.get(at).name().equals(GEOCENTRIC)
                                && channels.get(at).isAngle())
                        .findFirst()
                        .orElse(-1);
        channels.addAll(geocentric < 0 ? List.of() : List.of(Channels.LATITUDE));
        List<Integer> indices = columns.stream().map(TableColumn::index).toList();
        int[] quaternion = indices.containsAll(plan.quaternion)
                ? plan.quaternion.stream().mapToInt(indices::indexOf).toArray()
                : new int[0];
        channels.addAll(quaternion.length == 0 ? List.of() : TablePlan.ATTITUDE);
        axes = new BodyAxes(channels, plan.axes, quaternion);
        fixes = new FixMarkers(
                columns,
                plan.sample,
                plan.make.column(plan.headings, plan.make.conventions().fix()),
                plan.usual == UsualNames.ALL);
        RecordedUnits recorded = new RecordedUnits();
        IntStream.range(0, columns.size())
                .forEach(at -> recorded.add(channels().get(at), columns.get(at).unit()));
        recorded.tell(sink);
        holds = IntStream.range(0, entries.size())
                .filter(at -> !entries.get(at).mapping().hold().isEmpty())
                .boxed()
                .collect(Collectors.groupingBy(at -> entries.get(at).mapping().hold()))
                .values()
                .stream()
                .map(group -> group.stream().mapToInt(at -> at).toArray())
                .toList();
        check = new AxisAndUnitCheck(columns, channels());
        lastHeld = new double[sources.length];
        Arrays.fill(lastHeld, Double.NaN);
    }

    /** The columns' channels, then those that are worked out from them. */
    List<Channel> channels() {
        return axes.channels();
    }

    /** Fills in the row's SI values, one for each channel, with NaN for no sample. */
    void read(Cells row, double[] values) {
        for (int at = 0; at < sources.length; at++) {
            values[at] = sources[at].read(row);
        }
        if (fixes.clear(row, values)) {
            noFix.add(row);
        }
        if (geocentric >= 0) {
            values[sources.length] = geodetic(values[geocentric], altitude < 0 ? 0 : Missing.or(values[altitude], 0));
        }
        if (!axes.turn(values)) {
            noAttitude.add(row);
        }
        check.watch(values);
        for (int group = 0; group < holds.size(); group++) {
            dropIfUnchanged(holds.get(group), values);
        }
    }

    /** Notes what only all the rows show. */
    void finish() {
        Stream.of(sources).forEach(Source::noteLosses);
        noFix.note(markerKind, "position that is no fix");
        noAttitude.note(markerKind, "quaternion that is no rotation");
        check.report(sink);
    }

    /** In radians, from a geocentric latitude and a height in metres. */
    private static double geodetic(double geocentric, double height) {
        if (!(Math.abs(geocentric) <= Math.PI / 2) || Double.isInfinite(height)) {
            return Double.NaN;
        }
        double radius = new Geodetic(geocentric, 0, height).toEcef().norm();
        return Geodetic.ofEcef(new Vector3(Math.cos(geocentric), 0, Math.sin(geocentric)).times(radius))
                .latitude();
    }

    private void dropIfUnchanged(int[] group, double[] values) {
        boolean changed = false;
        for (int at : group) {
            changed |= !Double.isNaN(values[at]) && values[at] != lastHeld[at];
        }
        for (int at : group) {
            lastHeld[at] = Double.isNaN(values[at]) ? lastHeld[at] : values[at];
            values[at] = changed ? values[at] : Double.NaN;
        }
    }

    /** Counts the rows at which something happens. */
    private final class Tally {
        private static final int MOST_PLACES = 5;

        private final List<String> places = new ArrayList<>();
        private long count;

        void add(Cells row) {
            if (count++ < MOST_PLACES) {
                places.add(row.place());
            }
        }

        void note(Note.Kind kind, String text) {
            if (count > 0) {
                sink.note(new Note(kind, text, count, places));
            }
        }
    }

    private final class Source {
        private final TableColumn column;
        private final int index;
        private final Unit unit;
        private final double[] polynomial;
        private final double[] missing;

        /** Which number of a cell such as "45.1,7.2" is meant: 1 for a latitude, 2 for a longitude, else 0. */
        private final int halfOfPair;

        private final Tally words = new Tally();
        private final Tally markers = new Tally();
        private boolean numbers;

        Source(ColumnPlan.Entry entry, TablePlan plan, boolean positioned) {
            column = entry.column();
            index = column.index();
            unit = column.unit();
            halfOfPair = 1 + List.of(Channels.LATITUDE, Channels.LONGITUDE).indexOf(column.channel());
            polynomial =
                    entry.mapping().polynomial().stream().mapToDouble(c -> c).toArray();
            List<Double> usual =
                    polynomial.length == 0 && entry.mapping().missing().isEmpty()
                            ? FixMarkers.usualIn(column, plan.sample, positioned)
                            : List.of();
            missing = Stream.of(
                            entry.mapping().missing(), plan.make.conventions().missing(), usual)
                    .flatMap(List::stream)
                    .mapToDouble(c -> c)
                    .toArray();
        }

        double read(Cells row) {
            double value = row.number(index, unit);
            if (Double.isNaN(value) && halfOfPair > 0) {
                Matcher pair = POSITION.matcher(row.text(index));
                value = pair.matches() ? Double.parseDouble(pair.group(halfOfPair)) : value;
            }
            if (Double.isNaN(value)) {
                if (!row.isMissing(index)) {
                    words.add(row);
                }
                return value;
            }
            numbers = true;
            return unit.toSi(polynomial.length + missing.length == 0 ? value : calibrated(value, row));
        }

        private double calibrated(double raw, Cells row) {
            for (double marker : missing) {
                if (raw == marker) {
                    markers.add(row);
                    return Double.NaN;
                }
            }
            double value = polynomial.length == 0 ? raw : 0;
            for (int power = polynomial.length - 1; power >= 0; power--) {
                value = value * raw + polynomial[power];
            }
            return value;
        }

        void noteLosses() {
            String name = column.heading().name();
            if (numbers) {
                words.note(Note.Kind.SKIPPED, "cell of '" + name + "' that is not a number");
            } else if (words.count > 0) {
                sink.note(Note.skipped("column of text", name));
            }
            markers.note(markerKind, "marker for no value in '" + name + "'");
        }
    }
}
