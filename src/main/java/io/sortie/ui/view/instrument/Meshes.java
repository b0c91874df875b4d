package io.sortie.ui.view.instrument;

import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;

/** The models of the 3D view, in body axes and about one unit in radius. */
final class Meshes {
    /** A flat polygon. Glass is drawn in the accent colour. */
    record Face(List<Vector3> corners, boolean glass) {
        Face turned(Rotation rotation) {
            return new Face(corners.stream().map(rotation::apply).toList(), glass);
        }

        Vector3 middle() {
            return corners.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / corners.size());
        }

        /** Across the diagonals, so that two corners may coincide. */
        Vector3 normal() {
            return corners.get(2)
                    .minus(corners.get(0))
                    .cross(corners.get(3).minus(corners.get(1)))
                    .unit();
        }
    }

    static final List<Face> AIRFRAME = airframe();
    static final List<Face> HEAD = head();

    private Meshes() {}

    private static List<Face> airframe() {
        // Each station is x, the height of its centre, and its radius.
        double[][] stations = {
            {0.62, 0, 0.01},
            {0.54, 0, 0.07},
            {0.3, 0, 0.1},
            {0.14, 0.03, 0.135},
            {-0.12, 0.03, 0.125},
            {-0.45, 0.02, 0.065},
            {-0.92, 0.04, 0.02}
        };
        List<Face> faces = new ArrayList<>(skin(
                stations.length - 1,
                8,
                (i, turn) -> new Vector3(
                        stations[i][0],
                        stations[i][2] * Math.sin(turn),
                        -stations[i][1] - stations[i][2] * Math.cos(turn)),
                (i, j) -> (i == 2 || i == 3) && (j <= 1 || j >= 6)));
        for (int side = -1; side <= 1; side += 2) {
            faces.addAll(panel(new Vector3(0.24, side * 0.1, 0.05), 0.34, new Vector3(0.17, side, -0.03), 0.2));
            faces.addAll(
                    panel(new Vector3(-0.7, side * 0.03, -0.04), 0.2, new Vector3(-0.77, side * 0.36, -0.04), 0.13));
        }
        faces.addAll(panel(new Vector3(-0.62, 0, -0.07), 0.29, new Vector3(-0.84, 0, -0.37), 0.12));
        return List.copyOf(faces);
    }

    /** A helmet with a visor, and a stripe over the crown to show it from behind. */
    private static List<Face> head() {
        int rings = 14;
        int sides = 28;
        return skin(
                rings,
                sides,
                (i, turn) -> {
                    double down = Math.PI * i / rings;
                    double round = turn - Math.PI / sides;
                    return new Vector3(
                            0.48 * Math.sin(down) * Math.cos(round),
                            0.41 * Math.sin(down) * Math.sin(round),
                            -0.5 * Math.cos(down));
                },
                (i, j) -> ((i == 6 || i == 7) && (j <= 6 || j >= sides - 6))
                        || (i < 6 && j == 0)
                        || (i < 11 && j == sides / 2));
    }

    private static List<Face> skin(
            int rings, int sides, BiFunction<Integer, Double, Vector3> point, BiPredicate<Integer, Integer> glass) {
        List<Face> faces = new ArrayList<>();
        for (int i = 0; i < rings; i++) {
            for (int j = 0; j < sides; j++) {
                double from = 2 * Math.PI * j / sides;
                double to = 2 * Math.PI * (j + 1) / sides;
                faces.add(new Face(
                        List.of(
                                point.apply(i, from),
                                point.apply(i, to),
                                point.apply(i + 1, to),
                                point.apply(i + 1, from)),
                        glass.test(i, j)));
            }
        }
        return List.copyOf(faces);
    }

    /** A wing or a tail, by its leading edge and chord at the root and at the tip. */
    private static List<Face> panel(Vector3 root, double rootChord, Vector3 tip, double tipChord) {
        return List.of(new Face(
                List.of(root, tip, tip.minus(Vector3.X.times(tipChord)), root.minus(Vector3.X.times(rootChord))),
                false));
    }
}
