/** The attitude of the pilot's head, from one IMU on the head and one on the airframe. */
@NullMarked
package io.sortie.estimate.head;

import org.jspecify.annotations.NullMarked;
