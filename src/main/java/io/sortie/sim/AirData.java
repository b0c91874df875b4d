package io.sortie.sim;

import static io.sortie.data.Channels.BARO_ALTITUDE;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.OAT;
import static io.sortie.data.Channels.STATIC_PRESSURE;
import static io.sortie.data.Channels.TAS;

import io.sortie.data.Channel;
import io.sortie.data.Units;
import java.util.List;

/**
 * A pitot-static system with a thermometer.
 *
 * @param speedBias the position error in indicated airspeed
 */
record AirData(double speedNoise, double speedBias, double altitudeNoise, double lag) implements Sensor {
    static AirData read(Keys keys) {
        return new AirData(
                keys.number("speed_noise", Units.KNOT, 0.2, 0, 20),
                keys.number("speed_bias", Units.KNOT, 0, -30, 30),
                keys.number("altitude_noise", Units.METRE, 0.3, 0, 100),
                keys.number("lag", Units.SECOND, 0, 0, 10));
    }

    @Override
    public List<Channel> channels() {
        return List.of(IAS, TAS, BARO_ALTITUDE, STATIC_PRESSURE, OAT);
    }

    @Override
    public Sampler start(Noise noise) {
        Lag pitot = new Lag(lag);
        Lag port = new Lag(lag);
        return (moment, out) -> {
            Truth truth = moment.truth();
            double indicated = pitot.next(truth.air().indicated(truth.flow().speed()), moment.step());
            double speed = Math.max(0, indicated + speedBias + noise.normal(speedNoise));
            double altitude = port.next(truth.body().altitude(), moment.step()) + noise.normal(altitudeNoise);
            Air air = Air.at(altitude);
            out.put(IAS, speed);
            out.put(TAS, air.trueAirspeed(speed));
            out.put(BARO_ALTITUDE, altitude);
            out.put(STATIC_PRESSURE, air.pressure());
            out.put(OAT, truth.air().temperature());
        };
    }
}
