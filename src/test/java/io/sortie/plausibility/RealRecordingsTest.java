package io.sortie.plausibility;

import static io.sortie.data.Channels.ACCEL_X;
import static io.sortie.data.Channels.ACCEL_Y;
import static io.sortie.data.Channels.ACCEL_Z;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.plausibility.Cures.assertCured;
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
    private static final double RADIAN = Math.toRadians(1);
    private static final double KNOTS = 3600 / 1852.0;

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

    @Test
    void eachCureGivesARealFlightBack() {
        Recording garmin = Spoiled.undated(real("garmin/g3x-turns.csv"));
        Recording thor = Spoiled.undated(thor());
        for (Recording flight : List.of(garmin, thor)) {
            Stream.of(
                            Spoiled.scaled(flight, -1, ROLL),
                            Spoiled.scaled(flight, -1, PITCH),
                            Spoiled.clocked(flight, 1000),
                            Spoiled.scaled(flight, 1 / 0.3048, ALTITUDE),
                            Spoiled.scaled(flight, RADIAN, ROLL),
                            Spoiled.scaled(flight, RADIAN, PITCH),
                            Spoiled.scaled(flight, RADIAN, ROLL, PITCH),
                            Spoiled.scaled(flight, RADIAN, HEADING),
                            Spoiled.scaled(flight, RADIAN, LATITUDE, LONGITUDE),
                            Spoiled.swapped(flight, ROLL, PITCH),
                            Spoiled.swapped(flight, LATITUDE, LONGITUDE),
                            Spoiled.changed(flight, HEADING, angle -> angle + Math.PI / 2),
                            Spoiled.scaled(flight, KNOTS, VEL_NORTH, VEL_EAST, VEL_DOWN),
                            Spoiled.scaled(flight, -1, ACCEL_Y, ACCEL_Z))
                    .forEach(spoiled -> assertCured(spoiled, flight));
        }
        assertCured(Spoiled.scaled(thor, -1, ACCEL_X, ACCEL_Y, ACCEL_Z), thor);
        assertCured(Spoiled.scaled(garmin, RADIAN, TRACK), garmin);
        assertCured(Spoiled.changed(garmin, ACCEL_Z, force -> force + 9.80665), garmin);
        assertCured(Spoiled.scaled(Spoiled.clocked(garmin, 1000), KNOTS, GROUND_SPEED), garmin);
        assertCured(Spoiled.scaled(garmin, 60 / 0.3048, CLIMB_RATE), garmin);
    }

    @Test
    void aClockAtDoubleSpeedIsNotTakenForKnots() {
        assertThat(check(Spoiled.clocked(Spoiled.undated(thor()), 2)))
                .singleElement()
                .matches(one ->
                        one.evidence().startsWith("time counts ") && one.cure().isEmpty());
    }

    @Test
    void aDroneCannotTellSwappedAnglesFromSwappedGyros() {
        Recording drone = real("motion/drone-sensors.csv.gz").combinedWith(real("motion/drone-truth.csv.gz"));

        assertThat(check(Spoiled.swapped(drone, ROLL, PITCH)))
                .singleElement()
                .matches(one -> one.subject().equals("roll, pitch, roll_rate, pitch_rate")
                        && one.cure().isEmpty());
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
