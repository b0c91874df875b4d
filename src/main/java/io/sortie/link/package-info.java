/** Moves bytes: links that heal, the recorder behind them, and the outlets through which recordings are played. */
@NullMarked
package io.sortie.link;

import org.jspecify.annotations.NullMarked;
