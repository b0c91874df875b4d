/** What each kind of check means: one {@link io.sortie.card.rule.Rule} a kind, which batch and live runs, the window and the report all ask. */
@Internal
@NullMarked
package io.sortie.card.rule;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
