/** Any delimited table, such as a data acquisition system writes, and the profiles that map its columns. */
@NullMarked
package io.sortie.format.das;

import org.jspecify.annotations.NullMarked;
