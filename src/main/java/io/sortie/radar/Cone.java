package io.sortie.radar;

import io.sortie.geometry.Rotation;
import io.sortie.geometry.Vector3;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A beam in the air, and the ground that it sees.
 *
 * <p>The cone is cut into upright wedges. Each walks its ground profile outward and keeps what lies inside the cone
 * and above the horizon so far. Unlike a bundle of rays, this weighs grazing slopes and the edges of shadows by their
 * true area, and changes smoothly with the aircraft's state, which a solver needs.
 */
public final class Cone {
    /** Narrower than this, a footprint's mean is its centre to a part in ten million. */
    private static final double RAY = 1e-4; // rad, of half the aperture

    private static final double[] GAUSS_NODES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
    private static final double[] GAUSS_WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};
    private static final int BISECTIONS = 12;
    private static final int SCATTER_WEDGES = 1001;
    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

    private final Ground ground;
    private final Vector3 apex;
    private final Vector3 axis;
    private final double halfAngle;
    private final double reach;

    /**
     * Points a beam at the ground.
     *
     * @param reach the longest range at which ground is looked for, in metres
     */
    public Cone(Beam beam, Rotation bodyToNed, Ground ground, double reach) {
        this.ground = ground;
        this.apex = bodyToNed.apply(beam.position());
        this.axis = bodyToNed.apply(beam.direction());
        this.halfAngle = beam.aperture() / 2;
        this.reach = reach;
    }

    /**
     * Summed over that many wedges. Empty when it sees no ground.
     *
     * @throws MissingTileException when it looks off the terrain
     */
    public Optional<Footprint> footprint(int wedges) {
        if (halfAngle < RAY) {
            double range = cast(axis);
            return Double.isNaN(range) ? Optional.empty() : Optional.of(new Footprint(range, axis, true));
        }
        Means means = new Means();
        boolean whole = scan(wedges, means);
        return means.area > 0 ? Optional.of(means.footprint(whole)) : Optional.empty();
    }

    /** Where rays around the cone's edge meet the ground, from the aircraft's reference point. Misses are left out. */
    List<Vector3> outline(int rays) {
        Rotation pointing = Rotation.between(Vector3.X, axis);
        return IntStream.range(0, rays)
                .mapToObj(i -> Rotation.ofEuler(2 * Math.PI * i / rays, 0, 0)
                        .apply(new Vector3(Math.cos(halfAngle), Math.sin(halfAngle), 0)))
                .map(pointing::apply)
                .map(ray -> apex.plus(ray.times(cast(ray))))
                .filter(Vector3::isFinite)
                .toList();
    }

    /**
     * Points of the visible ground from the antenna, each standing for an equal area. They form a golden-ratio lattice
     * with a random offset: points at random would add sampling error to every mean.
     */
    List<Vector3> scatter(int count, RandomGenerator random) {
        if (halfAngle < RAY) {
            return Stream.of(axis.times(cast(axis))).filter(Vector3::isFinite).toList();
        }
        Map<List<Double>, List<Strip>> wedges = new LinkedHashMap<>();
        scan(
                SCATTER_WEDGES,
                strip -> wedges.computeIfAbsent(List.of(strip.north(), strip.east()), key -> new ArrayList<>())
                        .add(strip));
        double each = wedges.values().stream().mapToDouble(Strip::areaOf).sum() / count;
        double across = random.nextDouble();
        double along = random.nextDouble();
        List<Vector3> points = new ArrayList<>();
        double passed = 0;
        for (List<Strip> wedge : wedges.values()) {
            passed += Strip.areaOf(wedge);
            while (points.size() < count && each * (points.size() + across) < passed) {
                points.add(Strip.atShare(wedge, (along + points.size() * GOLDEN_RATIO) % 1));
            }
        }
        return points;
    }

    /** The range at which a ray first meets the ground, or NaN. */
    private double cast(Vector3 ray) {
        double step = ground.step() / Math.hypot(ray.x(), ray.y());
        if (!(clearance(ray, 0) > 0)) {
            return Double.NaN;
        }
        for (double near = 0; near < reach; near += step) {
            double far = Math.min(near + step, reach);
            if (clearance(ray, far) <= 0) {
                return crossing(ray, near, far);
            }
        }
        return Double.NaN;
    }

    private double crossing(Vector3 ray, double above, double below) {
        double near = above;
        double far = below;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (near + far) / 2;
            if (clearance(ray, middle) > 0) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return near + (far - near) * clearance(ray, near) / (clearance(ray, near) - clearance(ray, far));
    }

    private double clearance(Vector3 ray, double range) {
        return depth(ray.x() * range, ray.y() * range) - ray.z() * range;
    }

    private double depth(double north, double east) {
        return ground.depth(apex.x() + north, apex.y() + east) - apex.z();
    }

    /** Hands over all the visible ground, and says whether it fills the cone. */
    private boolean scan(int wedges, Consumer<Strip> strips) {
        double level = Math.hypot(axis.x(), axis.y());
        double bearing = Math.atan2(axis.y(), axis.x());
        double spread = Math.sin(halfAngle) / level;
        boolean holdsVertical = spread >= 1;
        if (!(depth(0, 0) > 0) || (holdsVertical && axis.z() < 0)) {
            return false;
        }
        boolean whole = true;
        for (int i = 0; i < wedges; i++) {
            // Chebyshev spacing suits chords that shrink to nothing at the cone's sides.
            double node = Math.PI * (i + 0.5) / wedges;
            double aside = holdsVertical ? 2 * node : Math.asin(spread * Math.cos(node));
            double width = Math.PI / wedges * (holdsVertical ? 2 : spread * Math.sin(node) / Math.cos(aside));
            double ahead = level * Math.cos(aside);
            double middle = Math.atan2(axis.z(), ahead);
            double halfChord =
                    Math.acos(Math.min(1, Math.cos(halfAngle) / Math.sqrt(ahead * ahead + axis.z() * axis.z())));
            whole &=
                    walk(bearing + aside, width, Math.min(middle + halfChord, Math.PI / 2), middle - halfChord, strips);
        }
        return whole;
    }

    /** One wedge, between two angles of depression. False when its upper edge meets no ground within reach. */
    private boolean walk(double bearing, double width, double steepest, double shallowest, Consumer<Strip> strips) {
        double north = Math.cos(bearing);
        double east = Math.sin(bearing);
        double topOut = Math.cos(shallowest);
        double topDown = Math.sin(shallowest);
        double horizonOut = Math.cos(steepest);
        double horizonDown = Math.sin(steepest);
        double step = Math.min(ground.step(), reach);
        double nearDepth = depth(0, 0);
        for (double near = 0; near < reach; near += step) {
            double far = near + step;
            double farDepth = depth(north * far, east * far);
            double farUnderHorizon = farDepth * horizonOut - far * horizonDown;
            if (farUnderHorizon < 0) {
                double nearUnderHorizon = Math.max(0, nearDepth * horizonOut - near * horizonDown);
                double nearUnderTop = nearDepth * topOut - near * topDown;
                double farUnderTop = farDepth * topOut - far * topDown;
                double from = nearUnderHorizon / (nearUnderHorizon - farUnderHorizon);
                double to = farUnderTop > 0 ? 1 : nearUnderTop / (nearUnderTop - farUnderTop);
                double fall = farDepth - nearDepth;
                Strip strip = new Strip(
                        north,
                        east,
                        width,
                        near + from * step,
                        nearDepth + from * fall,
                        near + to * step,
                        nearDepth + to * fall);
                strips.accept(strip);
                if (farUnderTop <= 0) {
                    return strip.at(1).norm() <= reach;
                }
                horizonOut = far;
                horizonDown = farDepth;
            }
            nearDepth = farDepth;
        }
        return false;
    }

    private static final class Means implements Consumer<Strip> {
        private double area;
        private double range;
        private double north;
        private double east;
        private double down;

        @Override
        public void accept(Strip strip) {
            double length = strip.far() - strip.near();
            for (int i = 0; i < GAUSS_NODES.length && length > 0; i++) {
                double out = strip.near() + GAUSS_NODES[i] * length;
                double depth = strip.nearDepth() + GAUSS_NODES[i] * (strip.farDepth() - strip.nearDepth());
                double weight = GAUSS_WEIGHTS[i] * length * out * strip.width();
                double distance = Math.sqrt(out * out + depth * depth);
                double unit = weight / distance;
                area += weight;
                range += weight * distance;
                north += unit * out * strip.north();
                east += unit * out * strip.east();
                down += unit * depth;
            }
        }

        Footprint footprint(boolean whole) {
            return new Footprint(range / area, new Vector3(north, east, down).times(1 / area), whole);
        }
    }
}
