package io.sortie.sim;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Units;
import io.sortie.format.toml.TomlSection;
import io.sortie.sim.dynamics.Aircraft;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.ScenarioTable;
import io.sortie.sim.dynamics.Site;
import io.sortie.sim.dynamics.Weather;
import io.sortie.sim.guidance.Leg;
import io.sortie.sim.sensor.Device;
import io.sortie.sim.sensor.HeadMotion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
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

    final Optional<Path> file;
    final Aircraft aircraft;
    final Site site;
    final Weather.Wind wind;
    final Optional<HeadMotion.Scan> scan;
    final List<Leg> legs;
    final List<Device> devices = new ArrayList<>();
    private final long seed;

    private Scenario(TomlSection top, Optional<Path> file) {
        this.file = file;
        top.version(VERSION);
        top.allowOnly("version", "seed", "start", "aircraft", "wind", "head", "leg", "device");
        ScenarioTable table = new ScenarioTable(top);
        seed = table.parsed("seed", Scenario::wholeNumber).orElse(1L);
        aircraft = table.subtableOrDefaults("aircraft", Aircraft::read);
        site = table.subtableOrDefaults("start", Site::read);
        wind = table.subtableOrDefaults("wind", Weather.Wind::read);
        scan = table.subtable("head", HeadMotion.Scan::read);
        double slowest = aircraft.speedAt(Aircraft.HIGHEST_ALPHA);
        if (!site.isOnGround() && site.speed() < slowest) {
            throw top.error(
                    "start",
                    "this aircraft stalls below " + Decimals.fixed(Units.KNOT.fromSi(slowest), 0)
                            + " kt; start with a higher speed, or on the ground with speed = 0");
        }
        legs = Leg.readAll(top, site, wind, aircraft);
        readDevices(top.namedSections("device").isEmpty() ? TomlSection.parse(USUAL_DEVICES, top.place()) : top);
    }

    /**
     * Reads a scenario file.
     *
     * @throws BadInputException with the file and line, for a mistake or a later format version
     */
    public static Scenario read(Path file) {
        return new Scenario(TomlSection.read(file), Optional.of(file));
    }

    /**
     * As {@link #read}, from text; {@code name} is what messages call it.
     *
     * @throws BadInputException with the line of a mistake
     */
    public static Scenario parse(String text, String name) {
        return new Scenario(TomlSection.parse(text, name), Optional.empty());
    }

    /**
     * Flies it with its own seed.
     *
     * @throws BadInputException for a leg that cannot be flown, or a format that holds none of a device's channels
     */
    public Simulation run() {
        return run(seed);
    }

    /**
     * Flies it with other gusts, pilot errors and sensor noise.
     *
     * @throws BadInputException as {@link #run()} does
     */
    public Simulation run(long otherSeed) {
        return new Simulation(this, new Noise(otherSeed));
    }

    private void readDevices(TomlSection top) {
        Set<String> files = new HashSet<>(Set.of(Simulation.POINTS_FILE));
        top.namedSections("device").forEach((name, section) -> {
            Device device = Device.read(name, new ScenarioTable(section), scan.isPresent());
            if (!files.add(device.file().name().toLowerCase(Locale.ROOT))) {
                throw section.error("file", "'" + device.file().name() + "' is written twice; choose another 'file'");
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
