package io.sortie.sim.sensor;

import static io.sortie.data.Channels.MAG;

import io.sortie.data.Units;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.ScenarioTable;

/** A three-axis magnetometer, with a hard-iron offset as its bias. */
record Magnetometer(double sigma, Vector3 bias) implements Sensor {
    static Magnetometer read(ScenarioTable table) {
        return new Magnetometer(
                table.number("noise", Units.MICROTESLA, 0.5, 0, 100), table.vector("bias", Units.MICROTESLA, 1000));
    }

    @Override
    public Sampler start(Noise noise) {
        return (input, out) -> out.put(MAG, input.magneticField().plus(bias).plus(noise.vector(sigma)));
    }
}
