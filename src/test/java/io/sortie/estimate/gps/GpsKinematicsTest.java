package io.sortie.estimate.gps;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.CLIMB_RATE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.TRACK;
import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.Signals;
import io.sortie.data.Recording;
import io.sortie.geometry.Geodetic;
import io.sortie.geometry.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GpsKinematicsTest {
    @Test
    void theWorkedPlaceHasItsEarthCentredCoordinates() {
        Vector3 ecef = Geodetic.ofDegrees(52.4, 4.6, 1000).toEcef();

        assertThat(ecef.minus(new Vector3(3887838.430, 312808.053, 5030875.127)).norm())
                .isLessThan(0.002);
    }

    @ParameterizedTest
    @CsvSource({"kalman, 1", "kalman, 50", "difference, 1", "difference, 10"})
    void groundSpeedIsHorizontalInASteepClimbingTurn(String method, double hertz) {
        Recording fixes = new Orbit(50, degrees(6), 10, hertz).as(Orbit.Source.FIXES);

        Recording motion = GpsKinematics.withDefaults().with("method", method).estimate(fixes);

        assertThat(motion.series(GROUND_SPEED).valueAt(40)).isCloseTo(50, within(0.02));
        assertThat(motion.series(TRACK).valueAt(40)).isCloseTo(degrees(240), within(degrees(0.02)));
        assertThat(motion.series(CLIMB_RATE).valueAt(40)).isCloseTo(10, within(0.001));
    }

    @Test
    void thePublishedWeightsSmoothAStep() {
        Recording fixes = Recording.of(
                "step",
                Signals.everySecond(LATITUDE, 0, 0, 0, 0, 0),
                Signals.sampled(LONGITUDE, 0, 4, 1, t -> (20 * t + 10 * Math.max(0, t - 2)) / 6_378_137),
                Signals.everySecond(ALTITUDE, 0, 0, 0, 1, 2));

        Recording motion =
                GpsKinematics.withDefaults().with("method", "difference").estimateCausally(fixes);

        assertThat(motion.series(GROUND_SPEED).values()).containsExactly(new double[] {20, 20, 23, 25.1}, within(1e-3));
        assertThat(motion.series(CLIMB_RATE).values()).containsExactly(new double[] {0, 0, 0.1, 0.19}, within(1e-9));
    }

    @Test
    void aParkedAircraftHasASpeedButNoTrack() {
        Recording parked = Recording.of(
                "parked",
                Signals.sampled(LATITUDE, 0, 30, 1, t -> 0.9),
                Signals.sampled(LONGITUDE, 0, 30, 1, t -> 0.1));

        Recording motion = GpsKinematics.withDefaults().estimate(parked);

        assertThat(motion.series(GROUND_SPEED).values()).containsOnly(0);
        assertThat(motion.has(TRACK)).isFalse();
    }
}
