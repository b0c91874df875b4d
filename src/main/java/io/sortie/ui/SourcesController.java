package io.sortie.ui;

import io.sortie.card.Analysis;
import io.sortie.card.Source;
import io.sortie.data.Decimals;
import io.sortie.data.Recording;
import io.sortie.data.settings.Parameter;
import io.sortie.format.Formats;
import io.sortie.format.Mount;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;

/** Each source's clock, mounting and way of being read. */
final class SourcesController {
    private static final List<Parameter> CLOCK = List.of(Source.OFFSET, Source.ALIGN);
    private static final List<Parameter> OTHERS = List.of(
            Source.MOUNT,
            Source.ROLE,
            Source.FILE,
            Source.FORMAT,
            Source.PROFILE,
            Source.RATE,
            Source.LIVE,
            Source.STALE);

    final PartPanel panel;

    private final Workstation model;
    private final SettingsForm form;
    private final Button mapColumns;
    private final FlowPane clock = new FlowPane(6, 6);

    SourcesController(Workstation model, Dialogs dialogs, Documents documents) {
        this.model = model;
        panel = new PartPanel("source", model, documents::addRecordings);
        form = new SettingsForm(dialogs.files(), this::change).suggesting(this::suggestions);
        Editing editing = new Editing(model);
        Button byCursors = action(
                "By cursors",
                "Put the cursor on an event in this source, and the second cursor on the same event in the first source.",
                source -> editing.shift(source, model.viewport.secondCursor.get() - model.viewport.cursor.get()));
        Changes.nowAndOn(
                () -> byCursors.setDisable(Double.isNaN(model.viewport.secondCursor.get())),
                model.viewport.secondCursor);
        clock.getChildren()
                .addAll(
                        action(
                                "Find offset",
                                "Match a manoeuvre that both this and the first source recorded.",
                                editing::findOffset),
                        action(
                                "Match starts",
                                "Make this source start when the first one does.",
                                source -> editing.shift(
                                        source,
                                        model.analysis().span().start()
                                                - editing.spanOf(source).start())),
                        byCursors);
        clock.managedProperty().bind(clock.visibleProperty());
        mapColumns = action(
                "Columns…",
                "Choose the table's clock, channels, units and mounting, and save them as a profile.",
                documents::mapColumns);
        mapColumns.managedProperty().bind(mapColumns.visibleProperty());
        panel.body.getChildren().addAll(clock, mapColumns, form);
        Changes.after(this::show, model.session.settled, panel.choice.valueProperty(), model.jobs.message);
    }

    private Button action(String text, String explanation, Consumer<Source> action) {
        Button button = Nodes.button(text, () -> chosen().ifPresent(action));
        button.setTooltip(new Tooltip(explanation));
        return button;
    }

    private Optional<Source> chosen() {
        return model.session
                .current()
                .flatMap(analysis -> model.session.card().sources().stream()
                        .filter(source -> source.name().equals(panel.choice.getValue()))
                        .findFirst());
    }

    private void change(Parameter parameter, String value) {
        chosen().ifPresent(source -> model.edit(card -> card.with(source.with(parameter, value))));
    }

    private List<String> suggestions(Parameter parameter) {
        if (parameter.equals(Source.MOUNT)) {
            return Stream.concat(Stream.of("auto"), Mount.names().stream()).toList();
        }
        return parameter.equals(Source.FORMAT) ? Formats.names() : List.of();
    }

    private void show() {
        if (model.session.current().isEmpty()) {
            return;
        }
        Analysis analysis = model.analysis();
        List<String> names =
                analysis.card().sources().stream().map(Source::name).toList();
        if (!names.equals(panel.choice.getItems())) {
            panel.choice.getItems().setAll(names);
            // The first source sets the clock, so it is the newest that may need aligning.
            panel.choice.setValue(names.get(names.size() - 1));
        }
        chosen().ifPresent(source -> {
            boolean first = source.name().equals(names.get(0));
            clock.setVisible(!first);
            panel.remove.setDisable(names.size() == 1);
            Recording recording = Objects.requireNonNull(analysis.recordings().get(source.name()));
            panel.summary.setText(Readings.count(recording.channels().size(), "channel") + " over "
                    + Decimals.fixed(recording.span().duration(), 0) + " s."
                    + (first ? " This source sets the clock." : ""));
            mapColumns.setVisible(Documents.isTable(recording));
            panel.showFindings(analysis, source.name());
            form.show(
                    first
                            ? OTHERS
                            : Stream.concat(CLOCK.stream(), OTHERS.stream()).toList(),
                    source.settings()::text);
        });
    }
}
