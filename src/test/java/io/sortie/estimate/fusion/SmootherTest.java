package io.sortie.estimate.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.geometry.Matrix;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmootherTest {
    private static final double PROCESS = 0.04;
    private static final double NOISE = 2;
    private static final double PRIOR = 10;

    /** A cart whose speed walks at random, with its position measured each second. */
    private static final class Cart implements Smoother.Pass<double[]> {
        final double[] measured;
        Kalman kalman = new Kalman(2);
        double position;
        double speed;
        int next;

        Cart(double[] measured) {
            this.measured = measured;
            kalman.addNoise(0, 2, PRIOR);
        }

        @Override
        public boolean next() {
            if (next == measured.length) {
                return false;
            }
            Transition transition = new Transition();
            transition.add(0, 1, 1);
            kalman.predict(transition);
            kalman.addNoise(1, PROCESS);
            position += speed;
            kalman.update(new Observation(2, measured[next++] - position).by(0, 1), NOISE);
            double[] errors = kalman.takeErrors();
            position += errors[0];
            speed += errors[1];
            return true;
        }

        @Override
        public Cart copy() {
            Cart copy = new Cart(measured);
            copy.kalman = kalman.copy();
            copy.position = position;
            copy.speed = speed;
            copy.next = next;
            return copy;
        }

        @Override
        public Kalman kalman() {
            return kalman;
        }

        @Override
        public double[] result(Correction correction) {
            double[] errors = correction.errors();
            return new double[] {position + errors[0], speed + errors[1], correction.sigma(0), correction.sigma(1)};
        }
    }

    /** The lengths end inside the first block, exactly on a block, and in a later one. */
    @ParameterizedTest
    @ValueSource(ints = {1, 40, 1000, 2300})
    void equalsTheTextbookRauchTungStriebelRecursion(int length) {
        Random random = new Random(length);
        double[] measured = IntStream.range(0, length)
                .mapToDouble(i -> 20 * Math.sin(i / 30.0) + random.nextGaussian())
                .toArray();
        Matrix f = new Matrix(new double[][] {{1, 1}, {0, 1}});
        Matrix h = new Matrix(new double[][] {{1, 0}});
        Matrix q = Matrix.diag(0, PROCESS);
        Matrix[] x = new Matrix[length];
        Matrix[] p = new Matrix[length];
        for (int i = 0; i < length; i++) {
            Matrix ahead = i == 0 ? h.transpose().scale(0) : f.mult(x[i - 1]);
            Matrix spread = f.mult(i == 0 ? Matrix.diag(PRIOR, PRIOR) : p[i - 1])
                    .mult(f.transpose())
                    .plus(q);
            Matrix gain = spread.mult(h.transpose()).scale(1 / (spread.get(0) + NOISE));
            x[i] = ahead.plus(gain.scale(measured[i] - ahead.get(0)));
            p[i] = spread.minus(gain.mult(h).mult(spread));
        }
        for (int i = length - 2; i >= 0; i--) {
            Matrix spread = f.mult(p[i]).mult(f.transpose()).plus(q);
            Matrix gain = p[i].mult(f.transpose()).mult(spread.invert());
            x[i] = x[i].plus(gain.mult(x[i + 1].minus(f.mult(x[i]))));
            p[i] = p[i].plus(gain.mult(p[i + 1].minus(spread)).mult(gain.transpose()));
        }

        List<double[]> smoothed = Smoother.smooth(new Cart(measured), 2);

        assertThat(smoothed).hasSize(length);
        for (int i = 0; i < length; i++) {
            double[] expected = {x[i].get(0), x[i].get(1), Math.sqrt(p[i].get(0)), Math.sqrt(p[i].get(3))};
            assertThat(smoothed.get(i)).containsExactly(expected, within(1e-9));
        }
    }
}
