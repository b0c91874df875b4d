/** Vectors, rotations, poses, angles and WGS 84. Angles are radians; a rotation is named for its frames. */
@NullMarked
package io.sortie.geometry;

import org.jspecify.annotations.NullMarked;
