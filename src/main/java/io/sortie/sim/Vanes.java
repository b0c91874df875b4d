package io.sortie.sim;

import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.BETA;

import io.sortie.data.Channel;
import io.sortie.data.Units;
import io.sortie.geometry.Vector3;
import java.util.List;

/**
 * Angle-of-attack and sideslip vanes on a boom.
 *
 * @param arm metres ahead of the centre of gravity
 * @param upwash the α vane's reading per unit of true α
 */
record Vanes(double sigma, double lag, double arm, double upwash, double alphaBias, double betaBias) implements Sensor {
    static Vanes read(Keys keys) {
        return new Vanes(
                keys.number("noise", Units.DEGREE, 0.05, 0, 10),
                keys.number("lag", Units.SECOND, 0, 0, 10),
                keys.number("arm", Units.METRE, 0, -50, 50),
                keys.number("alpha_scale", Units.NONE, 1, 0.5, 3),
                keys.number("alpha_bias", Units.DEGREE, 0, -20, 20),
                keys.number("beta_bias", Units.DEGREE, 0, -20, 20));
    }

    @Override
    public List<Channel> channels() {
        return List.of(ALPHA, BETA);
    }

    @Override
    public Sampler start(Noise noise) {
        Lag alphaVane = new Lag(lag);
        Lag betaVane = new Lag(lag);
        return (moment, out) -> {
            Truth truth = moment.truth();
            Vector3 swing = truth.body().rate().cross(Vector3.X.times(arm));
            Flow flow = Flow.of(
                    truth.body().airVelocity(truth.wind().plus(truth.gust())).plus(swing));
            double alpha = alphaVane.next(flow.alpha(), moment.step());
            double beta = betaVane.next(flow.beta(), moment.step());
            if (flow.hasAngles()) {
                out.put(ALPHA, upwash * alpha + alphaBias + noise.normal(sigma));
                out.put(BETA, beta + betaBias + noise.normal(sigma));
            }
        };
    }
}
