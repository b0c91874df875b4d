/** Canonical CSV: Sortie's own table of {@code name [unit]} columns. */
@NullMarked
package io.sortie.format.csv;

import org.jspecify.annotations.NullMarked;
