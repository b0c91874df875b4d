package io.sortie.radar;

import io.sortie.data.BadInputException;
import io.sortie.geometry.Vector3;
import io.sortie.radar.fmcw.Reading;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** What a radar sees at one instant. Beams are counted from 1. For one thread. */
public final class Scene {
    /** Finer than the estimator's own sums, so that simulated data does not share their error. */
    private static final int WEDGES = 49;

    private static final int OUTLINE_RAYS = 72;

    private final Layout layout;
    private final AircraftState aircraft;
    private final Ground ground;
    private final double maxRange;

    /**
     * Places a layout over the ground.
     *
     * @param maxRange in metres; a beam is lost when any of its cone passes it
     */
    public Scene(Layout layout, AircraftState aircraft, Ground ground, double maxRange) {
        this.layout = layout;
        this.aircraft = aircraft;
        this.ground = ground;
        this.maxRange = maxRange;
    }

    public Layout layout() {
        return layout;
    }

    public AircraftState aircraft() {
        return aircraft;
    }

    public Ground ground() {
        return ground;
    }

    /**
     * The means over a beam's footprint. Empty when any of its cone passes the longest range or leaves the terrain.
     *
     * @throws BadInputException when the layout has no such beam
     */
    public Optional<Reading> reading(int beam) {
        return onTerrain(() -> cone(beam).footprint(WEDGES), Optional.<Footprint>empty())
                .filter(Footprint::whole)
                .map(footprint ->
                        new Reading(footprint.range(), footprint.direction().dot(aircraft.velocityOf(beam(beam)))));
    }

    /**
     * The edge of a beam's footprint, in metres north, east and down from the aircraft.
     *
     * @throws BadInputException when the layout has no such beam
     */
    public List<Vector3> outline(int beam) {
        return onTerrain(() -> cone(beam).outline(OUTLINE_RAYS), List.of());
    }

    /** Points spread evenly over the ground that a beam sees, north, east and down from its antenna. */
    List<Vector3> scatterers(int beam, int count, RandomGenerator random) {
        return onTerrain(() -> cone(beam).scatter(count, random), List.of());
    }

    /** The range and Doppler of one of {@link #scatterers}. */
    Reading readingOf(int beam, Vector3 scatterer) {
        return new Reading(scatterer.norm(), scatterer.unit().dot(aircraft.velocityOf(beam(beam))));
    }

    /** What to tell the user when a beam is lost for want of a tile. */
    Optional<String> missingTile(int beam) {
        try {
            cone(beam).footprint(WEDGES);
            return Optional.empty();
        } catch (MissingTileException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    private static <T> T onTerrain(Supplier<T> look, T otherwise) {
        try {
            return look.get();
        } catch (MissingTileException e) {
            return otherwise;
        }
    }

    private Beam beam(int number) {
        if (number < 1 || number > layout.size()) {
            throw new BadInputException(
                    "layout " + layout.name() + " has no beam " + number + "; choose 1 to " + layout.size());
        }
        return layout.beams().get(number - 1);
    }

    private Cone cone(int number) {
        return new Cone(beam(number), aircraft.bodyToNed(), ground, maxRange);
    }
}
