package io.sortie.sim.dynamics;

import io.sortie.data.BadInputException;
import io.sortie.data.Spelling;
import io.sortie.data.Units;
import io.sortie.geometry.Vector3;
import java.util.Map;
import java.util.TreeMap;

/** A steady wind, and gusts that are frozen into it. One is made for each run. */
public final class Weather {
    /** The RMS gust on each axis, in knots. */
    private static final Map<String, Double> LEVELS =
            new TreeMap<>(Map.of("none", 0.0, "light", 1.5, "moderate", 3.0, "heavy", 4.5));

    /** Gusts die away below this height, m. */
    private static final double SHELTER = 60;

    private static final double SMOOTHING = 0.15; // s

    private final GaussMarkov north;
    private final GaussMarkov east;
    private final GaussMarkov down;
    private final Lag strength = new Lag(1);

    /**
     * The {@code [wind]} table.
     *
     * @param velocity the way the air moves: north, east, down
     * @param turbulence until a leg changes it
     */
    public record Wind(Vector3 velocity, double turbulence) {
        public static Wind read(ScenarioTable table) {
            double from = table.number("from", Units.DEGREE, 0, -360, 360);
            double speed = table.number("speed", Units.KNOT, 0, 0, 150);
            return new Wind(new Vector3(Math.cos(from), Math.sin(from), 0).times(-speed), readTurbulence(table, 0));
        }
    }

    public Weather(Noise noise) {
        north = new GaussMarkov(noise.of("north"), 5, SMOOTHING);
        east = new GaussMarkov(noise.of("east"), 5, SMOOTHING);
        down = new GaussMarkov(noise.of("down"), 2.5, SMOOTHING);
    }

    /** The RMS gust, from a level's name or a speed. */
    public static double readTurbulence(ScenarioTable table, double otherwise) {
        return table.parsed("turbulence", text -> {
                    Double level = LEVELS.get(text);
                    if (level == null && !text.isEmpty() && Character.isLetter(text.charAt(0))) {
                        throw new BadInputException("'turbulence' is a speed or a level, not '" + text + "'; "
                                + Spelling.hint(text, LEVELS.keySet()));
                    }
                    return level == null
                            ? ScenarioTable.inRange("turbulence", text, Units.KNOT, 0, 10)
                            : Units.knots(level);
                })
                .orElse(otherwise);
    }

    public Vector3 nextGust(double turbulence, double height, double step) {
        return new Vector3(north.next(step), east.next(step), down.next(step))
                .times(strength.next(turbulence, step) * Limits.between(height / SHELTER, 0, 1));
    }
}
