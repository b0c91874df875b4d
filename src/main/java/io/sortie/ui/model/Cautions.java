package io.sortie.ui.model;

import io.sortie.card.Analysis;
import io.sortie.card.CheckResult;
import io.sortie.data.Note;
import java.util.stream.Collectors;

/** What the window must say beside figures that look right and may not be. */
public final class Cautions {
    private Cautions() {}

    /** A line for each warning of a source or an estimate; empty when there is none. */
    public static String ofRecordings(Analysis analysis) {
        return analysis.recordings().entrySet().stream()
                .flatMap(entry -> entry.getValue().notes().stream()
                        .filter(note -> note.kind() == Note.Kind.WARNING)
                        .map(note -> "Warning for " + entry.getKey() + ": " + note.text()))
                .collect(Collectors.joining("\n"));
    }

    /** The remark of a limits check only gives the range that it saw, and a result with no samples has no figures. */
    public static boolean isDoubtful(CheckResult result) {
        return !result.remark().isEmpty()
                && result.statistics().n() > 0
                && result.check().rule().remarksAreCautions();
    }
}
