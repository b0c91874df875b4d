/** Tables of text, and each form they are written in. Whatever a cell holds, it stays text. */
@NullMarked
package io.sortie.report.table;

import org.jspecify.annotations.NullMarked;
