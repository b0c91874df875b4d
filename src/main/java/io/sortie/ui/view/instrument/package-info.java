/** What the instruments share, and the attitude indicator, the ground track and the 3D view. */
@Internal
@NullMarked
package io.sortie.ui.view.instrument;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
