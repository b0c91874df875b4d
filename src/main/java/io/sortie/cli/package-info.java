/** The command line: a thin face on the library. */
@NullMarked
package io.sortie.cli;

import org.jspecify.annotations.NullMarked;
