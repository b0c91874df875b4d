package io.sortie.estimate.gps;

import static io.sortie.data.Channels.ALTITUDE;
import static io.sortie.data.Channels.GROUND_SPEED;
import static io.sortie.data.Channels.LATITUDE;
import static io.sortie.data.Channels.LONGITUDE;
import static io.sortie.data.Channels.ROLL;
import static io.sortie.data.Units.degrees;
import static io.sortie.data.Units.knots;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.Needs;
import io.sortie.compare.Comparison;
import io.sortie.compare.ErrorStatistics;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.estimate.Estimator;
import io.sortie.format.Recordings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against each aircraft's own AHRS above 50 kt, and against an independent flight model, with default settings. */
class GpsBankFlightsTest {
    @ParameterizedTest
    @CsvSource({"g1000-sr22-steep-turns, 1.8", "g1000-c172-training, 2.9", "g3x-turns, 2.7"})
    void theRequiredErrorsAreMetFromTheReceiversVelocityAndFromFixesAlone(String log, double limit) {
        Recording flight = garmin(log);

        for (Recording inputs : List.of(flight, flight.select(List.of(LATITUDE, LONGITUDE, ALTITUDE)))) {
            assertThat(errors(flight, GpsBank.withDefaults().estimate(inputs)).rms())
                    .isLessThan(degrees(limit));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "display-nul-tail", "g1000-c172-training", "g1000-sr22-no-fix-at-start", "g1000-sr22-not-utf8",
                "g1000-sr22-steep-turns", "g3x-clock-steps-back", "g3x-same-flight-mfd", "g3x-same-flight-pfd",
                "g3x-turns", "g5-midnight", "nxi-sr22-saved-by-spreadsheet"
            })
    void onEveryLogTheDefaultCoversTheFlightAndBeatsThePublishedMethod(String log) {
        Recording flight = garmin(log);
        int flying = errors(flight, flight).n();

        ErrorStatistics kalman = errors(flight, GpsBank.withDefaults().estimate(flight));
        ErrorStatistics bearing =
                errors(flight, GpsBank.withDefaults().with("method", "bearing").estimate(flight));

        assertThat(kalman.n()).isGreaterThan((int) (0.97 * flying));
        assertThat(kalman.rms()).isLessThan(bearing.rms());
    }

    @ParameterizedTest
    @ValueSource(strings = {"cards", "cards-phone"})
    void theTestCardsAreFollowedWithinTwoDegreesAt50HertzAndAt1(String name) {
        Series truth = Recordings.open(Needs.realData("jsbsim/cards.csv")).series(ROLL);
        Recording flight = Recordings.open(Needs.realData("jsbsim/" + name + ".csv"));

        Series bank = GpsBank.withDefaults().estimate(flight).series(ROLL);

        assertThat(Comparison.of(truth, bank).statistics(degrees(5)).rms()).isLessThan(degrees(2));
        assertThat(bank.span().duration()).isGreaterThan(595);
    }

    @ParameterizedTest
    @ValueSource(strings = {"g1000-sr22-steep-turns", "g1000-c172-training", "g3x-turns"})
    void inTurningFlightTheDefaultBeatsThePublishedMethodCausallyToo(String log) {
        Recording flight = garmin(log);
        Estimator bearing = GpsBank.withDefaults().with("method", "bearing");

        assertThat(errors(flight, GpsBank.withDefaults().estimateCausally(flight))
                        .rms())
                .isLessThan(errors(flight, bearing.estimateCausally(flight)).rms());
    }

    @Test
    void theCitationsRoundedLatitudeGivesNoFalseTurn() {
        Recording flight = Recordings.open(Needs.realData("das/citation-manoeuvres.csv"));

        Recording bank = GpsBank.withDefaults().estimate(flight);

        assertThat(bank.notes()).anyMatch(note -> note.text().contains("rounded to 0.001"));
        assertThat(bank.isEmpty()).isTrue();
    }

    private static Recording garmin(String log) {
        return Recordings.open(Needs.realData("garmin/" + log + ".csv"));
    }

    private static ErrorStatistics errors(Recording flight, Recording estimate) {
        Series speed = flight.series(GROUND_SPEED);
        return Comparison.of(flight.series(ROLL), estimate.series(ROLL))
                .when(time -> speed.valueAt(time) > knots(50))
                .statistics(degrees(5));
    }
}
