package io.sortie.ui.view;

import io.sortie.data.Internal;
import io.sortie.ui.view.analysis.BodeView;
import io.sortie.ui.view.analysis.CrossPlotView;
import io.sortie.ui.view.analysis.ErrorsView;
import io.sortie.ui.view.analysis.RadarView;
import io.sortie.ui.view.analysis.SpectrumView;
import io.sortie.ui.view.hud.HudView;
import io.sortie.ui.view.instrument.AttitudeView;
import io.sortie.ui.view.instrument.BoardView;
import io.sortie.ui.view.instrument.PoseView;
import io.sortie.ui.view.instrument.TrackView;
import io.sortie.ui.view.instrument.VideoView;
import java.util.List;

/** The registry of views. Each call makes new ones, and belongs on the JavaFX thread. */
public final class Views {

    private Views() {}

    /** The tabs between Charts and Report. */
    public static List<View> tabs(ViewHost host) {
        return List.of(new ErrorsView(), new SpectrumView(), new CrossPlotView(host), new RadarView());
    }

    /** The right-hand column, from the top. The HUD reads its settings from the host's {@code hud.toml}. */
    public static List<View> instruments(ViewHost host) {
        return List.of(
                new VideoView(),
                new HudView(host.settingsFile("hud.toml")),
                new AttitudeView(),
                new TrackView(host),
                new PoseView());
    }

    /** The board of checks, which lies over the charts during a live run. */
    @Internal
    public static View board() {
        return new BoardView();
    }

    /** What goes under an estimator's form. */
    public static List<View> tuning(ViewHost host) {
        return List.of(new BodeView());
    }
}
