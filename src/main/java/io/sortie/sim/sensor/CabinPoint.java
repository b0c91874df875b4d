package io.sortie.sim.sensor;

import io.sortie.geometry.Vector3;

/** Where a device is from the centre of gravity, and how it moves in the airframe. In SI along the airframe's axes. */
record CabinPoint(Vector3 place, Vector3 velocity, Vector3 acceleration) {
    static CabinPoint fixed(Vector3 place) {
        return new CabinPoint(place, Vector3.ZERO, Vector3.ZERO);
    }

    /** The specific force here less that at the centre of gravity, given the airframe's rate and how that changes. */
    Vector3 extraForce(Vector3 rate, Vector3 angularAcceleration) {
        return acceleration
                .plus(rate.cross(velocity).times(2))
                .plus(angularAcceleration.cross(place))
                .plus(rate.cross(rate.cross(place)));
    }
}
