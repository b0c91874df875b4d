/** Dialogs and forms, and the commands that ask the user something: open, save and export. */
@Internal
@NullMarked
package io.sortie.ui.dialog;

import io.sortie.data.Internal;
import org.jspecify.annotations.NullMarked;
