package io.sortie.ui;

import io.sortie.chart.Plot;

/** One plot on screen, and the pane it belongs to. */
record PanePlot(Pane pane, Plot plot) {}
