package io.sortie.ui;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.ui.live.LiveHost;
import java.nio.file.Path;
import java.util.Optional;

/** What the window does for a live run. */
record LiveBridge(Workstation model, Documents documents) implements LiveHost {
    @Override
    public Optional<Card> card() {
        return model.session.current().map(Analysis::card);
    }

    @Override
    public void liveStarted() {
        model.jobs.dismiss();
        documents.rescueWork();
    }

    @Override
    public void showLive(Analysis analysis, double now) {
        model.showLive(analysis, now);
    }

    @Override
    public void liveEnded(Path capture, Analysis analysis) {
        model.endLive(analysis, capture);
        model.jobs.tell("The recording is in " + capture + ".");
    }

    @Override
    public void showError(String message) {
        model.jobs.complain(message);
    }
}
