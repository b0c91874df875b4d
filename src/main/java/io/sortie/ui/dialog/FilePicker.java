package io.sortie.ui.dialog;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Asks the user for files. The system's own dialogs cannot be driven by a test, which answers in their place. */
public interface FilePicker {
    List<Path> toOpen(String title);

    Optional<Path> folder(String title);

    /** Extensions are such as "toml"; the first is that of the suggestion. */
    Optional<Path> toSave(String title, Path suggestion, List<String> extensions);
}
