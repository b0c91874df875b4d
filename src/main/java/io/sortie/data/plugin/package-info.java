/** Finds the formats and estimators that other people's jars provide, and names the jar when one is at fault. */
@Internal
@NullMarked
package io.sortie.data.plugin;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
