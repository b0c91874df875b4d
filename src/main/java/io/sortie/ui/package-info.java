/**
 * The workstation's window: FXML views with small controllers, over view models that need no window.
 *
 * <p>Internal: public only for the rest of Sortie, and free to change in any release.
 */
@NullMarked
package io.sortie.ui;

import org.jspecify.annotations.NullMarked;
