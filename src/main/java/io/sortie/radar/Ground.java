package io.sortie.radar;

/** The ground around an aircraft, in metres from its reference point. The earth's curve is left out. */
@FunctionalInterface
public interface Ground {
    /**
     * How far the ground lies below the aircraft, at a place north and east of it.
     *
     * @throws MissingTileException when the place is off the terrain
     */
    double depth(double north, double east);

    /** The distance over which the ground can be taken as straight. */
    default double step() {
        return Double.POSITIVE_INFINITY;
    }

    /** Level ground, that many metres below the aircraft. */
    static Ground flat(double height) {
        return (north, east) -> height;
    }
}
