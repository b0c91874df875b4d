package io.sortie.sim.sensor;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.format.toml.TomlText;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.ScenarioTable;
import io.sortie.sim.dynamics.TrueState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Instruments that share a mount, a clock and a file.
 *
 * @param mount from the device's axes to those of what carries it
 * @param position from the centre of gravity, in metres along the airframe's axes; zero on the head
 * @param clockError seconds by which its clock is ahead
 */
public record Device(
        String name,
        DeviceFile file,
        Carrier carrier,
        Rotation mount,
        Vector3 position,
        double clockError,
        List<Instrument> instruments) {

    enum Carrier {
        AIRFRAME,
        HEAD
    }

    public static Device read(String name, ScenarioTable table, boolean withHead) {
        String format = table.parsed("format", DeviceFile::writable).orElse(DeviceFile.CSV);
        Vector3 mount = table.vector("mount", Units.DEGREE, 360);
        Device device = new Device(
                name,
                new DeviceFile(table.text("file").orElse(name + "." + format), format, table.place()),
                table.choice("on", Carrier.class).orElse(Carrier.AIRFRAME),
                Rotation.ofEuler(mount.x(), mount.y(), mount.z()),
                table.vector("position", Units.METRE, 50),
                table.number("clock_error", Units.SECOND, 0, -86_400, 86_400),
                Instrument.readAll(table, withHead));
        table.finish();
        device.check(table, withHead);
        return device;
    }

    private void check(ScenarioTable table, boolean withHead) {
        file.check(table);
        if (carrier == Carrier.HEAD && !withHead) {
            throw table.error("on", "the scenario has no head; add a [head] table");
        }
        if (carrier == Carrier.HEAD && position.norm() > 0) {
            throw table.error("position", "a device on the head moves with it; give 'seat' and 'neck' in [head]");
        }
        if (instruments.isEmpty()) {
            throw new BadInputException(table.place() + ": this device has no sensor; add a table such as [device."
                    + TomlText.key(name) + ".gps]");
        }
        Map<Channel, String> givers = new HashMap<>();
        for (Instrument instrument : instruments) {
            for (Channel channel : instrument.channels()) {
                String other = givers.put(channel, instrument.kind());
                if (other != null) {
                    throw table.error(
                            instrument.kind(),
                            "both " + other + " and " + instrument.kind() + " give '" + channel
                                    + "'; list 'channels' for one of them, or move it to another device");
                }
            }
        }
    }

    /**
     * Switches it on for one flight. The result takes the truth before and after each step.
     *
     * @param start the flight's, in Unix seconds
     * @param noise the whole simulation's
     */
    public BiConsumer<TrueState, TrueState> start(double start, HeadMotion.Scan scan, Noise noise, SampleSink out) {
        List<InstrumentRun> running = new ArrayList<>();
        for (Instrument instrument : instruments) {
            // Each instrument has its own copy of the one head, because they sample it out of step.
            HeadMotion head = new HeadMotion(scan, noise.of("head"));
            Noise own = noise.of("device").of(name).of(instrument.kind());
            running.add(new InstrumentRun(this, instrument, start, head, own, out));
        }
        return (before, after) -> running.forEach(each -> each.observe(before, after));
    }
}
