package io.sortie.sim.sensor;

import io.sortie.data.Channel;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.Noise;
import java.util.List;

/** A model of one instrument. It holds only settings; {@link #start} makes the state of one run. */
interface Sensor {

    Sampler start(Noise noise);

    /** Takes one sample, in time order. */
    @FunctionalInterface
    interface Sampler {
        void sample(SensorInput input, Output out);
    }

    /** Takes the SI values of one sample. */
    @FunctionalInterface
    interface Output {
        void put(Channel channel, double value);

        default void put(List<Channel> axes, Vector3 value) {
            put(axes.get(0), value.x());
            put(axes.get(1), value.y());
            put(axes.get(2), value.z());
        }

        default void put(List<Channel> axes, EulerAngles value) {
            put(axes, new Vector3(value.roll(), value.pitch(), value.yaw()));
        }
    }
}
