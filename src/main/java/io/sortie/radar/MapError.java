package io.sortie.radar;

import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import java.util.SplittableRandom;

/**
 * How the real ground differs from its map: a smooth random height that is fixed to the earth. It blends independent
 * Gaussian values at the corners of a lattice of cubes, so it is alike everywhere on the globe.
 *
 * @param rms in metres
 */
record MapError(double rms, long seed) {
    /** Wider than a footprint, so that a beam does not average it away, and narrower than the beams are apart. */
    private static final double SPACING = 500; // m

    private static final int CORNERS = 8;

    /** The real ground around a place, for one thread. */
    Ground addedTo(Ground map, Geodetic aircraft) {
        return rms == 0 ? map : new View(map, new Geodetic(aircraft.latitude(), aircraft.longitude(), 0));
    }

    private final class View implements Ground {
        private final Ground map;

        /** The place, and a metre north and east, in the lattice's steps along the earth's axes. */
        private final Vector3 origin;

        private final Vector3 northward;
        private final Vector3 eastward;

        /** The cube that was read last, and the values at its corners. */
        private Vector3 cube = Vector3.X.times(Double.NaN);

        private final double[] values = new double[CORNERS];

        View(Ground map, Geodetic foot) {
            this.map = map;
            origin = inLattice(foot);
            northward = inLattice(foot.moved(Vector3.X)).minus(origin);
            eastward = inLattice(foot.moved(Vector3.Y)).minus(origin);
        }

        @Override
        public double depth(double north, double east) {
            Vector3 point = origin.plus(northward.times(north)).plus(eastward.times(east));
            enter(new Vector3(Math.floor(point.x()), Math.floor(point.y()), Math.floor(point.z())));
            Vector3 inside = point.minus(cube);
            double sum = 0;
            double squares = 0;
            for (int corner = 0; corner < CORNERS; corner++) {
                double weight = weight(inside.x(), corner & 1)
                        * weight(inside.y(), corner >> 1 & 1)
                        * weight(inside.z(), corner >> 2);
                sum += weight * values[corner];
                squares += weight * weight;
            }
            return map.depth(north, east) - rms * sum / Math.sqrt(squares);
        }

        @Override
        public double step() {
            return map.step();
        }

        private void enter(Vector3 next) {
            if (next.equals(cube)) {
                return;
            }
            cube = next;
            for (int corner = 0; corner < CORNERS; corner++) {
                long key = mixed(seed, (long) cube.x() + (corner & 1));
                key = mixed(key, (long) cube.y() + (corner >> 1 & 1));
                key = mixed(key, (long) cube.z() + (corner >> 2));
                values[corner] = new SplittableRandom(key).nextGaussian();
            }
        }
    }

    private static Vector3 inLattice(Geodetic place) {
        return place.toEcef().times(1 / SPACING);
    }

    /** Of the near side (0) or the far side (1) of a cube, with no kink from one cube to the next. */
    private static double weight(double fraction, int side) {
        double far = fraction * fraction * (3 - 2 * fraction);
        return side == 1 ? far : 1 - far;
    }

    private static long mixed(long key, long index) {
        return new SplittableRandom(key).nextLong() + index;
    }
}
