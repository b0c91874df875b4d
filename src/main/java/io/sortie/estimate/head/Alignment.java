package io.sortie.estimate.head;

import static io.sortie.estimate.fusion.Kalman.square;

import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/**
 * The first attitude of a stretch, at which the two IMUs feel the same force. A calm head shows it at once. A swinging one
 * is followed by the gyros for a while, since only its mean force is the airframe's.
 *
 * @param force the airframe's, in m/s²
 * @param speed the sigma of the head's first velocity, in m/s
 */
record Alignment(Rotation headToBody, Vector3 force, double speed) {
    /** How many seconds of samples it needs from a time, of which the first step must be there. */
    static double duration(Imus imus, double from) {
        Propagation first = propagation(imus, from, Rotation.IDENTITY, Tuning.STEP);
        double dt = first.duration;
        double unequal = Math.abs(first.headDeltaV().norm() - first.bodyDeltaV.norm());
        boolean calm = first.meanRelativeRate().norm() < Tuning.CALM_RATE && unequal < Tuning.CALM_FORCE * dt;
        return calm ? Tuning.STEP : Tuning.ALIGNING_TIME;
    }

    /** With this Euler yaw, in radians. It makes do with a stretch that ends early. */
    static Alignment of(Imus imus, double from, double end, double yaw) {
        Propagation first = propagation(imus, from, Rotation.IDENTITY, Tuning.STEP);
        Vector3 force = first.bodyDeltaV.times(1 / first.duration);
        Rotation headToBody = facing(between(first.headDeltaV(), force), force, yaw);
        double duration = Math.min(duration(imus, from), end - from);
        if (duration <= Tuning.STEP) {
            return new Alignment(headToBody, force, Tuning.START_SPEED);
        }
        Propagation whole = propagation(imus, from, headToBody, duration);
        headToBody = facing(between(whole.headDeltaV(), whole.bodyDeltaV).times(headToBody), force, yaw);

        // From a standstill that it did not have, the head seems to travel at its first speed.
        double speed = propagation(imus, from, headToBody, duration).place.norm() / duration;
        return new Alignment(headToBody, force, Math.sqrt(square(Tuning.START_SPEED) + square(speed)));
    }

    /** Against a force: the axis about which the accelerometers see no turn. */
    static Vector3 down(Vector3 force) {
        return force.norm() > 0 ? force.unit().times(-1) : Vector3.Z;
    }

    private static Propagation propagation(Imus imus, double from, Rotation headToBody, double duration) {
        double[] state = new double[States.COUNT];
        return new Propagation(imus, new GyroIntegrator(from, headToBody, state, Vector3.ZERO), from + duration, state);
    }

    private static Rotation between(Vector3 from, Vector3 to) {
        return from.norm() > 0 && to.norm() > 0 ? Rotation.between(from, to) : Rotation.IDENTITY;
    }

    private static Rotation facing(Rotation tilted, Vector3 force, double yaw) {
        Vector3 axis = down(force).times(force.z() > 0 ? -1 : 1);
        return Rotation.ofVector(axis.times(yaw - tilted.toEuler().yaw())).times(tilted);
    }
}
