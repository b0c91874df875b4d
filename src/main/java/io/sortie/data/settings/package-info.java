/** Parameters declared once, from which help text, card validation and the window's forms are made. */
@NullMarked
package io.sortie.data.settings;

import org.jspecify.annotations.NullMarked;
