/** The workstation's window: FXML views with small controllers, over view models that need no window. */
@NullMarked
package io.sortie.ui;

import org.jspecify.annotations.NullMarked;
