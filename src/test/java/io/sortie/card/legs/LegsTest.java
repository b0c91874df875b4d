package io.sortie.card.legs;

import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.Needs;
import io.sortie.Signals;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.data.UnitSystem;
import io.sortie.data.Units;
import io.sortie.format.Recordings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LegsTest {
    private static List<Leg> of(List<Leg> legs, Leg.Kind kind) {
        return legs.stream().filter(leg -> leg.kind() == kind).toList();
    }

    @Test
    void findsATurnThroughNorthAClimbAndTheSteadyLegsButNotTaxiing() {
        Recording flight = Recording.of(
                "flight",
                Signals.sampled(Channels.GROUND_SPEED, 0, 400, 1, time -> time < 60 ? 5 : 50),
                Signals.sampled(
                        Channels.TRACK,
                        0,
                        400,
                        1,
                        time -> degrees(time < 30 ? 3 * time : 90 - 3 * Math.min(60, Math.max(0, time - 120)))),
                Signals.sampled(
                        Channels.ALTITUDE,
                        0,
                        400,
                        1,
                        time -> Units.feet(3000 + 10 * Math.min(60, Math.max(0, time - 260)))));

        List<Leg> legs = Legs.find(flight);

        assertThat(legs)
                .extracting(leg -> leg.name(UnitSystem.AVIATION))
                .containsExactly(
                        "Steady at 3000 ft",
                        "Left turn 180°",
                        "Steady at 3000 ft",
                        "Climb 600 ft",
                        "Steady at 3600 ft");
        assertThat(legs.get(1).span()).isEqualTo(new Span(120, 180));
    }

    @Test
    void findsWhatAnIndependentFlightModelWasToldToFly() {
        List<Leg> legs = Legs.find(Recordings.open(Needs.realData("jsbsim/cards.csv")));

        // The middles of segments of its script.
        Map<Double, Leg.Kind> flown = Map.of(
                15.0,
                Leg.Kind.STEADY,
                40.0,
                Leg.Kind.TURN,
                75.0,
                Leg.Kind.TURN,
                180.0,
                Leg.Kind.TURN,
                240.0,
                Leg.Kind.DESCENT,
                286.0,
                Leg.Kind.CLIMB,
                533.0,
                Leg.Kind.CLIMB);
        flown.forEach((time, kind) -> assertThat(of(legs, kind))
                .as("%s at %s s in %s", kind, time, legs)
                .anyMatch(leg -> leg.span().contains(time)));
        assertThat(of(legs, Leg.Kind.TURN))
                .noneMatch(leg -> leg.span().contains(240) || leg.span().contains(533));
    }

    @Test
    void onARealFlightEverySteepBankIsInATurnAndNoneInASteadyLeg() {
        Recording flight = Recordings.open(Needs.realData("garmin/g1000-sr22-steep-turns.csv"));
        Series steep = flight.series(Channels.ROLL)
                .map(Channels.ROLL, (time, roll) -> Math.abs(roll) > degrees(40) ? roll : Double.NaN);

        List<Leg> legs = Legs.find(flight);

        assertThat(steep.size()).isGreaterThan(50);
        assertThat(of(legs, Leg.Kind.STEADY))
                .isNotEmpty()
                .allMatch(leg -> steep.within(leg.span()).isEmpty());
        assertThat(Arrays.stream(steep.times()))
                .allMatch(time -> of(legs, Leg.Kind.TURN).stream()
                        .anyMatch(leg -> leg.span().contains(time)));
    }
}
