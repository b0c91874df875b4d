package io.sortie.ui.panel;

import io.sortie.card.Source;
import io.sortie.data.Decimals;
import io.sortie.data.Recording;
import io.sortie.data.settings.Parameter;
import io.sortie.format.Formats;
import io.sortie.format.Mount;
import io.sortie.ui.dialog.CardDialogs;
import io.sortie.ui.dialog.FilePicker;
import io.sortie.ui.dialog.OpenCommands;
import io.sortie.ui.dialog.SettingsForm;
import io.sortie.ui.model.ClockAligner;
import io.sortie.ui.model.Jobs;
import io.sortie.ui.model.Listeners;
import io.sortie.ui.model.Readouts;
import io.sortie.ui.model.Session;
import io.sortie.ui.model.Viewport;
import io.sortie.ui.widget.Nodes;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;

/** Each source's clock, mounting and way of being read. */
public final class SourcesPanel extends CardPartPanel {
    private static final List<Parameter> CLOCK = List.of(Source.OFFSET, Source.DRIFT, Source.ALIGN);
    private static final List<Parameter> OTHERS = List.of(
            Source.MOUNT,
            Source.CORRECT,
            Source.ROLE,
            Source.FILE,
            Source.FORMAT,
            Source.PROFILE,
            Source.RATE,
            Source.LIVE,
            Source.STALE);
    private static final String VIDEO_HELP = "A video. To line it up, move the cursor until it shows an event,"
            + " Shift+click that event in the charts, and press By cursors.";

    private final SettingsForm form;
    private final Button find;
    private final Button mapColumns;
    private final FlowPane clock = new FlowPane(6, 6);

    public SourcesPanel(
            Session session,
            Viewport viewport,
            ClockAligner clocks,
            Jobs jobs,
            FilePicker files,
            OpenCommands opening,
            CardDialogs dialogs) {
        super("source", session, () -> {
            if (session.live.get()) {
                dialogs.addLink();
            } else {
                opening.addRecordings();
            }
        });
        form = new SettingsForm(files, this::change).suggesting(this::suggestions);
        find = action(
                "Find offset", "Match a manoeuvre that both this and the first source recorded.", clocks::findOffset);
        Button match = action("Match starts", "Make this source start when the first one does.", clocks::matchStarts);
        Button byCursors = action(
                "By cursors",
                "Put the cursor on an event in this source, and the second cursor on the same event in the first source.",
                source -> clocks.shift(source, viewport.secondCursor.get() - viewport.cursor.get()));
        viewport.secondCursor.subscribe(time -> byCursors.setDisable(Double.isNaN(time.doubleValue())));
        clock.getChildren().addAll(find, match, byCursors);
        mapColumns = action(
                "Columns…",
                "Choose the table's clock, channels, units and mounting, and save them as a profile.",
                opening::mapColumns);
        body.getChildren().addAll(clock, mapColumns, form);
        Listeners.after(this::show, session.settled, choice.valueProperty(), jobs.message);
    }

    private Button action(String text, String explanation, Consumer<Source> action) {
        Button button = Nodes.button(text, () -> chosen().ifPresent(action));
        button.setTooltip(new Tooltip(explanation));
        return button;
    }

    private Optional<Source> chosen() {
        return session.current()
                .flatMap(analysis -> session.card().sources().stream()
                        .filter(source -> source.name().equals(choice.getValue()))
                        .findFirst());
    }

    private void change(Parameter parameter, String value) {
        chosen().ifPresent(source -> session.edit(card -> card.with(source.with(parameter, value))));
    }

    private List<String> suggestions(Parameter parameter) {
        if (parameter.equals(Source.MOUNT)) {
            return Stream.concat(Stream.of("auto"), Mount.names().stream()).toList();
        }
        return parameter.equals(Source.FORMAT) ? Formats.names() : List.of();
    }

    private void show() {
        if (session.current().isEmpty()) {
            return;
        }
        List<String> names =
                session.analysis().card().sources().stream().map(Source::name).toList();
        if (!names.equals(choice.getItems())) {
            choice.getItems().setAll(names);
            // The first source sets the clock, so it is the newest that may need aligning.
            choice.setValue(names.get(names.size() - 1));
        }
        chosen().ifPresent(source -> {
            boolean first = source.name().equals(names.get(0));
            Nodes.show(clock, !first);
            Nodes.show(find, !source.isVideo());
            boolean live = session.live.get();
            remove.setDisable(live || session.analysis().card().dataSources().equals(List.of(source)));
            Recording recording = session.recordingOf(source);
            String extent = live
                    ? "A change applies to the whole run, and goes into the capture."
                    : Readouts.count(recording.channels().size(), "channel") + " over "
                            + Decimals.fixed(recording.span().duration(), 0) + " s.";
            summary.setText(source.isVideo() ? VIDEO_HELP : extent + (first ? " This source sets the clock." : ""));
            Nodes.show(mapColumns, !live && OpenCommands.isTable(recording));
            showFindings(source.name());
            form.show(keys(source, first, live), source.settings()::text);
        });
    }

    private static List<Parameter> keys(Source source, boolean first, boolean live) {
        return source.isVideo()
                ? Source.VIDEO_PARAMETERS
                : Stream.concat(first ? Stream.empty() : CLOCK.stream(), OTHERS.stream())
                        .filter(key -> !(live && key.equals(Source.FILE)))
                        .toList();
    }
}
