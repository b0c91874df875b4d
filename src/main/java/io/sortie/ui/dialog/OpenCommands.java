package io.sortie.ui.dialog;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Source;
import io.sortie.data.BadInputException;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import io.sortie.live.SecondSeat;
import io.sortie.ui.model.ClockAligner;
import io.sortie.ui.model.Jobs;
import io.sortie.ui.model.Session;
import io.sortie.ui.model.SortieLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Opens sorties, adds recordings to them, and asks about the columns of unknown tables.
 *
 * @param watching shows a capture that is still being written
 */
public record OpenCommands(
        Session session,
        Jobs jobs,
        ClockAligner clocks,
        SaveCommands saving,
        Dialogs dialogs,
        Consumer<SecondSeat> watching) {
    public void chooseAndOpen() {
        open(dialogs.files().toOpen("Open recordings or a test card"));
    }

    public void chooseAndOpenFolder() {
        open(dialogs.files().folder("Open a capture, or an app's export").stream()
                .toList());
    }

    public void open(List<Path> files) {
        if (!files.isEmpty()) {
            saving.keepingWork(() -> jobs.run(
                    "Opening",
                    progress -> SortieLoader.following(files, progress),
                    seat -> seat.ifPresentOrElse(this::watch, () -> openFinished(files))));
        }
    }

    /** Points out what a newly opened sortie needs before it is of use. */
    public void advise() {
        Card card = session.analysis().card();
        if (card.sources().stream()
                .anyMatch(source -> source.file().isEmpty() && source.live().isPresent())) {
            jobs.tell("This card has links and no recording yet. F5 flies it.");
            return;
        }
        clocks.pointOutStrayClock();
        card.dataSources().stream()
                .filter(source -> card.file().isEmpty() && !source.settings().has(Source.PROFILE))
                .filter(source -> isTable(session.recordingOf(source))
                        && !session.recordingOf(source).facts().containsKey("profile"))
                .findFirst()
                .ifPresent(source -> jobs.offer(
                        source.file().map(Path::getFileName).orElseThrow()
                                + " is a table of no known make, so only columns with usual names and stated units became standard channels.",
                        "Choose columns…",
                        () -> mapColumns(source)));
    }

    public static boolean isTable(Recording recording) {
        return "das".equals(recording.facts().get(Recording.FORMAT));
    }

    /** A table that is open by itself is opened afresh, so that the estimators its new channels allow are run. */
    public void mapColumns(Source source) {
        boolean alone = session.cardFile().isEmpty()
                && !session.wouldLoseWork()
                && session.analysis().card().sources().size() == 1;
        Function<Path, CompletableFuture<?>> use = profile -> alone
                ? loadTable(source.file().orElseThrow(), profile)
                : session.tryEdit(card -> card.with(source.with(Source.PROFILE, profile.toString())), true);
        askForColumns(source, use, jobs::report);
    }

    public void addRecordings() {
        List<Path> files = dialogs.files().toOpen("Add recordings to this sortie");
        if (!files.isEmpty()) {
            addSources(files);
        }
    }

    /** Whatever their endings. */
    public void addVideos() {
        List<Path> files = dialogs.files().toOpen("Add a video to this sortie");
        if (!files.isEmpty()) {
            add(List.of(), files);
        }
    }

    /** Files dropped on an open sortie may be meant to join it or to replace it. */
    public void dropped(List<Path> files) {
        if (session.current().isEmpty()
                || files.stream().anyMatch(file -> file.toString().endsWith(".toml"))) {
            open(files);
        } else if (!files.isEmpty() && files.stream().allMatch(SortieLoader::isVideo)) {
            addSources(files);
        } else {
            String what = files.size() == 1 ? String.valueOf(files.get(0).getFileName()) : files.size() + " files";
            dialogs.ask(
                    "Add or open",
                    "Add " + what + " to this sortie, to compare with it, or open in its place?",
                    List.of(Map.entry("Add", () -> addSources(files)), Map.entry("Open", () -> open(files))));
        }
    }

    private void watch(SecondSeat seat) {
        session.close();
        watching.accept(seat);
    }

    private void openFinished(List<Path> files) {
        jobs.run(
                "Opening",
                progress -> SortieLoader.principal(files),
                first -> Jobs.then(
                        load(first, files, UnaryOperator.identity()),
                        opened -> advise(),
                        failure -> offerColumns(files, failure)));
    }

    private void addSources(List<Path> files) {
        add(
                files.stream().filter(file -> !SortieLoader.isVideo(file)).toList(),
                files.stream().filter(SortieLoader::isVideo).toList());
    }

    private void add(List<Path> recordings, List<Path> videos) {
        Span sortie = session.analysis().span();
        session.edit(
                card -> SortieLoader.withVideos(
                        SortieLoader.withFiles(card, recordings, UnaryOperator.identity()), videos, sortie),
                done -> {
                    if (!videos.isEmpty()) {
                        jobs.tell("The video starts with the sortie for now. Line it up in the Sources tab.");
                    }
                    clocks.pointOutStrayClock();
                });
    }

    private CompletableFuture<Analysis> load(Path first, List<Path> files, UnaryOperator<Source> reading) {
        return session.open(first, progress -> SortieLoader.load(files, reading, progress));
    }

    private CompletableFuture<Analysis> loadTable(Path table, Path profile) {
        return load(table, List.of(table), source -> source.with(Source.PROFILE, profile.toString()));
    }

    /** A table that cannot be read as it stands, such as one with no clock, may only need its columns explained. */
    private void offerColumns(List<Path> files, Throwable failure) {
        jobs.report(failure);
        if (files.size() == 1
                && failure instanceof BadInputException
                && !files.get(0).toString().endsWith(".toml")) {
            Path table = files.get(0);
            askForColumns(Source.bare(table), profile -> loadTable(table, profile), notATable -> {});
        }
    }

    private void askForColumns(Source source, Function<Path, CompletableFuture<?>> use, Consumer<Throwable> failure) {
        Jobs.then(
                jobs.start("Reading the table", progress -> ColumnsDialog.Subject.read(source)),
                subject -> new ColumnsDialog(subject).show(dialogs, jobs, use),
                failure);
    }
}
