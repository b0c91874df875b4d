package io.sortie.sim.dynamics;

import io.sortie.data.Units;

/** The International Standard Atmosphere at one altitude, up to 20 km. */
public record Air(double pressure, double temperature) {
    static final Air SEA_LEVEL = new Air(101_325, 288.15); // Pa, K

    private static final double GAS_CONSTANT = 287.05287; // J/(kg K)
    private static final double LAPSE_RATE = 0.0065; // K/m
    private static final double TROPOPAUSE = 11_000; // m

    public static Air at(double altitude) {
        double temperature = SEA_LEVEL.temperature - LAPSE_RATE * Math.min(altitude, TROPOPAUSE);
        double pressure = SEA_LEVEL.pressure
                * Math.pow(temperature / SEA_LEVEL.temperature, Units.GRAVITY / (GAS_CONSTANT * LAPSE_RATE));
        if (altitude > TROPOPAUSE) {
            pressure *= Math.exp(-Units.GRAVITY * (altitude - TROPOPAUSE) / (GAS_CONSTANT * temperature));
        }
        return new Air(pressure, temperature);
    }

    double density() {
        return pressure / (GAS_CONSTANT * temperature);
    }

    /** What a perfect airspeed indicator reads: calibrated airspeed. */
    public double indicated(double trueAirspeed) {
        return SEA_LEVEL.speedFor(impactPressure(trueAirspeed));
    }

    public double trueAirspeed(double indicated) {
        return speedFor(SEA_LEVEL.impactPressure(indicated));
    }

    public double speedOfSound() {
        return Math.sqrt(1.4 * GAS_CONSTANT * temperature);
    }

    private double impactPressure(double speed) {
        double mach = speed / speedOfSound();
        return pressure * (Math.pow(1 + 0.2 * mach * mach, 3.5) - 1);
    }

    private double speedFor(double impactPressure) {
        return speedOfSound() * Math.sqrt(5 * (Math.pow(impactPressure / pressure + 1, 1 / 3.5) - 1));
    }
}
