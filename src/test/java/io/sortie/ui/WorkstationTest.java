package io.sortie.ui;

import static io.sortie.data.Units.degrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Check;
import io.sortie.card.Derived;
import io.sortie.card.PlotSpec;
import io.sortie.card.expression.Expression;
import io.sortie.chart.Curve;
import io.sortie.chart.Plot;
import io.sortie.chart.Theme;
import io.sortie.compare.ErrorStatistics;
import io.sortie.compare.Verdict;
import io.sortie.data.Series;
import io.sortie.data.Span;
import io.sortie.ui.model.CardEdits;
import io.sortie.ui.model.Overlay;
import io.sortie.ui.model.Preferences;
import io.sortie.ui.model.SortieLoader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The window's model, with no window. */
class WorkstationTest {
    @TempDir
    Path folder;

    private final Deque<Runnable> queue = new ArrayDeque<>();
    private Workstation model;
    private Path card;

    @BeforeEach
    void openTheCard() {
        card = Flights.card(folder);
        model = opened(new Preferences(folder.resolve("window.toml")));
    }

    private Workstation opened(Preferences preferences) {
        Workstation made = new Workstation(preferences, queue::add, queue::add);
        made.session.open(card, progress -> SortieLoader.load(List.of(card), UnaryOperator.identity(), progress));
        settle();
        return made;
    }

    private void settle() {
        while (!queue.isEmpty()) {
            queue.remove().run();
        }
    }

    private ErrorStatistics shown(int row) {
        settle();
        return model.statistics.table.get().results().get(row).statistics();
    }

    private void retune(String key, String value) {
        model.session.edit(open -> open.with(open.estimates().get(0).with(key, value)));
    }

    @Test
    void estimatesOfOneTruthShareAPlotAndAnErrorStrip() {
        assertThat(model.charts.shownPlots()).extracting(Plot::errorStrip).containsExactly(false, true);
        assertThat(model.charts.shownPlots().get(0).curves())
                .extracting(Curve::name)
                .containsExactly("truth.roll", "unit.roll", "gps.roll");
    }

    @Test
    void statisticsFollowTheViewAndThenTheSelectedPoint() {
        assertThat(shown(0).n()).isEqualTo(1801);

        model.viewport.show(new Span(120.95, 122.95));
        assertThat(shown(0).n()).isEqualTo(20);
        assertThat(shown(0).bias()).isCloseTo(degrees(9), within(1e-5));
        assertThat(shown(0).verdict()).isEqualTo(Verdict.FAIL);

        model.selection.select(model.session.analysis().points().get(0));
        model.viewport.pan(100);
        assertThat(shown(0).n()).isEqualTo(401);
        assertThat(shown(0).bias()).isCloseTo(degrees(1), within(1e-5));
    }

    @Test
    void quickEditsAddUpAndAreUndoneAndRedone() {
        Card original = model.session.analysis().card();
        retune("scale", "0.5");
        retune("latency", "1");
        assertThat(model.session.wouldLoseWork()).isTrue();
        settle();
        Card tuned = model.session.analysis().card();
        assertThat(tuned.estimates().get(0).settings())
                .containsEntry("scale", "0.5")
                .containsEntry("latency", "1");

        model.session.undo();
        settle();
        assertThat(model.session.analysis().card()).isEqualTo(original);
        assertThat(model.session.unsaved.get()).isFalse();

        model.session.redo();
        settle();
        assertThat(model.session.analysis().card()).isEqualTo(tuned);
    }

    @Test
    void anEditThatFailsOrIsCancelledChangesNothing() {
        Analysis before = model.session.analysis();
        model.session.edit(open -> open.with(Check.of("truth.roll", "unit.rol")));
        settle();
        assertThat(model.jobs.message.get().text()).contains("no channel 'rol'");

        retune("scale", "0.5");
        model.jobs.cancel();
        settle();

        assertThat(model.session.analysis()).isSameAs(before);
        assertThat(model.session.wouldLoseWork()).isFalse();
        assertThat(model.session.canUndo.get()).isFalse();
        assertThat(model.jobs.task.get()).isEmpty();
    }

    @Test
    void theCursorJumpsToTheStartOfAPlottedExceedance() {
        model.charts.panes.show(
                model.session.analysis().card().checks().get(1),
                false,
                model.session.analysis().results());
        model.viewport.show(new Span(0, 10));

        model.playback.jumpToExceedance(1);
        settle();
        assertThat(model.viewport.cursor.get()).isCloseTo(120, within(1e-6));
        assertThat(model.viewport.visible.get().contains(120)).isTrue();

        model.playback.jumpToExceedance(1);
        settle();
        assertThat(model.jobs.message.get().text()).startsWith("No plotted error");
    }

    @Test
    void twoPointsOverlayFromTheirStarts() {
        model.selection.setOverlay(
                new Overlay(Overlay.choices(model.session.analysis()).subList(0, 2)));

        Series late = model.charts.shownPlots().get(0).curves().get(1).series();
        assertThat(model.viewport.visible.get()).isEqualTo(new Span(20, 60));
        assertThat(model.charts.timeScale().format(23, 0)).isEqualTo("3");
        assertThat(late.valueAt(23)).isCloseTo(Flights.bank(113), within(1e-5));
    }

    @Test
    void twoSortiesOverlayFromTheirStarts() {
        model.selection.setOverlay(
                new Overlay(Overlay.choices(model.session.analysis()).subList(2, 4)));

        assertThat(model.charts.shownPlots().get(0).curves().get(1).series().valueAt(5))
                .isCloseTo(Flights.bank(15) + degrees(1), within(1e-5));
    }

    @Test
    void replayKeepsItsSpeedLoopsOverThePointAndStopsAtTheEnd() {
        model.selection.select(model.session.analysis().points().get(1));
        model.playback.changeSpeed(3);
        model.playback.looping.set(true);
        model.playback.toggle();

        model.playback.advance(2);
        assertThat(model.viewport.cursor.get()).isEqualTo(126);
        model.playback.advance(1);
        assertThat(model.viewport.cursor.get()).isEqualTo(110);

        model.playback.looping.set(false);
        model.playback.advance(60);
        assertThat(model.viewport.cursor.get()).isEqualTo(200);
        assertThat(model.playback.playing.get()).isFalse();
        model.playback.step(-1);
        assertThat(model.viewport.cursor.get()).isCloseTo(199.95, within(1e-9));
    }

    @Test
    void zoomingKeepsItsPivotAndStaysInsideTheSortie() {
        model.viewport.zoom(0.5, 50);
        assertThat(model.viewport.visible.get()).isEqualTo(new Span(25, 125));

        model.viewport.pan(1000);
        assertThat(model.viewport.visible.get()).isEqualTo(new Span(100, 200));
    }

    @Test
    void removingASourceTakesWhatNeedsItAndNoMore() {
        Card more = model.session
                .analysis()
                .card()
                .with(new Derived("gap", Expression.parse("gps.roll - unit.roll"), null))
                .with(Check.of("truth.roll", "derived.gap"));

        assertThat(CardEdits.without(more, "unit").checks())
                .extracting(Check::subject)
                .containsExactly("gps.roll");
        assertThat(CardEdits.without(more, "truth").names()).containsExactly("unit");
    }

    @Test
    void aLiveViewFollowsUntilTheUserPansBack() {
        Analysis analysis = model.session.analysis();
        LiveFollower live = new LiveFollower(model, () -> {});
        live.showLive(analysis, 150);
        live.showLive(analysis, 160);
        assertThat(model.viewport.visible.get()).isEqualTo(new Span(100, 160));

        model.viewport.pan(-30);
        live.showLive(analysis, 170);
        assertThat(model.viewport.visible.get()).isEqualTo(new Span(70, 130));

        model.playback.goToEnd();
        assertThat(model.viewport.cursor.get()).isEqualTo(170);
        assertThat(model.viewport.following.get()).isTrue();
    }

    @Test
    void theThemeAndThePlotsOfAFileComeBack() {
        model.charts.panes.list.add(PlotSpec.ofChannel("truth.track").withRange(0, 1));
        model.preferences.theme.set(Theme.LIGHT);
        model.preferences.layout.put("side panel", 300.0);
        model.preferences.save();

        Workstation next = opened(new Preferences(folder.resolve("window.toml")));

        assertThat(next.charts.panes.list).hasSize(2).isEqualTo(model.charts.panes.list);
        assertThat(next.preferences.theme.get()).isEqualTo(Theme.LIGHT);
        assertThat(next.preferences.layout).containsEntry("side panel", 300.0);
        assertThat(next.preferences.recent).containsExactly(card);
    }

    @Test
    void aFileKeepsItsOwnPlotsWhileAnotherIsOpened() {
        List<PlotSpec> arranged = List.of(PlotSpec.ofChannel("truth.track"));
        model.charts.panes.list.setAll(arranged);
        Analysis first = model.session.analysis();
        Path other = folder.resolve("other.toml");

        model.session.show(first, other);
        assertThat(model.charts.panes.list).isNotEqualTo(arranged);
        model.session.show(first, card);

        assertThat(model.charts.panes.list).isEqualTo(arranged);
        assertThat(model.preferences.recent).containsExactly(card, other);
    }

    @Test
    void aCardSavedUnderANewNameTakesItsPlotsAlong() {
        List<PlotSpec> arranged = List.of(PlotSpec.ofChannel("truth.track"));
        model.charts.panes.list.setAll(arranged);
        Path copy = folder.resolve("copy.toml");

        model.session.save(copy);
        settle();

        assertThat(model.preferences.recent).containsExactly(copy, card);
        assertThat(model.preferences.panesOf(copy)).isEqualTo(arranged);
    }

    @Test
    void settingsOfALaterReleaseAreLeftAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("later.toml"), "version = 2\n");
        Preferences preferences = new Preferences(file);

        preferences.save();

        assertThat(preferences.trouble()).contains("version 2");
        assertThat(file).hasContent("version = 2\n");
    }

    @Test
    void savingWarnsOfWhatItWouldLose() throws IOException {
        String text = Files.readString(card);
        List<String> losses = new ArrayList<>();
        for (String onDisk : List.of(text, "# Flown in calm air.\n" + text, text.replace("5 deg", "4 deg"))) {
            Files.writeString(card, onDisk);
            model.session.lossFromSaving(card).thenAccept(losses::add);
            settle();
        }
        assertThat(losses.get(0)).isEmpty();
        assertThat(losses.get(1)).contains("comments");
        assertThat(losses.get(2)).contains("another program");

        model.session.save(card);
        settle();
        model.session.lossFromSaving(card).thenAccept(losses::add);
        settle();
        assertThat(losses.get(3)).isEmpty();
    }

    @Test
    void aCardSavedUnderANewNameIsNotTakenForAnotherProgramsWork() {
        Path elsewhere = folder.resolve("cards/copy.toml");
        List<String> losses = new ArrayList<>();
        model.session.save(elsewhere);
        settle();
        model.session.lossFromSaving(elsewhere).thenAccept(losses::add);
        settle();
        assertThat(losses).containsExactly("");
    }
}
