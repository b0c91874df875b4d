/** Turns the names in a card into recordings, whether its sources are finished or still growing. */
@Internal
@NullMarked
package io.sortie.card.resolve;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
