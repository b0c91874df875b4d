package io.sortie.sim.sensor;

import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.BETA;

import io.sortie.data.Channel;
import io.sortie.data.Units;
import io.sortie.geometry.Vector3;
import io.sortie.sim.dynamics.Airflow;
import io.sortie.sim.dynamics.Lag;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.ScenarioTable;
import io.sortie.sim.dynamics.TrueState;
import java.util.List;

/**
 * Angle-of-attack and sideslip vanes on a boom.
 *
 * @param arm metres ahead of the centre of gravity
 * @param upwash the α vane's reading per unit of true α
 */
record Vanes(double sigma, double lag, double arm, double upwash, double alphaBias, double betaBias) implements Sensor {
    static final List<Channel> CHANNELS = List.of(ALPHA, BETA);

    static Vanes read(ScenarioTable table) {
        return new Vanes(
                table.number("noise", Units.DEGREE, 0.05, 0, 10),
                table.number("lag", Units.SECOND, 0, 0, 10),
                table.number("arm", Units.METRE, 0, -50, 50),
                table.number("alpha_scale", Units.NONE, 1, 0.5, 3),
                table.number("alpha_bias", Units.DEGREE, 0, -20, 20),
                table.number("beta_bias", Units.DEGREE, 0, -20, 20));
    }

    @Override
    public Sampler start(Noise noise) {
        Lag alphaVane = new Lag(lag);
        Lag betaVane = new Lag(lag);
        return (input, out) -> {
            TrueState truth = input.truth();
            Vector3 swing = truth.body().rate().cross(Vector3.X.times(arm));
            Airflow flow = Airflow.of(
                    truth.body().airVelocity(truth.wind().plus(truth.gust())).plus(swing));
            double alpha = alphaVane.next(flow.alpha(), input.step());
            double beta = betaVane.next(flow.beta(), input.step());
            if (flow.hasAngles()) {
                out.put(ALPHA, upwash * alpha + alphaBias + noise.normal(sigma));
                out.put(BETA, beta + betaBias + noise.normal(sigma));
            }
        };
    }
}
