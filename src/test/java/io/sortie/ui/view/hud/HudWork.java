package io.sortie.ui.view.hud;

import io.sortie.data.UnitSystem;
import io.sortie.ui.view.Canvas;
import io.sortie.ui.view.CursorValues;
import java.util.function.Consumer;

/** The HUD's part of the views' benchmark. */
public final class HudWork {
    private HudWork() {}

    public static Consumer<Canvas> frame(CursorValues values) {
        return new Hud(values, values, HudSettings.USUAL, UnitSystem.AVIATION, false)::draw;
    }
}
