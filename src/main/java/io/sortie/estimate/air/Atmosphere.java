package io.sortie.estimate.air;

import io.sortie.data.Units;

/** The 1976 standard atmosphere to 32 km, and the subsonic pitot relations. Outside their range they give NaN. */
final class Atmosphere {
    static final double SEA_LEVEL_PRESSURE = 101_325; // Pa

    private static final double SEA_LEVEL_TEMPERATURE = 288.15; // K
    private static final double GAS_CONSTANT = 287.05287; // J/(kg K)
    private static final double LAPSE = 0.0065; // K/m
    private static final double TROPOPAUSE = 11_000; // m
    private static final double COLDEST = SEA_LEVEL_TEMPERATURE - LAPSE * TROPOPAUSE; // K
    private static final double WARMING_FROM = 20_000; // m
    private static final double WARMING = 0.001; // K/m
    private static final double FLOOR = -5_000; // m
    private static final double CEILING = 32_000; // m
    private static final double G_OVER_R = Units.GRAVITY / GAS_CONSTANT; // K/m
    private static final double TROPOPAUSE_PRESSURE =
            SEA_LEVEL_PRESSURE * Math.pow(COLDEST / SEA_LEVEL_TEMPERATURE, G_OVER_R / LAPSE); // Pa
    private static final double WARMING_PRESSURE =
            TROPOPAUSE_PRESSURE * Math.exp(-G_OVER_R * (WARMING_FROM - TROPOPAUSE) / COLDEST); // Pa

    private Atmosphere() {}

    static double temperature(double altitude) {
        return Math.max(SEA_LEVEL_TEMPERATURE - LAPSE * altitude, COLDEST)
                + WARMING * Math.max(0, altitude - WARMING_FROM);
    }

    static double pressure(double altitude) {
        if (altitude < FLOOR || altitude > CEILING) {
            return Double.NaN;
        }
        if (altitude <= TROPOPAUSE) {
            return SEA_LEVEL_PRESSURE * Math.pow(temperature(altitude) / SEA_LEVEL_TEMPERATURE, G_OVER_R / LAPSE);
        }
        return altitude <= WARMING_FROM
                ? TROPOPAUSE_PRESSURE * Math.exp(-G_OVER_R * (altitude - TROPOPAUSE) / COLDEST)
                : WARMING_PRESSURE * Math.pow(COLDEST / temperature(altitude), G_OVER_R / WARMING);
    }

    static double pressureAltitude(double pressure) {
        double altitude;
        if (pressure >= TROPOPAUSE_PRESSURE) {
            altitude = SEA_LEVEL_TEMPERATURE / LAPSE * (1 - Math.pow(pressure / SEA_LEVEL_PRESSURE, LAPSE / G_OVER_R));
        } else if (pressure >= WARMING_PRESSURE) {
            altitude = TROPOPAUSE + COLDEST / G_OVER_R * Math.log(TROPOPAUSE_PRESSURE / pressure);
        } else {
            altitude =
                    WARMING_FROM + COLDEST / WARMING * (Math.pow(WARMING_PRESSURE / pressure, WARMING / G_OVER_R) - 1);
        }
        return altitude >= FLOOR && altitude <= CEILING ? altitude : Double.NaN;
    }

    static double speedOfSound(double temperature) {
        return Math.sqrt(1.4 * GAS_CONSTANT * temperature);
    }

    /** A pitot at rest reads a little below zero, which is zero. */
    static double mach(double impactPressure, double staticPressure) {
        double mach = Math.sqrt(5 * (Math.pow(Math.max(0, impactPressure) / staticPressure + 1, 2.0 / 7) - 1));
        return mach <= 1 ? mach : Double.NaN;
    }

    static double impactPressure(double mach, double staticPressure) {
        return staticPressure * (Math.pow(1 + 0.2 * mach * mach, 3.5) - 1);
    }

    static double calibratedAirspeed(double impactPressure) {
        return mach(impactPressure, SEA_LEVEL_PRESSURE) * speedOfSound(SEA_LEVEL_TEMPERATURE);
    }

    static double impactPressureAt(double calibratedAirspeed) {
        return impactPressure(calibratedAirspeed / speedOfSound(SEA_LEVEL_TEMPERATURE), SEA_LEVEL_PRESSURE);
    }
}
