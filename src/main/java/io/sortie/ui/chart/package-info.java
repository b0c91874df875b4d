/** The stacked charts and the timeline, and what the pointer does on them. */
@Internal
@NullMarked
package io.sortie.ui.chart;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
