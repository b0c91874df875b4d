package io.sortie.format.phone;

import io.sortie.data.Note;
import io.sortie.data.SampleSink;
import io.sortie.format.text.Cells;
import io.sortie.format.text.Header;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Reads one CSV of a Sensor Logger export. */
final class SensorTable {
    private static final double NANOS_PER_SECOND = 1e9;

    private final SensorRecords records;
    private final SampleSink notes;
    private String sensor;
    private List<String> fields = List.of();
    private int time = -1;

    /** With the name {@link SensorMapper#UNNAMED}, the sensor is told from its columns where they show it. */
    SensorTable(SensorRecords records, String sensor, SampleSink notes) {
        this.records = records;
        this.sensor = sensor;
        this.notes = notes;
    }

    static boolean isOne(Header header) {
        return TableApp.has(header, "time", SensorRecords.ELAPSED);
    }

    Consumer<Cells> rowsUnder(Header header) {
        fields = header.names().stream()
                .map(name -> name.toLowerCase(Locale.ROOT).replace(" ", ""))
                .toList();
        time = header.indexOf("time");
        if (sensor.equals(SensorMapper.UNNAMED)) {
            Map.of("latitude", SensorRecords.LOCATION, "qw", "orientation", "pressure", "barometer").entrySet().stream()
                    .filter(entry -> fields.contains(entry.getKey()))
                    .map(Map.Entry::getValue)
                    .min(Comparator.naturalOrder())
                    .ifPresent(name -> sensor = name);
        }
        return this::row;
    }

    private void row(Cells row) {
        double seconds = seconds(row);
        if (!Double.isFinite(seconds)) {
            notes.note(Note.skipped("row with no time", sensor + " " + row.place()));
            return;
        }
        for (int i = 0; i < fields.size(); i++) {
            if (sensor.equals("annotation") && fields.get(i).equals("text")) {
                records.annotate(seconds, row.text(i));
            } else if (i != time) {
                records.add(sensor, fields.get(i), seconds, row.number(i));
                if (Double.isNaN(row.number(i)) && !row.isMissing(i) && SensorMapper.KNOWN.contains(sensor)) {
                    notes.note(Note.skipped("cell that is no number", sensor + " " + row.place()));
                }
            }
        }
    }

    /** A spreadsheet rounds the nineteen digits of a time to six, but leaves the elapsed seconds whole. */
    private double seconds(Cells row) {
        double stamp = row.number(time) / NANOS_PER_SECOND;
        String text = row.text(time);
        if (text.length() > 16 || !text.toUpperCase(Locale.ROOT).contains("E")) {
            return stamp;
        }
        double elapsed = row.number(fields.indexOf(SensorRecords.ELAPSED));
        return records.start(stamp - elapsed, notes) + elapsed;
    }
}
