/** The views that the window hosts beside its charts. Each follows the cursor, in replay and live alike. */
@NullMarked
package io.sortie.ui.view;

import org.jspecify.annotations.NullMarked;
