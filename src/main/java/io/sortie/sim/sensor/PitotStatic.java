package io.sortie.sim.sensor;

import static io.sortie.data.Channels.BARO_ALTITUDE;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.OAT;
import static io.sortie.data.Channels.STATIC_PRESSURE;
import static io.sortie.data.Channels.TAS;

import io.sortie.data.Channel;
import io.sortie.data.Units;
import io.sortie.sim.dynamics.Air;
import io.sortie.sim.dynamics.Lag;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.ScenarioTable;
import io.sortie.sim.dynamics.TrueState;
import java.util.List;

/**
 * A pitot-static system with a thermometer.
 *
 * @param speedBias the position error in indicated airspeed
 */
record PitotStatic(double speedNoise, double speedBias, double altitudeNoise, double lag) implements Sensor {
    static final List<Channel> CHANNELS = List.of(IAS, TAS, BARO_ALTITUDE, STATIC_PRESSURE, OAT);

    static PitotStatic read(ScenarioTable table) {
        return new PitotStatic(
                table.number("speed_noise", Units.KNOT, 0.2, 0, 20),
                table.number("speed_bias", Units.KNOT, 0, -30, 30),
                table.number("altitude_noise", Units.METRE, 0.3, 0, 100),
                table.number("lag", Units.SECOND, 0, 0, 10));
    }

    @Override
    public Sampler start(Noise noise) {
        Lag pitot = new Lag(lag);
        Lag port = new Lag(lag);
        return (input, out) -> {
            TrueState truth = input.truth();
            double indicated = pitot.next(truth.air().indicated(truth.flow().speed()), input.step());
            double speed = Math.max(0, indicated + speedBias + noise.normal(speedNoise));
            double altitude = port.next(truth.body().altitude(), input.step()) + noise.normal(altitudeNoise);
            Air air = Air.at(altitude);
            out.put(IAS, speed);
            out.put(TAS, air.trueAirspeed(speed));
            out.put(BARO_ALTITUDE, altitude);
            out.put(STATIC_PRESSURE, air.pressure());
            out.put(OAT, truth.air().temperature());
        };
    }
}
