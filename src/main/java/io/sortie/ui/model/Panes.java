package io.sortie.ui.model;

import io.sortie.card.Analysis;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.PlotSpec;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** The stack of panes, as the user arranges it. */
public final class Panes {
    private static final List<Channel> TELLING = List.of(
            Channels.ROLL,
            Channels.PITCH,
            Channels.ALTITUDE,
            Channels.GROUND_SPEED,
            Channels.ROLL_RATE,
            Channels.ACCEL_Z,
            Channels.TRACK);
    private static final int FIRST_CHANNELS = 3;

    public final ObservableList<PlotSpec> list = FXCollections.observableArrayList();

    /** How many checks, each with its error strip, the window has the height for. */
    public int room = 1;

    /** What a sortie opens on: what was watched in flight, or its first checks, or with none its most telling channels. */
    public List<PlotSpec> usual(Analysis analysis) {
        if (!analysis.plots().isEmpty()) {
            return analysis.plots();
        }
        List<PlotSpec> checks = analysis.results().stream()
                .map(CheckResult::check)
                .filter(check -> check.rule().isDrawn())
                .map(PlotSpec::ofCheck)
                .distinct()
                .limit(analysis.card().file().isPresent() ? room : 1)
                .toList();
        if (!checks.isEmpty()) {
            return checks;
        }
        return analysis.recordings().entrySet().stream()
                .filter(named -> !named.getValue().isEmpty())
                .limit(1)
                .flatMap(named -> Stream.concat(
                                TELLING.stream().filter(named.getValue()::has), named.getValue().channels().stream())
                        .map(channel -> named.getKey() + "." + channel.name()))
                .distinct()
                .limit(FIRST_CHANNELS)
                .map(PlotSpec::ofChannel)
                .toList();
    }

    /** Channels and checks appear one by one as a live run's links come up, unless the user has arranged the panes. */
    public void followLive(Analysis before, Analysis now) {
        List<PlotSpec> usual = usual(now);
        if (!usual.equals(list) && usual(before).equals(list)) {
            list.setAll(usual);
        }
    }

    public void plot(String reference) {
        list.add(PlotSpec.ofChannel(reference));
    }

    /** Unless a pane has it already. */
    public void plotOnce(String reference) {
        if (list.stream().noneMatch(pane -> pane.channels().contains(reference))) {
            plot(reference);
        }
    }

    public boolean shows(Check check) {
        return find(check)
                .filter(pane -> !pane.hidden().contains(check.label()))
                .isPresent();
    }

    /** Hiding the last of a pane's checks takes the pane away. */
    public void show(Check check, boolean shown, List<CheckResult> all) {
        Optional<PlotSpec> existing = find(check);
        if (existing.isEmpty()) {
            if (shown) {
                list.add(PlotSpec.ofCheck(check));
            }
            return;
        }
        PlotSpec changed = existing.get().showing(check.label(), shown);
        boolean anyLeft = shown
                || all.stream()
                        .map(CheckResult::check)
                        .anyMatch(other ->
                                changed.draws(other) && !changed.hidden().contains(other.label()));
        if (anyLeft) {
            replace(existing.get(), changed);
        } else {
            list.remove(existing.get());
        }
    }

    public void replace(PlotSpec old, PlotSpec changed) {
        int index = list.indexOf(old);
        if (index < 0) {
            return;
        }
        if (changed.check().isEmpty() && changed.channels().isEmpty()) {
            list.remove(index);
        } else {
            list.set(index, changed);
        }
    }

    public void move(PlotSpec pane, int places) {
        List<PlotSpec> moved = new ArrayList<>(list);
        int from = moved.indexOf(pane);
        moved.add(Math.max(0, Math.min(moved.size() - 1, from + places)), moved.remove(from));
        list.setAll(moved);
    }

    private Optional<PlotSpec> find(Check check) {
        return list.stream().filter(pane -> pane.draws(check)).findFirst();
    }
}
