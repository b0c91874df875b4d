package io.sortie.estimate.ins;

import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.data.Units;
import io.sortie.estimate.fusion.ImuLog;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/**
 * A first attitude from two fixes about a second apart: the specific force that the accelerometers felt between them
 * is the acceleration that the GPS saw, less gravity. That holds standing still and in a turn alike.
 */
record Alignment(ImuLog imu, Fix first, Fix second) {
    static final double SHORTEST = 0.9; // s between the fixes
    static final double LONGEST = 6; // s between the fixes

    /** The motion at the first fix, given the latency and the direction of the sensor's x axis from the track. */
    NavState state(double latency, double fromTrack, double[] calibration) {
        double duration = second.time() - first.time();
        double start = Math.max(imu.stretchStart(), Math.min(first.time() - latency, imu.end() - duration));
        Geodetic nowhere = new Geodetic(0, 0, 0);
        NavState felt = new Strapdown(new NavState(start, Rotation.IDENTITY, Vector3.ZERO, nowhere), calibration)
                .advanceTo(imu, start + duration);
        Vector3 force = felt.velocity().minus(Strapdown.GRAVITY.times(felt.time() - start));
        Vector3 up = Vector3.Z.times(-1);
        Rotation levelled = force.norm() > 0 ? Rotation.between(force, up) : Rotation.IDENTITY;
        Rotation headed =
                Rotation.ofEuler(0, 0, turnToTrack(levelled, first) + fromTrack).times(levelled);

        Rotation leaned = Rotation.between(up, isMoving() ? acceleration().minus(Strapdown.GRAVITY) : up);
        return new NavState(start, leaned.times(headed), first.levelVelocity(), nowhere);
    }

    /** False when near weightless, or when the fixes imply more acceleration than was felt, so one of them is bad. */
    boolean isPlausible() {
        double felt = imu.mean(Strapdown.ACCEL, Math.max(imu.stretchStart(), first.time() - 1), second.time())
                .norm();
        double beyondWeight = Math.sqrt(Math.max(0, felt * felt - square(0.8 * Units.GRAVITY)));
        return felt > Units.GRAVITY / 2 && acceleration().norm() < beyondWeight + 1;
    }

    private Vector3 acceleration() {
        return second.levelVelocity().minus(first.levelVelocity()).times(1 / (second.time() - first.time()));
    }

    boolean isMoving() {
        return FilterBank.isMoving(first) && FilterBank.isMoving(second);
    }

    /** The turn about the vertical that points the x axis along the track. */
    static double turnToTrack(Rotation bodyToNed, Fix fix) {
        return NavState.azimuth(fix.levelVelocity()) - NavState.azimuth(bodyToNed.apply(Vector3.X));
    }
}
