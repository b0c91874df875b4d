/** What cards, profiles and scenarios share: TOML whose mistakes are reported by file and line. */
@NullMarked
package io.sortie.format.toml;

import org.jspecify.annotations.NullMarked;
