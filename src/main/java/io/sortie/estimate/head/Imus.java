package io.sortie.estimate.head;

import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Note;
import io.sortie.data.Units;
import io.sortie.estimate.fusion.ImuLog;
import io.sortie.geometry.Vector3;
import java.util.List;
import java.util.function.Consumer;

/** The log of the head's IMU and the airframe's. An airframe with no IMU is level and still, and reads so exactly. */
final class Imus {
    private static final int HEAD_GYRO = 0;
    private static final int HEAD_ACCEL = 1;
    private static final int BODY_GYRO = 2;
    private static final int BODY_ACCEL = 3;

    private static final Vector3 AT_REST = Vector3.Z.times(-Units.GRAVITY);

    final ImuLog log;
    final boolean hasAirframe;

    /** The channel whose samples set the pace of the output. */
    final Channel pace;

    /**
     * The means over one step, in each sensor's own axes.
     *
     * @param gyroNoise the variance that both gyros' scatter adds to each axis of the step's integral
     * @param gyroUnseen the same for what their gaps may hide
     */
    record Reading(
            Vector3 headRate,
            Vector3 headForce,
            Vector3 bodyRate,
            Vector3 bodyForce,
            double gyroNoise,
            double accelNoise,
            double gyroUnseen,
            double accelUnseen) {}

    private Imus(List<ImuLog.Sensor> sensors, Consumer<Note> notes) {
        log = new ImuLog(sensors, Tuning.LONGEST_GAP, notes);
        hasAirframe = sensors.size() > BODY_GYRO;
        pace = sensors.get(HEAD_GYRO).axes().get(0);
    }

    static Imus both(Consumer<Note> notes) {
        return new Imus(
                List.of(
                        new ImuLog.Sensor(Channels.HEAD_GYRO, Tuning.HEAD_GYRO_UNREST),
                        new ImuLog.Sensor(Channels.HEAD_ACCEL, Tuning.HEAD_ACCEL_UNREST),
                        new ImuLog.Sensor(Channels.GYRO, Tuning.BODY_GYRO_UNREST),
                        new ImuLog.Sensor(Channels.ACCEL, Tuning.BODY_ACCEL_UNREST)),
                notes);
    }

    /** One IMU, which plays the head. */
    static Imus alone(List<Channel> gyro, List<Channel> accel, Consumer<Note> notes) {
        return new Imus(
                List.of(
                        new ImuLog.Sensor(gyro, Tuning.HEAD_GYRO_UNREST),
                        new ImuLog.Sensor(accel, Tuning.HEAD_ACCEL_UNREST)),
                notes);
    }

    Reading read(ImuLog.Steps step) {
        double gyroUnseen = step.unseen(HEAD_GYRO) + (hasAirframe ? step.unseen(BODY_GYRO) : 0);
        double accelUnseen = step.unseen(HEAD_ACCEL) + (hasAirframe ? step.unseen(BODY_ACCEL) : 0);
        return new Reading(
                step.value(HEAD_GYRO),
                step.value(HEAD_ACCEL),
                hasAirframe ? step.value(BODY_GYRO) : Vector3.ZERO,
                hasAirframe ? step.value(BODY_ACCEL) : AT_REST,
                step.noise(HEAD_GYRO) + (hasAirframe ? step.noise(BODY_GYRO) : 0) - gyroUnseen,
                step.noise(HEAD_ACCEL) + (hasAirframe ? step.noise(BODY_ACCEL) : 0) - accelUnseen,
                gyroUnseen,
                accelUnseen);
    }
}
