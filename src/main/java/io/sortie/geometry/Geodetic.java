package io.sortie.geometry;

/** A place on WGS 84: latitude and longitude in radians, height in metres above the ellipsoid. */
public record Geodetic(double latitude, double longitude, double height) {
    private static final double SEMI_MAJOR_AXIS = 6_378_137; // m
    private static final double FLATTENING = 1 / 298.257223563;
    private static final double ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

    /** From degrees north and east, and a height in metres. */
    public static Geodetic ofDegrees(double latitude, double longitude, double height) {
        return new Geodetic(Math.toRadians(latitude), Math.toRadians(longitude), height);
    }

    /** From earth-centred, earth-fixed coordinates in metres. */
    public static Geodetic ofEcef(Vector3 ecef) {
        double fromAxis = Math.hypot(ecef.x(), ecef.y());
        double latitude = Math.atan2(ecef.z(), fromAxis * (1 - ECCENTRICITY_SQUARED));
        // Each pass gains two digits; five reach a micrometre at any flying height.
        for (int pass = 0; pass < 5; pass++) {
            latitude =
                    Math.atan2(ecef.z() + ECCENTRICITY_SQUARED * normalRadius(latitude) * Math.sin(latitude), fromAxis);
        }
        double height = fromAxis * Math.cos(latitude)
                + ecef.z() * Math.sin(latitude)
                - SEMI_MAJOR_AXIS * SEMI_MAJOR_AXIS / normalRadius(latitude);
        return new Geodetic(latitude, Math.atan2(ecef.y(), ecef.x()), height);
    }

    /** Earth-centred, earth-fixed coordinates in metres: x through 0° N 0° E, and z through the north pole. */
    public Vector3 toEcef() {
        double normal = normalRadius(latitude);
        double fromAxis = (normal + height) * Math.cos(latitude);
        return new Vector3(
                fromAxis * Math.cos(longitude),
                fromAxis * Math.sin(longitude),
                (normal * (1 - ECCENTRICITY_SQUARED) + height) * Math.sin(latitude));
    }

    /** From north, east and down here to earth-centred axes. */
    public Rotation nedToEcef() {
        return Rotation.ofEuler(0, -latitude - Math.PI / 2, longitude);
    }

    /** The straight line to another place, in metres north, east and down here. */
    public Vector3 nedTo(Geodetic other) {
        return nedToEcef().inverse().apply(other.toEcef().minus(toEcef()));
    }

    /**
     * The place after a short step in metres north, east and down. It follows the earth's curve, so a level step keeps
     * its height.
     */
    public Geodetic moved(Vector3 ned) {
        return new Geodetic(
                latitude + ned.x() / northRadius(),
                Angles.signed(longitude + ned.y() / eastRadius()),
                height - ned.z());
    }

    /** The step, in metres north, east and down, that {@link #moved} takes to a place nearby. */
    public Vector3 stepTo(Geodetic other) {
        return new Vector3(
                (other.latitude - latitude) * northRadius(),
                Angles.difference(other.longitude, longitude) * eastRadius(),
                height - other.height);
    }

    /** Metres north per radian of latitude. */
    public double northRadius() {
        double normal = normalRadius(latitude);
        return normal * normal * normal * (1 - ECCENTRICITY_SQUARED) / (SEMI_MAJOR_AXIS * SEMI_MAJOR_AXIS) + height;
    }

    /** Metres east per radian of longitude. */
    public double eastRadius() {
        return (normalRadius(latitude) + height) * Math.cos(latitude);
    }

    private static double normalRadius(double latitude) {
        double sine = Math.sin(latitude);
        return SEMI_MAJOR_AXIS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
    }
}
