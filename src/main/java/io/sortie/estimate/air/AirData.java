package io.sortie.estimate.air;

import static io.sortie.data.Channels.ALPHA;
import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.BARO_ALTITUDE;
import static io.sortie.data.Channels.BETA;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.FLIGHT_PATH_ANGLE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.OAT;
import static io.sortie.data.Channels.PITCH;
import static io.sortie.data.Channels.PRESSURE_ALTITUDE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Channels.STATIC_PRESSURE;
import static io.sortie.data.Channels.TAS;
import static io.sortie.data.Channels.VELOCITY;
import static io.sortie.data.Channels.VEL_DOWN;

import io.sortie.data.Channel;
import io.sortie.data.Row;
import io.sortie.data.SampleSink;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.Estimator;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Inputs;
import io.sortie.estimate.Stepper;
import io.sortie.signal.Hold;
import java.util.List;

/**
 * Pressure altitude, airspeeds and both flight-path angles. Each is given where its own inputs are, at the samples of
 * the fastest-changing one, and none is a copy of an input.
 */
public final class AirData extends Estimator {
    /** Pitot less static pressure. */
    public static final Channel IMPACT_PRESSURE = Channel.of("impact_pressure", Units.HECTOPASCAL);

    public static final Channel MACH = Channel.of("mach", Units.NONE);

    /** Relative to the air mass; {@link Channels#FLIGHT_PATH_ANGLE} is relative to the earth. */
    public static final Channel AIR_PATH_ANGLE = Channel.of("flight_path_angle_air", Units.DEGREE);

    private static final Parameter RECOVERY = Parameter.number(
                    "recovery", 0, Units.NONE, "Share of the ram rise that oat includes: 0 if static, 1 if total")
            .between(0, 1);
    private static final Parameter MIN_SPEED = Parameter.number(
                    "min-speed", 20, Units.KNOT, "Speed below which there is no flight-path angle")
            .between(0, 1000);

    public static final EstimatorType TYPE = new EstimatorType(
            "air-data",
            "Pressure altitude, airspeeds, and the inertial and air-mass flight-path angles",
            Inputs.NONE
                    .needingOneOf(List.of(
                            List.of(STATIC_PRESSURE),
                            List.of(IMPACT_PRESSURE),
                            List.of(IAS, PRESSURE_ALTITUDE),
                            List.of(IAS, BARO_ALTITUDE),
                            List.of(IAS, ALTITUDE),
                            VELOCITY,
                            List.of(GROUND_SPEED, VEL_DOWN),
                            List.of(GROUND_SPEED, CLIMB_RATE),
                            List.of(PITCH, ALPHA)))
                    .using(OAT, ROLL, BETA),
            List.of(PRESSURE_ALTITUDE, IAS, TAS, MACH, FLIGHT_PATH_ANGLE, AIR_PATH_ANGLE),
            List.of(RECOVERY, MIN_SPEED),
            AirData::new);

    private AirData(Settings settings) {
        super(TYPE, settings);
    }

    public static AirData withDefaults() {
        return new AirData(TYPE.defaults());
    }

    @Override
    public Stepper start(SampleSink out) {
        return new Run(out);
    }

    private final class Run implements Stepper {
        private final SampleSink out;
        private final double recovery = settings().number(RECOVERY);
        private final double minSpeed = settings().number(MIN_SPEED);
        private final Ambient ambient;
        private final Hold pitot = new Hold(IMPACT_PRESSURE, IAS);
        private final PathAngles path = new PathAngles();
        private double airspeed = Double.NaN;

        Run(SampleSink out) {
            this.out = out;

            ambient = new Ambient(out::note);
        }

        @Override
        public void step(Row row) {
            double time = row.time();
            ambient.step(row);
            path.step(row);
            if (row.has(STATIC_PRESSURE)) {
                out.add(PRESSURE_ALTITUDE, time, Atmosphere.pressureAltitude(row.get(STATIC_PRESSURE)));
            }
            if (Double.isNaN(pitot.step(row))) {
                airspeed = Double.NaN;
            } else if (pitot.isNew()) {
                airspeeds(time);
            }
            if (path.hasNewVelocity() && path.groundSpeed() >= minSpeed) {
                out.add(FLIGHT_PATH_ANGLE, time, path.inertial());
            }
            boolean parked = (Double.isNaN(airspeed) ? path.groundSpeed() : airspeed) < minSpeed;
            if (row.has(ALPHA) && !parked) {
                out.add(AIR_PATH_ANGLE, time, path.throughAir());
            }
        }

        private void airspeeds(double time) {
            boolean measured = pitot.source() == 0;
            double impact = measured ? pitot.value() : Atmosphere.impactPressureAt(Math.max(0, pitot.value()));
            airspeed = Atmosphere.calibratedAirspeed(impact);
            if (measured) {
                out.add(IAS, time, airspeed);
            }
            double mach = Atmosphere.mach(impact, ambient.pressure());
            if (!Double.isNaN(mach)) {
                out.add(TAS, time, mach * Atmosphere.speedOfSound(ambient.temperature(recovery, mach)));
                out.add(MACH, time, mach);
            }
        }
    }
}
