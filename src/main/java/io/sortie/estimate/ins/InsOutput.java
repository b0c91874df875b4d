package io.sortie.estimate.ins;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.SampleSink;
import io.sortie.geometry.Angles;
import io.sortie.geometry.EulerAngles;
import io.sortie.geometry.Geodetic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the state and its sigmas as channels. */
final class InsOutput {
    final InsFindings findings;
    private final SampleSink out;
    private final ForwardPass pass;
    private final Map<Integer, SampleSink.Column[]> columns = new HashMap<>();

    InsOutput(SampleSink out, ForwardPass pass) {
        this.out = out;
        this.pass = pass;
        findings = new InsFindings(out, pass);
    }

    /** In the order of the {@link States}. */
    static List<Channel> channels(Channel altitude) {
        return List.of(
                Channels.ROLL,
                Channels.PITCH,
                Channels.HEADING,
                Channels.VEL_NORTH,
                Channels.VEL_EAST,
                Channels.VEL_DOWN,
                Channels.LATITUDE,
                Channels.LONGITUDE,
                altitude);
    }

    /** Leaves out whatever has no sigma. */
    void write(NavState nav, double[] sigmas) {
        EulerAngles angles = nav.bodyToNed().toEuler();
        Geodetic place = nav.place();
        double time = nav.time();
        write(0, time, angles.roll(), sigmas[0]);
        write(1, time, angles.pitch(), sigmas[1]);
        write(2, time, Angles.compass(angles.yaw()), sigmas[2]);
        write(3, time, nav.velocity().x(), sigmas[3]);
        write(4, time, nav.velocity().y(), sigmas[4]);
        write(5, time, nav.velocity().z(), sigmas[5]);
        write(6, time, place.latitude(), sigmas[6] / place.northRadius());
        write(7, time, place.longitude(), sigmas[7] / place.eastRadius());
        write(8, time, place.height(), sigmas[8]);
        findings.watchAxes(nav, sigmas);
    }

    private void write(int state, double time, double value, double sigma) {
        if (Double.isNaN(sigma)) {
            return;
        }
        SampleSink.Column[] pair = columns.get(state);
        if (pair == null) {
            Channel channel = channels(pass.altitudeChannel()).get(state);
            pair = new SampleSink.Column[] {out.column(channel), out.column(channel.sigma())};
            columns.put(state, pair);
        }
        pair[0].add(time, value);
        pair[1].add(time, sigma);
    }
}
