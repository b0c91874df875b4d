package io.sortie.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Opening, adding and saving files, and the question that comes before work is lost. */
record Documents(Workstation model, Dialogs dialogs) {
    void chooseAndOpen() {
        open(dialogs.files().toOpen("Open recordings or a test card"));
    }

    void chooseAndOpenFolder() {
        open(dialogs.files().folder("Open a capture, or an app's export").stream()
                .toList());
    }

    void open(List<Path> files) {
        if (!files.isEmpty()) {
            keepingWork(() -> model.jobs.run(
                    "Opening",
                    progress -> Opening.principal(files),
                    first -> Jobs.then(
                            model.session.open(
                                    first, progress -> Opening.load(files, UnaryOperator.identity(), progress)),
                            opened -> advise(),
                            model.jobs::report)));
        }
    }

    /** Points out what a newly opened sortie needs before it is of use. */
    void advise() {
        new Editing(model).pointOutStrayClock();
    }

    void addRecordings() {
        List<Path> files = dialogs.files().toOpen("Add recordings to this sortie");
        if (!files.isEmpty()) {
            new Editing(model).addSources(files);
        }
    }

    /** Files dropped on an open sortie may be meant to join it or to replace it. */
    void dropped(List<Path> files) {
        if (model.session.current().isEmpty()
                || files.stream().anyMatch(file -> file.toString().endsWith(".toml"))) {
            open(files);
        } else {
            String what = files.size() == 1 ? String.valueOf(files.get(0).getFileName()) : files.size() + " files";
            dialogs.ask(
                    "Add or open",
                    "Add " + what + " to this sortie, to compare with it, or open in its place?",
                    List.of(
                            Map.entry("Add", () -> new Editing(model).addSources(files)),
                            Map.entry("Open", () -> open(files))));
        }
    }

    void save() {
        save(model.session.cardFile().or(this::chooseCardFile), () -> {});
    }

    void saveAs() {
        save(chooseCardFile(), () -> {});
    }

    /** Goes on at once when there is nothing to lose, or else when the user has saved or given up their edits. */
    void keepingWork(Runnable next) {
        if (model.session.live.get()) {
            model.jobs.complain("A live run is being recorded. Stop it first.");
        } else if (model.session.wouldLoseWork()) {
            dialogs.ask(
                    "Unsaved changes",
                    "The test card has changes that are not saved.",
                    List.of(
                            Map.entry(
                                    "Save", () -> save(model.session.cardFile().or(this::chooseCardFile), next)),
                            Map.entry("Discard", next)));
        } else {
            next.run();
        }
    }

    /** A name beside the open file, with another ending. */
    Path besideOpenFile(String ending) {
        Path open = Optional.ofNullable(model.session.file.get())
                .orElse(Path.of("sortie"))
                .toAbsolutePath();
        return open.resolveSibling(String.valueOf(open.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "") + ending);
    }

    private Optional<Path> chooseCardFile() {
        return dialogs.files().toSave("Save the test card", besideOpenFile(".toml"), List.of("toml"));
    }

    private void save(Optional<Path> target, Runnable then) {
        target.ifPresent(file -> Jobs.then(
                model.session.save(file),
                saved -> {
                    model.rememberPanes();
                    then.run();
                },
                model.jobs::report));
    }
}
