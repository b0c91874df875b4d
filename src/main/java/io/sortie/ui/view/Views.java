package io.sortie.ui.view;

import java.util.List;
import java.util.Objects;

/** The registry of views. */
public final class Views {
    static final String STYLES =
            Objects.requireNonNull(Views.class.getResource("views.css")).toExternalForm();

    private Views() {}

    /** The tabs between Charts and Report. */
    public static List<View> tabs(ViewHost host) {
        return List.of(new ErrorsView(), new SpectrumView(), new RadarView());
    }

    /** The right-hand column, from the top. */
    public static List<View> instruments(ViewHost host) {
        return List.of(
                new HudView(host.settingsFile("hud.toml")), new AttitudeView(), new TrackView(host), new PoseView());
    }

    /** What goes under an estimator's form. */
    public static List<View> tuning(ViewHost host) {
        return List.of(new BodeView());
    }
}
