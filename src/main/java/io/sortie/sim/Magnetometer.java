package io.sortie.sim;

import static io.sortie.data.Channels.MAG;

import io.sortie.data.Channel;
import io.sortie.data.Units;
import io.sortie.geometry.Vector3;
import java.util.List;

/** A three-axis magnetometer, with a hard-iron offset as its bias. */
record Magnetometer(double sigma, Vector3 bias) implements Sensor {
    static Magnetometer read(Keys keys) {
        return new Magnetometer(
                keys.number("noise", Units.MICROTESLA, 0.5, 0, 100), keys.vector("bias", Units.MICROTESLA, 1000));
    }

    @Override
    public List<Channel> channels() {
        return MAG;
    }

    @Override
    public Sampler start(Noise noise) {
        return (moment, out) -> out.put(MAG, moment.magneticField().plus(bias).plus(noise.vector(sigma)));
    }
}
