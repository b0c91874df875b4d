package io.sortie.card;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortie.compare.Verdict;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each sample card shows what sample-flights/README.md says it does. */
class SampleCardsTest {
    private static final Map<String, List<CheckResult>> RESULTS = new HashMap<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sortie            | Steep turn right          | fused.roll      | complementary.roll
            gps-bank          | 45 deg right              | smoothed.roll   | scaled.roll
            phone-points      | 04 left, roll right       | fused.roll      | tilt.roll
            flow-angles       | Level, heavy turbulence   | tau_10.alpha    | das.alpha
            tracker-selection | Turn right                | fused.head_roll | bno055.roll
            """)
    void aGoodMethodPassesWhereAnotherFails(String folder, String point, String good, String poor) {
        List<CheckResult> results = resultsOf(folder);
        Map<String, Verdict> verdicts = results.stream()
                .filter(result -> result.pointName().equals(point))
                .collect(Collectors.toMap(result -> result.check().subject(), CheckResult::verdict));
        assertThat(verdicts).containsEntry(good, Verdict.PASS).containsEntry(poor, Verdict.FAIL);
        assertThat(results).extracting(CheckResult::verdict).doesNotContain(Verdict.NO_DATA);
    }

    @Test
    void theSteadyPilotPassesEveryTaskAndTheLooseOneNone() {
        Map<String, Boolean> passed = resultsOf("hud-tasks").stream()
                .collect(Collectors.toMap(
                        CheckResult::pointName, result -> result.verdict() == Verdict.PASS, Boolean::logicalAnd));
        assertThat(passed)
                .hasSize(6)
                .allSatisfy((point, pass) -> assertThat(pass).as(point).isEqualTo(point.endsWith("steady")));
    }

    private static List<CheckResult> resultsOf(String folder) {
        return RESULTS.computeIfAbsent(
                folder,
                name -> Analysis.run(Cards.read(Path.of("sample-flights", name, "card.toml")))
                        .results());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sortie",
                "gps-bank",
                "hud-tasks",
                "phone-points",
                "flow-angles",
                "tracker-selection",
                "radar",
                "handling"
            })
    void whatFailsOnPurposeIsABaseline(String folder) {
        List<CheckResult> results = resultsOf(folder);

        assertThat(results)
                .filteredOn(result -> result.verdict() == Verdict.FAIL)
                .isNotEmpty()
                .allMatch(result -> result.check().isBaseline());
        assertThat(Verdict.worst(CheckResult.deciding(results))).isEqualTo(Verdict.PASS);
    }
}
