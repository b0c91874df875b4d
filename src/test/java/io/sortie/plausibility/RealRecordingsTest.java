package io.sortie.plausibility;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.Needs;
import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.format.ReadOptions;
import io.sortie.format.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RealRecordingsTest {
    /** The files that are not sound, and the channels that must be named in each. */
    private static final Map<String, List<String>> FAULTY = Map.of("foreflight.kml", List.of("roll", "pitch"));

    private static final int PARTS = 6;

    @Test
    void noSoundRecordingDrawsAWarning() throws IOException {
        Path root = Needs.realData("garmin").getParent();
        List<Path> files;
        try (Stream<Path> all = Files.walk(root, 2)) {
            files = all.filter(file -> root.relativize(file).getNameCount() == 2)
                    .sorted()
                    .toList();
        }
        int read = 0;
        for (Path file : files) {
            Optional<Recording> recording = open(file);
            List<String> faults = FAULTY.get(file.getFileName().toString());
            if (recording.isPresent() && faults != null) {
                assertThat(check(recording.get())).extracting(Finding::subject).isEqualTo(faults);
            } else if (recording.isPresent()) {
                assertThat(inPartsAndWhole(recording.get())).as("%s", file).isEmpty();
                read++;
            }
        }
        assertThat(read).isGreaterThan(70);
    }

    @Test
    void norDoSensorsBesideTheirReference() {
        for (String name : List.of("motion/car", "motion/drone", "motion/gulfstream")) {
            assertThat(inPartsAndWhole(real(name + "-sensors.csv.gz").combinedWith(real(name + "-truth.csv.gz"))))
                    .as(name)
                    .isEmpty();
        }
        assertThat(inPartsAndWhole(thor())).isEmpty();
    }

    @Test
    void faultsAreFoundInRealFlights() {
        Recording garmin = real("garmin/g1000-c172-training.csv");
        for (Recording flight : List.of(garmin, thor())) {
            assertThat(cures(Spoiled.scaled(flight, -1, ROLL))).containsExactly("roll = -roll");
            assertThat(cures(Spoiled.scaled(flight, -1, PITCH))).containsExactly("pitch = -pitch");
            assertThat(cures(Spoiled.clocked(flight, 1000))).containsExactly("time = 0.001 * time");
            assertThat(cures(Spoiled.scaled(flight, 1 / 0.3048, ALTITUDE)))
                    .containsExactly("altitude = 0.3048 * altitude");
        }
    }

    /** As a live run would see it grow, and as if it had begun late. */
    private static List<String> inPartsAndWhole(Recording recording) {
        List<Finding> all = new ArrayList<>();
        Span span = recording.span();
        double part = span.duration() / PARTS;
        for (int i = 1; i <= PARTS; i++) {
            double end = span.start() + i * part;
            all.addAll(check(recording.within(new Span(span.start(), end))));
            all.addAll(check(recording.within(new Span(end - part, end))));
        }
        return all.stream().map(Finding::forCommand).toList();
    }

    private static List<Finding> check(Recording recording) {
        return Plausibility.of(recording, Plausibility.Setup.PLAIN);
    }

    private static List<String> cures(Recording spoiled) {
        return check(spoiled).stream()
                .map(finding -> finding.cure().orElseThrow().value())
                .toList();
    }

    private static Recording thor() {
        return real("uav/thor-sensors.csv").combinedWith(real("uav/thor-onboard.csv"));
    }

    private static Recording real(String name) {
        return Recordings.open(Needs.realData(name), ReadOptions.defaults());
    }

    /** Some files there are no recordings, such as terrain. */
    private static Optional<Recording> open(Path file) {
        try {
            return Optional.of(Recordings.open(file, ReadOptions.defaults()));
        } catch (BadInputException noRecording) {
            return Optional.empty();
        }
    }
}
