/** What the decoders of receivers, autopilots and phones share: framing, axes, and a choice between sources. */
@NullMarked
package io.sortie.format.device;

import org.jspecify.annotations.NullMarked;
