package io.sortie.ui.dialog;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** The system's file dialogs, each opening where the last one was left. */
public final class SystemFilePicker implements FilePicker {
    private final Window owner;
    private @Nullable File last;

    public SystemFilePicker(Window owner, List<Path> recent) {
        this.owner = owner;
        recent.stream().findFirst().ifPresent(file -> note(file.toFile()));
    }

    @Override
    public List<Path> toOpen(String title) {
        List<File> chosen = chooser(title).showOpenMultipleDialog(owner);
        return chosen == null ? List.of() : chosen.stream().map(this::note).toList();
    }

    @Override
    public Optional<Path> folder(String title) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(existing(last));
        return Optional.ofNullable(chooser.showDialog(owner)).map(this::note);
    }

    @Override
    public Optional<Path> toSave(String title, Path suggestion, List<String> extensions) {
        FileChooser chooser = chooser(title);
        Optional.ofNullable(existing(suggestion.toAbsolutePath().toFile().getParentFile()))
                .ifPresent(chooser::setInitialDirectory);
        chooser.setInitialFileName(String.valueOf(suggestion.getFileName()));
        chooser.getExtensionFilters()
                .add(new FileChooser.ExtensionFilter(
                        String.join(", ", extensions).toUpperCase(Locale.ROOT),
                        extensions.stream().map("*."::concat).toList()));
        return Optional.ofNullable(chooser.showSaveDialog(owner))
                .map(this::note)
                .map(file -> {
                    // The dialog has not asked about replacing the longer name, so that is used only when it is free.
                    Path completed = file.resolveSibling(file.getFileName() + "." + extensions.get(0));
                    return String.valueOf(file.getFileName()).contains(".") || Files.exists(completed)
                            ? file
                            : completed;
                });
    }

    private FileChooser chooser(String title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(existing(last));
        return chooser;
    }

    private Path note(File chosen) {
        last = chosen.getParentFile();
        return chosen.toPath();
    }

    private static @Nullable File existing(@Nullable File folder) {
        return folder != null && folder.isDirectory() ? folder : null;
    }
}
