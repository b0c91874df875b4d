/**
 * The window's controls for a live run: connecting, link lights, alarms, and the keys for points and notes.
 *
 * <p>Internal: public only for the rest of Sortie.
 */
@NullMarked
package io.sortie.ui.live;

import org.jspecify.annotations.NullMarked;
