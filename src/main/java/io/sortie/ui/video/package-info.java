/** The frames of a video, from ffmpeg as a child process. Nothing here needs a window. */
@Internal
@NullMarked
package io.sortie.ui.video;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
