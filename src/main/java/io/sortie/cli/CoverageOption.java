package io.sortie.cli;

import io.sortie.card.Analysis;
import io.sortie.card.Check;
import io.sortie.data.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that sets how much of the time must have an answer. */
final class CoverageOption {
    @Option(
            names = "--coverage",
            order = 790,
            paramLabel = "PERCENT",
            description = "The share of the time that must have an answer for a pass, where a card does not say; 50.")
    @Nullable
    String percent;

    Check applyTo(Check check) {
        return percent == null || check.settings().given().containsKey(Check.COVERAGE.name())
                ? check
                : check.with(Check.COVERAGE, percent);
    }

    /** Judged again, if the option was given. */
    Analysis applyTo(Analysis analysis) {
        return percent == null ? analysis : analysis.rerun(analysis.card().withEachCheck(this::applyTo), Progress.NONE);
    }
}
