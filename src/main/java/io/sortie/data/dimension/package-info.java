/** What a unit is in base SI units, for units that Sortie has no name for, such as deg/s² and kg/m³. */
@Internal
@NullMarked
package io.sortie.data.dimension;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
