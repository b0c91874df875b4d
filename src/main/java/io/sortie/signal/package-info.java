/**
 * Transfer functions, Tustin filters, resampling, alignment, spectra and decimation.
 *
 * <p>{@link Hold}, {@link VectorHold}, {@link Pace}, {@link Interpolation}, {@link Pyramid} and {@link Envelope} are
 * internal: public only for the rest of Sortie.
 */
@NullMarked
package io.sortie.signal;

import org.jspecify.annotations.NullMarked;
