package io.sortie.ui;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Source;
import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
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
                            load(first, files, UnaryOperator.identity()),
                            opened -> advise(),
                            failure -> offerColumns(files, failure))));
        }
    }

    /** Points out what a newly opened sortie needs before it is of use. */
    void advise() {
        Analysis analysis = model.analysis();
        new Editing(model).pointOutStrayClock();
        analysis.card().sources().stream()
                .filter(source ->
                        analysis.card().file().isEmpty() && !source.settings().has(Source.PROFILE))
                .filter(source ->
                        isTable(Objects.requireNonNull(analysis.recordings().get(source.name()))))
                .findFirst()
                .ifPresent(source -> model.jobs.offer(
                        source.file().map(Path::getFileName).orElseThrow()
                                + " is a table of no known make, so only columns with usual names and stated units became standard channels.",
                        "Choose columns…",
                        () -> mapColumns(source)));
    }

    static boolean isTable(Recording recording) {
        return "das".equals(recording.facts().get(Recording.FORMAT));
    }

    /** A table that is open by itself is opened afresh, so that the estimators its new channels allow are run. */
    void mapColumns(Source source) {
        boolean alone = model.session.cardFile().isEmpty()
                && !model.session.wouldLoseWork()
                && model.analysis().card().sources().size() == 1;
        model.jobs.run(
                "Reading the table",
                progress -> ImportController.Subject.read(source),
                subject -> showColumns(
                        subject,
                        alone
                                ? profile -> loadTable(subject.table(), profile)
                                : profile -> model.session.tryEdit(
                                        card -> card.with(source.with(Source.PROFILE, profile.toString())), true)));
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
        save(() -> {});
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
                    List.of(Map.entry("Save", () -> save(next)), Map.entry("Discard", next)));
        } else {
            next.run();
        }
    }

    /** A name beside the open file, with another ending. */
    Path besideOpenFile(String ending) {
        return beside(Optional.ofNullable(model.session.file.get()).orElse(Path.of("sortie")), ending);
    }

    static Path beside(Path file, String ending) {
        return file.toAbsolutePath()
                .resolveSibling(
                        String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*(\\.gz)?$", "") + ending);
    }

    /** A live run must not wait for an answer, so it starts, and the card that it displaces is offered for saving. */
    void rescueWork() {
        if (model.session.wouldLoseWork()) {
            Card displaced = model.session.card();
            Optional<Path> own = model.session.cardFile();
            Path suggestion = besideOpenFile(".toml");
            Runnable save =
                    () -> own.or(() -> dialogs.files().toSave("Save the test card", suggestion, List.of("toml")))
                            .ifPresent(file -> model.jobs.run(
                                    "Saving",
                                    progress -> {
                                        Cards.write(displaced, file);
                                        return file;
                                    },
                                    saved -> {}));
            dialogs.insist(
                    "Unsaved changes",
                    "The recording has started. The test card that was open has changes that are not saved.",
                    List.of(Map.entry("Save", save), Map.entry("Discard", () -> {})));
        }
    }

    private CompletableFuture<Analysis> load(Path first, List<Path> files, UnaryOperator<Source> reading) {
        return model.session.open(first, progress -> Opening.load(files, reading, progress));
    }

    private CompletableFuture<Analysis> loadTable(Path table, Path profile) {
        return load(table, List.of(table), source -> source.with(Source.PROFILE, profile.toString()));
    }

    /** A table that cannot be read as it stands, such as one with no clock, may only need its columns explained. */
    private void offerColumns(List<Path> files, Throwable failure) {
        model.jobs.report(failure);
        if (files.size() == 1
                && failure instanceof BadInputException
                && !files.get(0).toString().endsWith(".toml")) {
            Jobs.then(
                    model.jobs.start(
                            "Reading the table", progress -> ImportController.Subject.read(Source.bare(files.get(0)))),
                    subject -> showColumns(subject, profile -> loadTable(subject.table(), profile)),
                    notATable -> {});
        }
    }

    private void showColumns(ImportController.Subject subject, Function<Path, CompletableFuture<?>> use) {
        new ImportController(subject).show(dialogs, model.jobs, use);
    }

    private Optional<Path> chooseCardFile() {
        return dialogs.files().toSave("Save the test card", besideOpenFile(".toml"), List.of("toml"));
    }

    private void save(Runnable then) {
        Optional<Path> own = model.session.cardFile();
        if (own.isEmpty()) {
            save(chooseCardFile(), then);
            return;
        }
        Jobs.then(
                model.session.lossFromSaving(own.get()),
                loss -> {
                    if (loss.isEmpty()) {
                        save(own, then);
                    } else {
                        dialogs.ask(
                                "Save the card",
                                own.get().getFileName() + " " + loss + ".",
                                List.of(
                                        Map.entry("Save as…", () -> save(chooseCardFile(), then)),
                                        Map.entry("Replace it", () -> save(own, then))));
                    }
                },
                model.jobs::report);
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
