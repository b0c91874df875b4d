package io.sortie.estimate.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sortie.Signals;
import io.sortie.data.Channels;
import io.sortie.data.Rows;
import io.sortie.data.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ImuLogTest {
    private static ImuLog logOf(List<Series> series) {
        ImuLog log = new ImuLog(
                List.of(new ImuLog.Sensor(Channels.GYRO, 1), new ImuLog.Sensor(Channels.ACCEL, 1)), 1, note -> {});
        for (Rows row = new Rows(series); row.next(); ) {
            log.add(row);
        }
        return log;
    }

    private static List<Series> sensors(double accelRate, DoubleUnaryOperator gyro, DoubleUnaryOperator accel) {
        return Stream.concat(
                        Channels.GYRO.stream().map(axis -> Signals.sampled(axis, 0, 100, 50, gyro)),
                        Channels.ACCEL.stream().map(axis -> Signals.sampled(axis, 0.003, 100, accelRate, accel)))
                .toList();
    }

    @Test
    void aSlowSensorIsInterpolatedRatherThanHeld() {
        ImuLog log = logOf(sensors(7, time -> 2 * time, time -> 3 * time));
        assertThat(log.mean(0, 10.001, 30.003).x()).isCloseTo(2 * 20.002, within(1e-9));
        assertThat(log.mean(1, 10.001, 30.003).z()).isCloseTo(3 * 20.002, within(1e-9));
    }

    @Test
    void whiteNoiseIsMeasuredFromTheSamples() {
        Random random = new Random(1);
        ImuLog log =
                logOf(sensors(20, time -> Math.sin(time) + 0.1 * random.nextGaussian(), time -> random.nextGaussian()));
        double[] noise = new double[2];
        for (ImuLog.Steps step = log.steps(10, 90); step.next(); ) {
            Arrays.setAll(noise, sensor -> noise[sensor] + step.noise(sensor));
        }
        // The variance of a sum of n samples, each weighted by its step, is n (σ step)².
        assertThat(noise[0]).isCloseTo(4000 * Math.pow(0.1 / 50, 2), withinPercentage(10));
        assertThat(noise[1]).isCloseTo(1600 * Math.pow(1.0 / 20, 2), withinPercentage(10));
    }

    @Test
    void onlyALongSilenceStartsANewStretch() {
        DoubleUnaryOperator brief = time -> time > 20 && time < 20.8 ? Double.NaN : 1;
        assertThat(logOf(sensors(50, time -> 0, brief)).stretchStart()).isEqualTo(0.003);
        DoubleUnaryOperator lengthy = time -> time > 20 && time < 25 ? Double.NaN : 1;
        assertThat(logOf(sensors(50, time -> 0, lengthy)).stretchStart()).isCloseTo(25.003, within(1e-9));
    }
}
