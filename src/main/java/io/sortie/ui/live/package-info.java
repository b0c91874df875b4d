/** The window's controls for a live run: connecting, link lights, alarms, and the keys for points and notes. */
@NullMarked
package io.sortie.ui.live;

import org.jspecify.annotations.NullMarked;
