/** The head-up display and its settings. */
@Internal
@NullMarked
package io.sortie.ui.view.hud;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
