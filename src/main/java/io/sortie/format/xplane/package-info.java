/** X-Plane's Data.txt and its DATA packets. */
@NullMarked
package io.sortie.format.xplane;

import org.jspecify.annotations.NullMarked;
