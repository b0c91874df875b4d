package io.sortie.sim;

import static io.sortie.data.Channels.ACCEL;
import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.BETA;
import static io.sortie.data.Channels.GYRO;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEAD_PITCH;
import static io.sortie.data.Channels.HEAD_ROLL;
import static io.sortie.data.Channels.HEAD_YAW;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TAS;
import static io.sortie.data.Channels.VELOCITY;
import static io.sortie.data.Channels.VEL_DOWN;
import static io.sortie.data.Channels.VEL_EAST;
import static io.sortie.data.Channels.VEL_NORTH;
import static io.sortie.data.Units.degrees;
import static io.sortie.data.Units.knots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Channel;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The true channels against each other, by textbook equations that share no code with the simulator. */
class ConsistencyTest {
    private static final List<Channel> ATTITUDE = List.of(ROLL, PITCH, HEADING);
    private static final double STEP = 0.01;
    private static final double G = 9.80665;
    private static final double[] WIND = {0, 20 * 1852.0 / 3600, 0};

    private static final Simulation FLOWN = Flown.fly("""
            start = { latitude = -41, longitude = 179.99, ground = 500, heading = 250, speed = 0 }
            wind = { from = 270, speed = 20, turbulence = "light" }
            head = {}
            leg = [
              { kind = "stand", duration = 2 },
              { kind = "takeoff", climb = 1000 },
              { speed = 100, bank = 60, turn = -400 },
              { climb = 1800, pull = 1, bank = 30, duration = 8 },
              { doublet = "elevator", duration = 8 },
              { doublet = "rudder", sideslip = 5, duration = 10 },
              { heading = 100, altitude = 800, climb = -1000 },
              { kind = "land" },
            ]
            device.head = { on = "head", mount = [10, -20, 30], truth = { rate = 100 } }
            """ + Flown.TRUTH);

    private static final Recording FLIGHT = FLOWN.recording("truth");
    private static final int COUNT = FLIGHT.series(ROLL).size();

    @Test
    void velocityIntegratesToPosition() {
        double[] place = {at(LATITUDE, 0), at(LONGITUDE, 0), at(ALTITUDE, 0)};
        double worst = 0;
        for (int i = 1; i < COUNT; i++) {
            double w = 1 - 0.00669437999014 * Math.pow(Math.sin(place[0]), 2);
            double meridian = 6_335_439.327 / Math.pow(w, 1.5) + place[2];
            double parallel = (6_378_137 / Math.sqrt(w) + place[2]) * Math.cos(place[0]);
            place[0] += STEP * between(VEL_NORTH, i) / meridian;
            place[1] += STEP * between(VEL_EAST, i) / parallel;
            place[2] -= STEP * between(VEL_DOWN, i);
            double north = (place[0] - at(LATITUDE, i)) * meridian;
            double east = Math.IEEEremainder(place[1] - at(LONGITUDE, i), 2 * Math.PI) * parallel;
            worst = Math.max(worst, Math.hypot(Math.hypot(north, east), place[2] - at(ALTITUDE, i)));
        }
        assertThat(worst).isLessThan(0.05);
        assertThat(Arrays.stream(FLIGHT.series(LONGITUDE).values()).min().orElseThrow())
                .as("crosses the date line")
                .isNegative();
    }

    @ParameterizedTest
    @ValueSource(strings = {"truth", "head"})
    void specificForceAndGravityIntegrateToVelocity(String device) {
        Recording flight = FLOWN.recording(device);
        double[] velocity = vector(flight, VELOCITY, 0);
        double worst = 0;
        for (int i = 1; i < COUNT; i++) {
            double[] before = toNed(flight, i - 1, vector(flight, ACCEL, i - 1));
            double[] after = toNed(flight, i, vector(flight, ACCEL, i));
            for (int axis = 0; axis < 3; axis++) {
                velocity[axis] += STEP * ((before[axis] + after[axis]) / 2 + (axis == 2 ? G : 0));
                worst = Math.max(worst, Math.abs(velocity[axis] - at(VELOCITY.get(axis), i)));
            }
        }
        assertThat(worst).isLessThan(0.05);
    }

    @ParameterizedTest
    @ValueSource(strings = {"truth", "head"})
    void attitudeDifferentiatesToBodyRates(String device) {
        Recording flight = FLOWN.recording(device);
        double[] errors = new double[3 * COUNT];
        for (int i = 2; i < COUNT - 2; i++) {
            double[] angle = vector(flight, ATTITUDE, i);
            double[] before = vector(flight, ATTITUDE, i - 2);
            double[] after = vector(flight, ATTITUDE, i + 2);
            double[] dot = new double[3];
            Arrays.setAll(dot, axis -> Math.IEEEremainder(after[axis] - before[axis], 2 * Math.PI) / (4 * STEP));
            double[] rate = vector(flight, GYRO, i);
            errors[3 * i] = dot[0] - dot[2] * Math.sin(angle[1]) - rate[0];
            errors[3 * i + 1] =
                    dot[1] * Math.cos(angle[0]) + dot[2] * Math.cos(angle[1]) * Math.sin(angle[0]) - rate[1];
            errors[3 * i + 2] =
                    dot[2] * Math.cos(angle[1]) * Math.cos(angle[0]) - dot[1] * Math.sin(angle[0]) - rate[2];
        }
        assertThat(Math.toDegrees(Flown.rms(errors))).isLessThan(0.03);
    }

    @Test
    void bodyRatesIntegrateToAttitude() {
        double[] angle = vector(FLIGHT, ATTITUDE, 0);
        double worst = 0;
        for (int i = 1; i < COUNT; i++) {
            double[] first = eulerRates(angle, vector(FLIGHT, GYRO, i - 1));
            double[] guess = new double[3];
            Arrays.setAll(guess, axis -> angle[axis] + STEP * first[axis]);
            double[] second = eulerRates(guess, vector(FLIGHT, GYRO, i));
            for (int axis = 0; axis < 3; axis++) {
                angle[axis] += STEP * (first[axis] + second[axis]) / 2;
                double error = angle[axis] - at(ATTITUDE.get(axis), i);
                worst = Math.max(worst, Math.abs(Math.IEEEremainder(error, 2 * Math.PI)));
            }
        }
        assertThat(Math.toDegrees(worst)).isLessThan(0.02);
    }

    @Test
    void inertialFlowAnglesPointAlongTheVelocityThroughTheSteadyWind() {
        Series alpha = FLIGHT.series("alpha_inertial");
        Series beta = FLIGHT.series("beta_inertial");
        assertThat(alpha.size()).isGreaterThan(COUNT / 2);
        double worst = 0;
        for (int k = 0; k < alpha.size(); k++) {
            int i = FLIGHT.series(ROLL).indexAtOrBefore(alpha.time(k));
            double[] along = toNed(FLIGHT, i, direction(alpha.value(k), beta.value(k)));
            double[] air = new double[3];
            Arrays.setAll(air, axis -> at(VELOCITY.get(axis), i) - WIND[axis]);
            double speed = Math.hypot(Math.hypot(air[0], air[1]), air[2]);
            for (int axis = 0; axis < 3; axis++) {
                worst = Math.max(worst, Math.abs(air[axis] - speed * along[axis]));
            }
        }
        assertThat(worst).isLessThan(0.005);
    }

    @Test
    void whatAirDataLeaveOfTheWindTriangleIsTheGustAskedFor() {
        Recording flight = Flown.truth("wind.turbulence = \"moderate\"\nleg = [{ duration = 900 }]");
        double[][] gust = new double[3][flight.series(TAS).size()];
        for (int i = 0; i < gust[0].length; i++) {
            double[] along = toNed(
                    flight,
                    i,
                    direction(flight.series(ALPHA).value(i), flight.series(BETA).value(i)));
            double[] velocity = vector(flight, VELOCITY, i);
            for (int axis = 0; axis < 3; axis++) {
                gust[axis][i] = velocity[axis] - flight.series(TAS).value(i) * along[axis];
            }
        }
        for (double[] axis : gust) {
            // 900 s hold some 90 independent gusts, so the RMS is known to 7 %.
            assertThat(Flown.rms(axis)).isCloseTo(knots(3), within(knots(0.6)));
        }
    }

    @Test
    void theHeadsAttitudeIsTheAirframesTurnedByTheHeadAngles() {
        Simulation flown = Flown.fly("head.still = 0\nleg = [{ bank = 40, duration = 20 }]\n"
                + "device.head = { on = \"head\", truth = { rate = 100 } }" + Flown.TRUTH);
        Recording airframe = flown.recording("truth");
        assertThat(Flown.peak(airframe.series(HEAD_YAW).values())).isBetween(degrees(15), degrees(60));
        for (int i = 0; i < 2000; i += 7) {
            double[] gaze =
                    turned(vector(airframe, List.of(HEAD_ROLL, HEAD_PITCH, HEAD_YAW), i), new double[] {1, 2, 3});
            assertThat(toNed(flown.recording("head"), i, new double[] {1, 2, 3}))
                    .containsExactly(toNed(airframe, i, gaze), within(2e-4));
        }
    }

    private static double[] direction(double alpha, double beta) {
        return new double[] {Math.cos(alpha) * Math.cos(beta), Math.sin(beta), Math.sin(alpha) * Math.cos(beta)};
    }

    private static double[] eulerRates(double[] angle, double[] rate) {
        double level = rate[1] * Math.sin(angle[0]) + rate[2] * Math.cos(angle[0]);
        return new double[] {
            rate[0] + level * Math.tan(angle[1]),
            rate[1] * Math.cos(angle[0]) - rate[2] * Math.sin(angle[0]),
            level / Math.cos(angle[1])
        };
    }

    private static double[] toNed(Recording flight, int i, double[] body) {
        return turned(vector(flight, ATTITUDE, i), body);
    }

    /** About x by roll, then y by pitch, then z by yaw. */
    private static double[] turned(double[] angle, double[] vector) {
        double[] v = vector.clone();
        for (int axis = 0; axis < 3; axis++) {
            int a = (axis + 1) % 3;
            int b = (axis + 2) % 3;
            double first = v[a] * Math.cos(angle[axis]) - v[b] * Math.sin(angle[axis]);
            v[b] = v[a] * Math.sin(angle[axis]) + v[b] * Math.cos(angle[axis]);
            v[a] = first;
        }
        return v;
    }

    private static double[] vector(Recording flight, List<Channel> axes, int i) {
        return axes.stream().mapToDouble(axis -> flight.series(axis).value(i)).toArray();
    }

    private static double at(Channel channel, int i) {
        return FLIGHT.series(channel).value(i);
    }

    private static double between(Channel channel, int i) {
        return (at(channel, i - 1) + at(channel, i)) / 2;
    }
}
