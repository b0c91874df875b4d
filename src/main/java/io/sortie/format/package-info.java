/** Reads and writes recordings: one small package per format, found by content through {@link Formats}. */
@NullMarked
package io.sortie.format;

import org.jspecify.annotations.NullMarked;
