/**
 * The views that the window hosts beside its charts. Each follows the cursor, in replay and live alike.
 *
 * <p>Internal: public only for the rest of Sortie, and free to change in any release.
 */
@NullMarked
package io.sortie.ui.view;

import org.jspecify.annotations.NullMarked;
