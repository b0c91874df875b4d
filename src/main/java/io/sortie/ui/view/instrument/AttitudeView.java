package io.sortie.ui.view.instrument;

import io.sortie.data.Channels;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.Picture;
import io.sortie.ui.view.ViewState;
import java.util.function.Consumer;

/** The attitude indicator. */
public final class AttitudeView extends Instrument {
    private final SourceSelector truth = offer(SourceSelector.of("Truth", Channels.ROLL));
    private final SourceSelector estimate = offer(truth.rival("Estimate"));
    private final SourceSelector slip = offer(SourceSelector.of("Slip ball", Channels.ACCEL_Y));

    public AttitudeView() {
        super("attitude", "Attitude");
    }

    @Override
    protected Consumer<Canvas> drawing(ViewState now, Picture picture) {
        return new AttitudeDial(truth.values(now), estimate.values(now), slip.values(now))::draw;
    }
}
