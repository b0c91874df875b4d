/**
 * What cards, profiles and scenarios share: TOML whose mistakes are reported by file and line.
 *
 * <p>Internal: public only for the rest of Sortie.
 */
@NullMarked
package io.sortie.format.toml;

import org.jspecify.annotations.NullMarked;
