/** PX4's ULog files. */
@NullMarked
package io.sortie.format.px4;

import org.jspecify.annotations.NullMarked;
