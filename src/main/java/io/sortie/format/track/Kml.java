package io.sortie.format.track;

import io.sortie.data.RecordingBuilder;
import io.sortie.data.SampleSink;
import io.sortie.format.xml.Xml;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The gx:Tracks of a KML file or, where it has none, its placemarks that have a time and a point. */
final class Kml extends XmlTracks {
    private final List<KmlTrack> tracks = new ArrayList<>();

    /** The timed placemarks of each folder. */
    private final List<KmlTrack> folders = new ArrayList<>(List.of(new KmlTrack()));

    private @Nullable KmlTrack open;
    private DoubleStream.@Nullable Builder array;
    private String sharedMode = "";
    private String markMode = "";
    private double markTime = Double.NaN;
    private @Nullable String markPoint;

    Kml(SampleSink sink) {
        super(sink);
    }

    @Override
    void element(Xml xml) {
        if (xml.isStart()) {
            start(xml);
        } else if (xml.name().equals("value") && array != null) {
            array.add(Fixes.number(xml.text()));
        } else if (xml.name().equals("SimpleArrayData")) {
            array = null;
        } else if (open != null) {
            inTrack(xml, open);
        } else {
            inPlacemark(xml);
        }
    }

    @Override
    void end() {
        tracks.forEach(this::keep);
        for (KmlTrack folder : hasTracks() ? List.<KmlTrack>of() : folders) {
            keep(folder);
        }
    }

    @Override
    String whyEmpty() {
        return tracks.stream().anyMatch(KmlTrack::isUnpaired)
                ? "its track has not as many times as places, so they cannot be paired; export it again"
                : "it has places but no times, as a drawn path or a plan has none; export the flight as a track with times, or as GPX";
    }

    private void keep(KmlTrack track) {
        RecordingBuilder recording = new RecordingBuilder("");
        track.write(recording, once);
        keep(recording);
    }

    private void start(Xml xml) {
        switch (xml.name()) {
            case "Track" -> {
                open = added(tracks);
                open.altitudeMode = sharedMode;
            }
            case "SimpleArrayData" -> {
                // ForeFlight writes a track's arrays after it, not inside it.
                if (!tracks.isEmpty()) {
                    array = tracks.get(tracks.size() - 1).array(xml.attribute("name"));
                }
            }
            case "Placemark" -> {
                sharedMode = "";
                markMode = "";
                markTime = Double.NaN;
                markPoint = null;
            }
            default -> {}
        }
    }

    private void inTrack(Xml xml, KmlTrack track) {
        switch (xml.name()) {
            case "when" -> track.addTime(time(xml.text()));
            case "coord" -> track.addPlace(xml.text());
            case "angles" -> track.addAngles(xml.text());
            case "altitudeMode" -> track.altitudeMode = xml.parent().equals("Track") ? mode(xml) : track.altitudeMode;
            case "Track" -> {
                track.whole = true;
                open = null;
            }
            default -> {}
        }
    }

    private void inPlacemark(Xml xml) {
        KmlTrack folder = folders.get(folders.size() - 1);
        switch (xml.parent() + "/" + xml.name()) {
            case "MultiTrack/altitudeMode" -> sharedMode = mode(xml);
            case "Point/altitudeMode" -> markMode = mode(xml);
            case "Point/coordinates" -> markPoint = xml.text();
            case "TimeStamp/when", "TimeSpan/begin" -> markTime = time(xml.text());
            default -> {
                if (xml.name().equals("Placemark") && markPoint != null && !Double.isNaN(markTime)) {
                    folder.addTime(markTime);
                    folder.addPlace(markPoint);
                    folder.altitudeMode = markMode;
                } else if (xml.name().equals("Folder") && !folder.isEmpty()) {
                    added(folders);
                }
            }
        }
    }

    private static String mode(Xml xml) {
        return xml.text().length() > 100 ? "" : xml.text().strip();
    }

    private static KmlTrack added(List<KmlTrack> list) {
        checkCount(list.size());
        KmlTrack track = new KmlTrack();
        list.add(track);
        return track;
    }
}
