package io.sortie.sim;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Event;
import io.sortie.data.Note;
import io.sortie.data.Recording;
import io.sortie.data.RecordingBuilder;
import io.sortie.data.Span;
import io.sortie.data.Units;
import io.sortie.format.toml.TomlSection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A flight to simulate and the devices that record it, as docs/simulator.md describes. The same scenario and seed give
 * the same recordings.
 *
 * <pre>{@code
 * Simulation flight = Scenario.read(path).run();
 * Recording truth = flight.recording("truth");
 * }</pre>
 */
public final class Scenario {
    private static final int VERSION = 1;
    private static final String USUAL_DEVICES = "[device.truth.truth]\n[device.gps.gps]";

    private final Optional<Path> file;
    private final long seed;
    private final Aircraft aircraft;
    private final Site site;
    private final Weather.Wind wind;
    private final Optional<Head.Scan> scan;
    private final List<Leg> legs = new ArrayList<>();
    private final List<Device> devices = new ArrayList<>();

    private Scenario(TomlSection top, Optional<Path> file) {
        this.file = file;
        top.version(VERSION);
        top.allowOnly("version", "seed", "start", "aircraft", "wind", "head", "leg", "device");
        Keys keys = new Keys(top);
        seed = keys.parsed("seed", Scenario::wholeNumber).orElse(1L);
        aircraft = keys.tableOrDefaults("aircraft", Aircraft::read);
        site = keys.tableOrDefaults("start", Site::read);
        wind = keys.tableOrDefaults("wind", Weather.Wind::read);
        scan = keys.table("head", Head.Scan::read);
        double slowest = aircraft.speedAt(Aircraft.HIGHEST_ALPHA);
        if (!site.isOnGround() && site.speed() < slowest) {
            throw top.error(
                    "start",
                    "this aircraft stalls below " + Decimals.fixed(Units.KNOT.fromSi(slowest), 0)
                            + " kt; start with a higher speed, or on the ground with speed = 0");
        }
        readLegs(top);
        readDevices(top.namedSections("device").isEmpty() ? TomlSection.parse(USUAL_DEVICES, top.place()) : top);
    }

    /** Reads a scenario file, or throws a {@link BadInputException} that gives the line of the mistake. */
    public static Scenario read(Path file) {
        return new Scenario(TomlSection.read(file), Optional.of(file));
    }

    /** As {@link #read}, from text; {@code name} is what messages call it. */
    public static Scenario parse(String text, String name) {
        return new Scenario(TomlSection.parse(text, name), Optional.empty());
    }

    /** Flies it with its own seed. */
    public Simulation run() {
        return run(seed);
    }

    /** Flies it with other gusts, pilot errors and sensor noise. A leg that cannot be flown is a {@link BadInputException}. */
    public Simulation run(long otherSeed) {
        Noise noise = new Noise(otherSeed);
        Map<Device, RecordingBuilder> builders = new LinkedHashMap<>();
        List<Recorder> recorders = new ArrayList<>();
        for (Device device : devices) {
            RecordingBuilder builder = new RecordingBuilder(device.file());
            builders.put(device, builder);
            for (Instrument instrument : device.instruments()) {
                // Each instrument has its own copy of the one head, because they sample it out of step.
                Head head = new Head(scan.orElse(Head.Scan.NONE), noise.of("head"));
                Noise own = noise.of("device").of(device.name()).of(instrument.kind());
                recorders.add(new Recorder(device, instrument, site.time(), head, own, builder));
            }
        }
        Flight flight = new Flight(aircraft, site, wind, noise);
        List<Event> points = new ArrayList<>();
        for (Leg leg : legs) {
            double start = flight.time();
            flight.fly(leg, (before, after) -> recorders.forEach(recorder -> recorder.observe(before, after)));
            addPoint(points, leg.name(), new Span(start, flight.time()));
        }
        Map<Device, Recording> recordings = new LinkedHashMap<>();
        builders.forEach((device, builder) -> recordings.put(device, builder.build()));
        List<Note> notes = new ArrayList<>(flight.notes());
        recordings.forEach((device, recording) -> notes.addAll(device.losses(recording)));
        return new Simulation(
                recordings, points, notes, flight.time(), file.stream().toList());
    }

    /** Legs in a row with one name are one test point. */
    private static void addPoint(List<Event> points, String name, Span span) {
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

    private void readLegs(TomlSection top) {
        Leg.Before before = new Leg.Before(site.isOnGround(), site.speed(), wind.turbulence(), 1);
        for (TomlSection section : top.sections("leg")) {
            Leg leg = Leg.read(new Keys(section), before, aircraft);
            legs.add(leg);
            before = leg.after();
        }
        if (legs.isEmpty()) {
            throw top.error("leg", "there is nothing to fly; add a [[leg]] with a 'duration'");
        }
    }

    private void readDevices(TomlSection top) {
        Set<String> files = new HashSet<>(Set.of(Simulation.POINTS_FILE));
        top.namedSections("device").forEach((name, section) -> {
            Device device = Device.read(name, new Keys(section), scan.isPresent());
            if (!files.add(device.file().toLowerCase(Locale.ROOT))) {
                throw section.error("file", "'" + device.file() + "' is written twice; choose another 'file'");
            }
            devices.add(device);
        });
    }

    private static long wholeNumber(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new BadInputException("'seed' is a whole number, not '" + text + "'", e);
        }
    }
}
