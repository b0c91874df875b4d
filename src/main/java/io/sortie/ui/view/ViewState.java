package io.sortie.ui.view;

import io.sortie.card.Analysis;
import io.sortie.card.CheckResult;
import io.sortie.card.Estimate;
import io.sortie.chart.Theme;
import io.sortie.chart.TimeScale;
import io.sortie.data.Span;
import io.sortie.data.UnitSystem;
import org.jspecify.annotations.Nullable;

/**
 * What the window is looking at. Times are in seconds on the card's clock. It is immutable, so it may be taken
 * off the JavaFX thread.
 *
 * @param analysis the open card's recordings and results, in SI and radians
 * @param cursor the time that the instruments show
 * @param span the selected test point, or else what the charts show
 * @param check the one selected in the statistics table; null when the card has none
 * @param estimate the one whose form is open; null when the card has none
 * @param time how the charts write a time
 * @param units those in which to show values
 * @param live whether the cursor is at the newest data of a live run, and so may be just past a channel's last sample
 */
public record ViewState(
        Analysis analysis,
        double cursor,
        Span span,
        @Nullable CheckResult check,
        @Nullable Estimate estimate,
        TimeScale time,
        UnitSystem units,
        Theme theme,
        boolean live) {}
