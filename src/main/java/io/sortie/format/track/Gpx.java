package io.sortie.format.track;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.ALTITUDE_ELLIPSOID;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HDOP;
import static io.sortie.data.Channels.SATELLITES;
import static io.sortie.data.Channels.TRACK;

import io.sortie.data.Note;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.format.device.FixAccuracy;
import io.sortie.format.xml.Xml;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The track points of GPX 1.0 and 1.1. Routes and waypoints are plans, and give no samples. */
final class Gpx extends XmlTracks {
    private static final int LONGEST_VALUE_CHARACTERS = 100;

    private final Set<String> extras = new HashSet<>();

    /** The values inside the open point, its extensions' among them. */
    private final Map<String, String> values = new LinkedHashMap<>();

    private RecordingBuilder track = new RecordingBuilder("");
    private boolean inPoint;
    private double latitude;
    private double longitude;
    private String place = "";

    Gpx(SampleSink sink) {
        super(sink);
    }

    @Override
    void element(Xml xml) {
        if (xml.isStart()) {
            start(xml);
        } else if (xml.name().equals("trkpt")) {
            inPoint = false;
            point();
        } else if (inPoint) {
            keepValue(xml.name(), xml.text().strip());
        } else if (xml.name().equals("trk")) {
            end();
        }
    }

    @Override
    void end() {
        keep(track);
        track = new RecordingBuilder("");
    }

    @Override
    String whyEmpty() {
        return "it has no track point with a time and a position, as a route or a plan has none; export the track that was flown";
    }

    private void start(Xml xml) {
        switch (xml.name()) {
            case "gpx" -> {
                if (!xml.attribute("creator").isBlank()) {
                    sink.describe("creator", xml.attribute("creator"));
                }
            }
            case "trkpt" -> {
                inPoint = true;
                values.clear();
                latitude = Fixes.number(xml.attribute("lat"));
                longitude = Fixes.number(xml.attribute("lon"));
                place = xml.place();
            }
            case "wpt", "rtept" ->
                sink.note(Note.skipped("waypoint or point of a route, which is no part of a track", xml.place()));
            // Writers differ on the unit of an attribute such as gte:gps's speed, so it stays a plain number.
            default -> {
                for (String name : inPoint ? xml.attributeNames() : List.<String>of()) {
                    keepValue(xml.name() + "_" + name, xml.attribute(name));
                }
            }
        }
    }

    private void keepValue(String name, String text) {
        if (!text.isBlank() && text.length() <= LONGEST_VALUE_CHARACTERS && values.size() < 10 * Fixes.MOST_EXTRAS) {
            values.putIfAbsent(name, text);
        }
    }

    private void point() {
        double time = time(values.getOrDefault("time", ""));
        if ("none".equals(values.get("fix"))) {
            sink.note(Note.skipped("point with no fix", place));
        } else if (Fixes.add(track, time, latitude, longitude, place)) {
            values.forEach((name, text) -> value(name, time, Fixes.number(text)));
        }
    }

    private void value(String name, double time, double value) {
        if (Double.isNaN(value)) {
            if (name.matches("ele|speed|course")) {
                sink.note(Note.skipped(name + " that is no number", place));
            }
            return;
        }
        switch (name) {
            case "ele" -> elevation(time, value);
            case "speed" -> Fixes.addUnlessNegative(track, GROUND_SPEED, time, Units.METRE_PER_SECOND, value, place);
            case "course" -> Fixes.addUnlessNegative(track, TRACK, time, Units.DEGREE, value, place);
            case "hAcc" ->
                Fixes.addUnlessNegative(track, FixAccuracy.HORIZONTAL_ACCURACY, time, Units.METRE, value, place);
            case "vAcc" ->
                Fixes.addUnlessNegative(track, FixAccuracy.VERTICAL_ACCURACY, time, Units.METRE, value, place);
            case "hdop" -> Fixes.addUnlessNegative(track, HDOP, time, Units.NONE, value, place);
            case "sat" -> Fixes.addUnlessNegative(track, SATELLITES, time, Units.NONE, value, place);
            case "time", "geoidheight", "name", "cmt", "desc", "sym", "type", "src" -> {}
            default -> {
                if (extras.contains(name) || (extras.size() < Fixes.MOST_EXTRAS && extras.add(name))) {
                    track.add(Fixes.plain(name), time, value);
                } else {
                    sink.note(Note.skipped("value beyond the limit of " + Fixes.MOST_EXTRAS + " extensions", place));
                }
            }
        }
    }

    private void elevation(double time, double metres) {
        if ("2d".equals(values.get("fix"))) {
            sink.note(Note.skipped("elevation of a 2D fix", place));
            return;
        }
        double geoid = Fixes.number(values.getOrDefault("geoidheight", ""));
        if (Double.isNaN(geoid)) {
            once.note(
                    Note.assumed(
                            "elevations are above sea level; GPX does not say, and some phones write heights above the ellipsoid"));
        }
        track.add(ALTITUDE, time, metres);
        track.add(ALTITUDE_ELLIPSOID, time, metres + geoid);
    }
}
