/** Any channel through a Tustin filter. */
@NullMarked
package io.sortie.estimate.filter;

import org.jspecify.annotations.NullMarked;
