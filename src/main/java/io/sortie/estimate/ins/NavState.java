package io.sortie.estimate.ins;

import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;

/** Attitude, velocity and place at one instant of the IMU's clock. The height is in the datum of the GPS altitude. */
record NavState(double time, Rotation bodyToNed, Vector3 velocity, Geodetic place) {
    NavState corrected(double[] errors) {
        return new NavState(
                time,
                Rotation.ofVector(Vector3.of(errors, States.ATTITUDE)).times(bodyToNed),
                velocity.plus(Vector3.of(errors, States.VELOCITY)),
                place.moved(Vector3.of(errors, States.POSITION)));
    }

    NavState withAttitude(Rotation attitude) {
        return new NavState(time, attitude, velocity, place);
    }

    /** Turned right about the vertical. */
    NavState turned(double angle) {
        return withAttitude(Rotation.ofEuler(0, 0, angle).times(bodyToNed));
    }

    /** Turned right about the vertical through a point, which is given in body axes. */
    NavState turnedAbout(Vector3 pivot, double angle) {
        Rotation attitude = turned(angle).bodyToNed;
        return new NavState(
                time, attitude, velocity, place.moved(bodyToNed.apply(pivot).minus(attitude.apply(pivot))));
    }

    NavState at(double latitude, double longitude) {
        return new NavState(time, bodyToNed, velocity, new Geodetic(latitude, longitude, place.height()));
    }

    /** The errors that would correct this to another. */
    double[] errorsTo(NavState other) {
        double[] errors = new double[States.MOTION];
        other.bodyToNed.times(bodyToNed.inverse()).toVector().copyTo(errors, States.ATTITUDE);
        other.velocity.minus(velocity).copyTo(errors, States.VELOCITY);
        place.stepTo(other.place).copyTo(errors, States.POSITION);
        return errors;
    }

    static double azimuth(Vector3 ned) {
        return Math.atan2(ned.y(), ned.x());
    }

    static Vector3 level(Vector3 ned) {
        return new Vector3(ned.x(), ned.y(), 0);
    }
}
