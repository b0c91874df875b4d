/** GPS-aided inertial navigation, and finding how a sensor is mounted. */
@NullMarked
package io.sortie.estimate.ins;

import org.jspecify.annotations.NullMarked;
