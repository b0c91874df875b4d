package io.sortie.estimate.head;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Internal;
import io.sortie.data.Recording;
import io.sortie.data.SampleSink;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Inputs;
import io.sortie.estimate.Stepper;
import io.sortie.format.device.ZUp;
import java.util.List;

/** The attitude of one IMU that stays near one place: the filter of {@link Head}, with the earth for its airframe. */
@Internal
public final class Ahrs extends Estimator {
    private static final String HEAD = "head";

    private static final Parameter IMU = Parameter.choice(
            "imu",
            List.of("plain", HEAD),
            "head reads the head_ channels, and names its angles from the level head_roll and head_pitch");

    public static final EstimatorType TYPE = new EstimatorType(
            "ahrs",
            "roll, pitch and a relative heading from one IMU; a sustained turn deceives it",
            Inputs.NONE.needing(Channels.GYRO).needing(Channels.ACCEL),
            outputs(Channels.ROLL, Channels.PITCH),
            List.of(IMU, Output.GYRO_LAG),
            Ahrs::new);

    private final List<Channel> gyro;
    private final List<Channel> accel;
    private final Channel roll;
    private final Channel pitch;

    private Ahrs(Settings settings) {
        super(TYPE, settings);
        boolean worn = settings.is(IMU, HEAD);
        gyro = worn ? Channels.HEAD_GYRO : Channels.GYRO;
        accel = worn ? Channels.HEAD_ACCEL : Channels.ACCEL;
        roll = worn ? Channels.HEAD_ROLL : Channels.ROLL;
        pitch = worn ? Channels.HEAD_PITCH : Channels.PITCH;
    }

    private static List<Channel> outputs(Channel roll, Channel pitch) {
        return List.of(roll, pitch, ZUp.HEADING_RELATIVE, roll.sigma(), pitch.sigma(), ZUp.HEADING_RELATIVE.sigma());
    }

    @Override
    public List<Channel> outputs() {
        return outputs(roll, pitch);
    }

    @Override
    public Inputs inputs() {
        return Inputs.NONE.needing(gyro).needing(accel);
    }

    @Override
    public Stepper start(SampleSink out) {
        return new CausalRun(Imus.alone(gyro, accel, out::note), output(out));
    }

    @Override
    protected void smooth(Recording inputs, SampleSink out) {
        new SmoothedRun(Imus.alone(gyro, accel, out::note), output(out)).run(inputs);
    }

    private Output output(SampleSink out) {
        return new AhrsOutput(out, settings().number(Output.GYRO_LAG), roll, pitch);
    }
}
