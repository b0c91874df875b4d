/**
 * Moves bytes: links that heal, the recorder behind them, and the outlets through which recordings are played.
 *
 * <p>Internal: public only for the rest of Sortie.
 */
@NullMarked
package io.sortie.link;

import org.jspecify.annotations.NullMarked;
