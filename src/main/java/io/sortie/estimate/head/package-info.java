/** The attitude of the pilot's head, from an IMU on it and one on the airframe; and by the same filter, that of one IMU alone. */
@NullMarked
package io.sortie.estimate.head;

import org.jspecify.annotations.NullMarked;
