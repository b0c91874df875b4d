package io.sortie.sim.sensor;

import static io.sortie.data.Channels.ACCEL;
import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.BARO_ALTITUDE;
import static io.sortie.data.Channels.BETA;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.FLIGHT_PATH_ANGLE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.GYRO;
import static io.sortie.data.Channels.HEADING;
import static io.sortie.data.Channels.HEAD_PITCH;
import static io.sortie.data.Channels.HEAD_ROLL;
import static io.sortie.data.Channels.HEAD_YAW;
import static io.sortie.data.Channels.HEIGHT_AGL;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.TAS;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Channels.VELOCITY;

import io.sortie.data.Channel;
import io.sortie.sim.dynamics.Airflow;
import io.sortie.sim.dynamics.BodyState;
import io.sortie.sim.dynamics.Noise;
import io.sortie.sim.dynamics.TrueState;
import java.util.List;
import java.util.stream.Stream;

/** The truth itself, with no error. */
final class TruthSensor implements Sensor {
    private static final List<Channel> ATTITUDE = List.of(ROLL, PITCH, HEADING);

    private static final List<Channel> HEAD = List.of(HEAD_ROLL, HEAD_PITCH, HEAD_YAW);
    // The flow angles that the steady wind alone would give.
    private static final Channel ALPHA_INERTIAL = ALPHA.named("alpha_inertial");
    private static final Channel BETA_INERTIAL = BETA.named("beta_inertial");
    /** Below this ground speed, m/s, the path has no direction. */
    private static final double MOVING = 0.5;

    static List<Channel> channels(boolean withHead) {
        return Stream.of(
                        List.of(LATITUDE, LONGITUDE, ALTITUDE, BARO_ALTITUDE, HEIGHT_AGL),
                        VELOCITY,
                        List.of(GROUND_SPEED, CLIMB_RATE, TRACK, FLIGHT_PATH_ANGLE),
                        ATTITUDE,
                        GYRO,
                        ACCEL,
                        List.of(IAS, TAS, ALPHA, BETA, ALPHA_INERTIAL, BETA_INERTIAL),
                        withHead ? HEAD : List.<Channel>of())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Sampler start(Noise noise) {
        return (input, out) -> {
            path(input.truth(), out);
            out.put(ATTITUDE, input.deviceToNed().toEuler());
            out.put(GYRO, input.rate());
            out.put(ACCEL, input.force());
            airData(input.truth(), out);
            out.put(HEAD, input.headToBody().toEuler());
        };
    }

    private static void path(TrueState truth, Output out) {
        BodyState body = truth.body();
        out.put(LATITUDE, body.place().latitude());
        out.put(LONGITUDE, body.place().longitude());
        out.put(ALTITUDE, body.altitude());
        out.put(BARO_ALTITUDE, body.altitude());
        out.put(HEIGHT_AGL, truth.height());
        out.put(VELOCITY, body.velocity());
        out.put(GROUND_SPEED, body.groundSpeed());
        out.put(CLIMB_RATE, body.climbRate());
        if (body.groundSpeed() > MOVING) {
            out.put(TRACK, body.track());
            out.put(FLIGHT_PATH_ANGLE, Math.atan2(body.climbRate(), body.groundSpeed()));
        }
    }

    private static void airData(TrueState truth, Output out) {
        Airflow flow = truth.flow();
        out.put(IAS, truth.air().indicated(flow.speed()));
        out.put(TAS, flow.speed());
        if (flow.hasAngles()) {
            Airflow steady = truth.body().flow(truth.wind());
            out.put(ALPHA, flow.alpha());
            out.put(BETA, flow.beta());
            out.put(ALPHA_INERTIAL, steady.alpha());
            out.put(BETA_INERTIAL, steady.beta());
        }
    }
}
