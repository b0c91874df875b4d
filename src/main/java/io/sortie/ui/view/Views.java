package io.sortie.ui.view;

import java.util.List;

/** The registry of views. */
public final class Views {
    private Views() {}

    /** The tabs between Charts and Report. */
    public static List<View> tabs(ViewHost host) {
        return List.of();
    }

    /** The right-hand column, from the top. */
    public static List<View> instruments(ViewHost host) {
        return List.of();
    }

    /** What goes under an estimator's form. */
    public static List<View> tuning(ViewHost host) {
        return List.of();
    }
}
