package io.sortie.sim;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Event;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.Spelling;
import io.sortie.format.OutputFile;
import io.sortie.format.toml.TomlText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A flown {@link Scenario}: what each device recorded, and the test points. */
public final class Simulation {
    static final String POINTS_FILE = "points.toml";

    private final Map<Device, Recording> recordings;
    private final List<Event> points;
    private final List<Note> notes;
    private final double duration;
    private final List<Path> inputs;

    Simulation(
            Map<Device, Recording> recordings,
            List<Event> points,
            List<Note> notes,
            double duration,
            List<Path> inputs) {
        this.recordings = recordings;
        this.points = List.copyOf(points);
        this.notes = List.copyOf(notes);
        this.duration = duration;
        this.inputs = inputs;
    }

    /** The devices' names, in the scenario's order. */
    public List<String> devices() {
        return recordings.keySet().stream().map(Device::name).toList();
    }

    /** What a device measured, before its format has rounded or dropped any of it. It is named for the device's file. */
    public Recording recording(String device) {
        return recordings.entrySet().stream()
                .filter(entry -> entry.getKey().name().equals(device))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("no device '" + device + "'; " + Spelling.hint(device, devices())));
    }

    /** The named legs, in seconds into the flight. */
    public List<Event> points() {
        return points;
    }

    /** Where the aircraft could not do what a leg asked, and what a file's format leaves out. */
    public List<Note> notes() {
        return notes;
    }

    /** In seconds. */
    public double duration() {
        return duration;
    }

    /** Writes each device's file, and the test points as a card spells them if there are any. Gives the files. */
    public List<Path> write(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(folder + ": this is a file; name a folder");
        }
        List<Path> files = new ArrayList<>();
        recordings.forEach((device, recording) -> {
            if (recording.isEmpty()) {
                throw new BadInputException(
                        device.place() + ": this device takes no sample; fly longer, or raise its rate");
            }
            files.add(folder.resolve(device.file()));
        });
        if (!points.isEmpty()) {
            files.add(folder.resolve(POINTS_FILE));
        }
        files.forEach(file -> OutputFile.refuseToReplace(file, inputs));
        recordings.forEach((device, recording) -> device.write(recording, folder));
        if (!points.isEmpty()) {
            OutputFile.write(folder.resolve(POINTS_FILE), pointsAsToml());
        }
        return List.copyOf(files);
    }

    private String pointsAsToml() {
        return points.stream()
                .map(point -> "\n[[point]]\nname = " + TomlText.quote(point.text())
                        + "\nstart = " + Decimals.fixed(point.span().start(), 2)
                        + "\nend = " + Decimals.fixed(point.span().end(), 2) + "\n")
                .collect(Collectors.joining("", "# The test points of a simulated flight, for its card.\n", ""));
    }
}
