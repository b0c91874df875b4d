package io.sortie.ui;

import io.sortie.card.CheckResult;
import java.util.List;

/** What leaves the window: the report, figures, and tables on the clipboard. */
record Exports(Workstation model, Dialogs dialogs, Documents documents) {
    void copyCharts() {}

    void saveCharts(boolean print) {}

    void copyTable(List<CheckResult> results) {}
}
