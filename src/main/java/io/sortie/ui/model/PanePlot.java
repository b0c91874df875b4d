package io.sortie.ui.model;

import io.sortie.card.PlotSpec;
import io.sortie.chart.Plot;

/** One plot on screen, and the pane it belongs to. */
public record PanePlot(PlotSpec pane, Plot plot) {}
