/** Transfer functions, Tustin filters, resampling, alignment, spectra and decimation. */
@NullMarked
package io.sortie.signal;

import org.jspecify.annotations.NullMarked;
