package io.sortie.ui.view;

import io.sortie.data.Channels;
import java.util.function.Consumer;

/** The attitude indicator. */
final class AttitudeView extends Instrument {
    private final Role truth;
    private final Role estimate;
    private final Role slip;

    AttitudeView() {
        this(Role.of("Truth", Channels.ROLL));
    }

    private AttitudeView(Role truth) {
        this(truth, truth.rival("Estimate"), Role.of("Slip ball", Channels.ACCEL_Y));
    }

    private AttitudeView(Role truth, Role estimate, Role slip) {
        super("attitude", "Attitude", truth, estimate, slip);
        this.truth = truth;
        this.estimate = estimate;
        this.slip = slip;
    }

    @Override
    Consumer<Pen> drawing(ViewState now, Picture picture) {
        return new AttitudeDial(truth.feed(now), estimate.feed(now), slip.feed(now))::draw;
    }
}
