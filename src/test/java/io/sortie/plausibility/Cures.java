package io.sortie.plausibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.format.Mount;
import java.util.List;

/** Does what the warnings say, as a user would, and holds the result against the unspoilt flight. */
final class Cures {
    private Cures() {}

    /** It may take two rounds, since a wrong clock hides the rest. */
    static void assertCured(Recording spoiled, Recording original) {
        Correction correction = Correction.NONE;
        for (int round = 0; round < 2; round++) {
            for (Finding finding : findings(spoiled, correction)) {
                assertThat(finding.cure()).as(finding.forCommand()).isPresent();
                correction = Correction.parse(
                        correction + ";" + finding.cure().orElseThrow().value());
            }
        }
        assertSame(correction.apply(spoiled), original);
        assertThat(findings(spoiled, correction)).isEmpty();
    }

    static void assertSame(Recording cured, Recording original) {
        assertThat(cured.channels()).containsExactlyInAnyOrderElementsOf(original.channels());
        for (Series expected : original.allSeries()) {
            Series actual = cured.series(expected.channel());
            assertThat(actual.size()).isEqualTo(expected.size());
            for (int i = 0; i < expected.size(); i += 17) {
                assertThat(actual.time(i)).isCloseTo(expected.time(i), within(1e-5));
                assertThat(expected.channel().difference(actual.value(i), expected.value(i)))
                        .as("%s", expected.channel())
                        .isCloseTo(0, within(1e-6));
            }
        }
    }

    private static List<Finding> findings(Recording read, Correction correction) {
        return Plausibility.of(correction.apply(read), new Plausibility.Setup(correction, Mount.FLAT, true, false));
    }
}
