package io.sortie.ui.model;

import static io.sortie.Signals.sampled;
import static io.sortie.card.MadeCards.analysis;
import static io.sortie.data.Channels.IAS;
import static io.sortie.data.Channels.ROLL;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.card.Analysis;
import io.sortie.card.Check;
import io.sortie.data.UnitSystem;
import java.util.List;
import org.junit.jupiter.api.Test;

class TypedUnitsTest {
    private static final Analysis FLIGHT =
            analysis("", List.of(sampled(IAS, 0, 9, 1, time -> 50), sampled(ROLL, 0, 9, 1, time -> 0)), List.of());
    private static final TypedUnits AVIATION = new TypedUnits(FLIGHT, UnitSystem.AVIATION);
    private static final Check LIMIT = Check.of(Check.Kind.LIMITS)
            .with(Check.CHANNEL, "a.ias")
            .with(Check.MAXIMUM, "100")
            .with(Check.WHEN, "a.ias > 40 and a.roll < 5");

    @Test
    void aNumberIsTypedInTheUnitOnDisplay() {
        assertThat(AVIATION.toStore(LIMIT).settings().given())
                .containsEntry("maximum", "100 kt")
                .containsEntry("when", "a.ias > 40 kt and a.roll < 5");
        assertThat(new TypedUnits(FLIGHT, UnitSystem.SI)
                        .toStore(LIMIT)
                        .settings()
                        .given())
                .containsEntry("maximum", "100 m/s");
        assertThat(AVIATION.toStore("a.ias - 2 * 3")).isEqualTo("a.ias - 2 kt * 3");
    }

    @Test
    void aCardsBareNumberSurvivesAnEdit() {
        assertThat(AVIATION.toStore(AVIATION.toEdit(LIMIT)).settings().given())
                .containsEntry("maximum", "100 m/s")
                .containsEntry("when", "a.ias > 40 m/s and a.roll < 5");
    }
}
