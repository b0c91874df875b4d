/** The shell of the workstation's window. It alone knows all the models, and hands each part the ones it uses. */
@NullMarked
package io.sortie.ui;

import org.jspecify.annotations.NullMarked;
