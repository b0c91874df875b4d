package io.sortie.sim;

import io.sortie.data.BadInputException;
import io.sortie.data.Event;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Span;
import io.sortie.data.Spelling;
import io.sortie.format.OutputFile;
import io.sortie.format.toml.TomlWriter;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.TrueState;
import io.sortie.sim.guidance.Flight;
import io.sortie.sim.guidance.Leg;
import io.sortie.sim.sensor.Device;
import io.sortie.sim.sensor.HeadMotion;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** A flown {@link Scenario}: what each device recorded, and the test points. */
public final class Simulation {
    static final String POINTS_FILE = "points.toml";

    private final Map<Device, Recording> recordings = new LinkedHashMap<>();
    private final List<Event> points = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();
    private final double duration;
    private final List<Path> inputs;

    Simulation(Scenario scenario, Noise noise) {
        Map<Device, RecordingBuilder> builders = new LinkedHashMap<>();
        List<BiConsumer<TrueState, TrueState>> observers = new ArrayList<>();
        for (Device device : scenario.devices) {
            RecordingBuilder builder = new RecordingBuilder(device.file().name());
            builders.put(device, builder);
            observers.add(
                    device.start(scenario.site.time(), scenario.scan.orElse(HeadMotion.Scan.NONE), noise, builder));
        }
        Flight flight = new Flight(scenario.aircraft, scenario.site, scenario.wind, noise, notes::add);
        for (Leg leg : scenario.legs) {
            double start = flight.time();
            flight.fly(leg, (before, after) -> observers.forEach(each -> each.accept(before, after)));
            addPoint(leg.name(), new Span(start, flight.time()));
        }
        builders.forEach((device, builder) -> recordings.put(device, builder.build()));
        recordings.forEach((device, recording) -> notes.addAll(device.file().losses(recording)));
        duration = flight.time();
        inputs = scenario.file.stream().toList();
    }

    /** The devices' names, in the scenario's order. */
    public List<String> devices() {
        return recordings.keySet().stream().map(Device::name).toList();
    }

    /**
     * What a device measured, before its format has rounded or dropped any of it. It is named for the device's file.
     * Values are SI, and times are Unix seconds on the device's own clock.
     *
     * @throws BadInputException when the scenario has no such device
     */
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
        return List.copyOf(points);
    }

    /** Where the aircraft could not do what a leg asked, and what a file's format leaves out. */
    public List<Note> notes() {
        return List.copyOf(notes);
    }

    /** In seconds. */
    public double duration() {
        return duration;
    }

    /**
     * Writes each device's file, and the test points as a card spells them if there are any.
     *
     * @return the files, which replace any of the same names
     * @throws BadInputException when a device took no sample, or a file cannot be written or is the scenario itself
     */
    public List<Path> write(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(folder + ": this is a file; name a folder");
        }
        List<Path> files = new ArrayList<>();
        recordings.forEach((device, recording) -> {
            if (recording.isEmpty()) {
                throw new BadInputException(
                        device.file().place() + ": this device takes no sample; fly longer, or raise its rate");
            }
            files.add(folder.resolve(device.file().name()));
        });
        if (!points.isEmpty()) {
            files.add(folder.resolve(POINTS_FILE));
        }
        files.forEach(file -> OutputFile.refuseToReplace(file, inputs));
        recordings.forEach((device, recording) -> device.file().write(recording, folder));
        if (!points.isEmpty()) {
            OutputFile.write(folder.resolve(POINTS_FILE), pointsAsToml());
        }
        return List.copyOf(files);
    }

    /** Legs in a row with one name are one test point. */
    private void addPoint(String name, Span span) {
        if (name.isEmpty() || span.start() == span.end()) {
            return;
        }
        int last = points.size() - 1;
        boolean continues = last >= 0
                && points.get(last).text().equals(name)
                && points.get(last).span().end() == span.start();
        points.add(new Event(
                Event.Kind.POINT, continues ? points.remove(last).span().union(span) : span, name));
    }

    private String pointsAsToml() {
        TomlWriter toml = new TomlWriter();
        for (Event point : points) {
            toml.entry("point").text("name", point.text());
            toml.fixed("start", point.span().start(), 2)
                    .fixed("end", point.span().end(), 2);
        }
        return "# The test points of a simulated flight, for its card.\n" + toml;
    }
}
