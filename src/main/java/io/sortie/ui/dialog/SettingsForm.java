package io.sortie.ui.dialog;

import io.sortie.data.BadInputException;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.ui.widget.Nodes;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.geometry.HPos;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A form made from declared parameters. A value is checked against its declaration before anyone hears of it. */
public final class SettingsForm extends GridPane {
    private final FilePicker files;
    private final BiConsumer<Parameter, String> onChange;
    private final Map<Parameter, Entry> entries = new LinkedHashMap<>();
    private Function<Parameter, List<String>> suggestions = parameter -> List.of();
    private @Nullable Function<Parameter, String> echo;
    private boolean showing;
    private boolean wide;

    /** {@code onChange} may refuse a value with a {@link BadInputException}. */
    public SettingsForm(FilePicker files, BiConsumer<Parameter, String> onChange) {
        this.files = files;
        this.onChange = onChange;
        getStyleClass().add("form");
        ColumnConstraints names = new ColumnConstraints(64, Region.USE_COMPUTED_SIZE, 130);
        ColumnConstraints values = new ColumnConstraints(60, 100, Double.MAX_VALUE, Priority.ALWAYS, HPos.LEFT, true);
        getColumnConstraints().addAll(names, values);
    }

    /** For a dialog: each description stands beside its field rather than under it. */
    SettingsForm wide() {
        wide = true;
        setVgap(6);
        getColumnConstraints()
                .setAll(
                        new ColumnConstraints(118),
                        new ColumnConstraints(250),
                        new ColumnConstraints(120, 300, Double.MAX_VALUE, Priority.ALWAYS, HPos.LEFT, true));
        return this;
    }

    /** Offers values for parameters of free text, such as the names of channels. */
    public SettingsForm suggesting(Function<Parameter, List<String>> source) {
        suggestions = source;
        return this;
    }

    /** After each change, shows what has become of every value. */
    SettingsForm echoing(Function<Parameter, String> values) {
        echo = values;
        return this;
    }

    /** Fields are made anew only when the parameters differ, so the one being edited keeps the focus. */
    public void show(List<Parameter> parameters, Function<Parameter, String> values) {
        if (!List.copyOf(entries.keySet()).equals(parameters)) {
            getChildren().clear();
            entries.clear();
            parameters.forEach(
                    parameter -> entries.put(parameter, new Entry(parameter, (wide ? 1 : 2) * entries.size())));
        }
        showing = true;
        entries.forEach((parameter, entry) -> entry.show(values.apply(parameter)));
        showing = false;
    }

    /** Every field's text, which is refused if its parameter does not allow it. */
    Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        entries.forEach((parameter, entry) -> values.put(parameter.name(), parameter.validate(entry.typed())));
        return values;
    }

    public Settings settings() {
        return Settings.defaults(List.copyOf(entries.keySet())).with(values());
    }

    private void echoChanges() {
        Function<Parameter, String> values = echo;
        if (values != null) {
            showing = true;
            entries.forEach((parameter, entry) -> {
                if (!values.apply(parameter).equals(entry.accepted)) {
                    entry.show(values.apply(parameter));
                }
            });
            showing = false;
        }
    }

    /** The number moved by one in its last decimal, or its first when it has none but is small. */
    static String nudged(String text, int steps) {
        Matcher number = Pattern.compile("(-?\\d*\\.?\\d+)(\\s.*)?").matcher(text.strip());
        if (!number.matches()) {
            return text;
        }
        BigDecimal value = new BigDecimal(number.group(1));
        BigDecimal step =
                value.scale() == 0 && value.abs().compareTo(BigDecimal.TEN) < 0 ? new BigDecimal("0.1") : value.ulp();
        return value.add(step.multiply(BigDecimal.valueOf(steps))).toPlainString()
                + Objects.toString(number.group(2), "");
    }

    /** One parameter's row, and the line under it that says what is wrong. */
    private final class Entry {
        private final Parameter parameter;
        private final Label problem = Nodes.paragraph("", "hint", "problem");
        private final ComboBox<String> choice = new ComboBox<>();
        private final TextField field;
        private String accepted = "";

        Entry(Parameter parameter, int row) {
            this.parameter = parameter;
            boolean plain =
                    parameter.kind() != Parameter.Kind.CHOICE && offered().isEmpty();
            choice.setEditable(parameter.kind() != Parameter.Kind.CHOICE);
            field = plain ? new TextField() : choice.getEditor();
            Control control = plain ? field : choice;
            control.setId("setting-" + parameter.name());
            control.setMaxWidth(Double.MAX_VALUE);
            control.setMinWidth(40);
            control.setPrefWidth(60);
            control.setTooltip(new Tooltip(parameter.description()));
            control.focusedProperty().addListener((property, before, focused) -> commit());
            control.addEventFilter(KeyEvent.KEY_PRESSED, this::pressed);
            choice.valueProperty().addListener((property, before, value) -> {
                if (value != null && !showing) {
                    enter(value);
                }
            });
            HBox.setHgrow(control, Priority.ALWAYS);
            Label name = Nodes.unsqueezed(new Label(parameter.name()));
            name.setTooltip(control.getTooltip());
            HBox line = Nodes.row(5, control);
            suffix().ifPresent(line.getChildren()::add);
            Label description = Nodes.paragraph(parameter.description(), "hint");
            Nodes.hideWhileEmpty(problem);
            Nodes.showWhile(description, problem.textProperty().isEmpty());
            addRow(row, name, line);
            VBox remarks = new VBox(description, problem);
            remarks.setAlignment(Pos.CENTER_LEFT);
            if (wide) {
                add(remarks, 2, row);
            } else {
                remarks.setPadding(new Insets(2, 0, 9, 0));
                add(remarks, 0, row + 1, 2, 1);
            }
        }

        void show(String value) {
            Nodes.update(choice.getItems(), offered());
            // What is being typed is not overwritten by the result of an earlier edit.
            if (!value.equals(accepted) || !problem.getText().isEmpty() || !(field.isFocused() || choice.isFocused())) {
                accepted = value;
                choice.setValue(value);
                field.setText(value);
                problem.setText("");
            }
        }

        String typed() {
            return field.getText().isBlank() ? parameter.defaultText() : field.getText();
        }

        private List<String> offered() {
            return Stream.concat(parameter.words().stream(), suggestions.apply(parameter).stream())
                    .toList();
        }

        private Optional<Node> suffix() {
            if (parameter.kind() == Parameter.Kind.PATH) {
                return Optional.of(Nodes.iconButton("open", "Choose a file", this::chooseFile));
            }
            Label unit = Nodes.unsqueezed(Nodes.label(parameter.unit().symbol(), "muted"));
            return unit.getText().isEmpty() ? Optional.empty() : Optional.of(unit);
        }

        private void chooseFile() {
            files.toOpen(parameter.description()).stream().findFirst().ifPresent(file -> enter(file.toString()));
        }

        private void enter(String text) {
            field.setText(text);
            commit();
        }

        private void pressed(KeyEvent key) {
            // These shortcuts save or leave the card without moving the focus, and must not miss what has been typed.
            if (key.isShortcutDown()
                    && Set.of(KeyCode.S, KeyCode.O, KeyCode.W, KeyCode.Q).contains(key.getCode())) {
                commit();
            }
            int direction = key.getCode() == KeyCode.UP ? 1 : key.getCode() == KeyCode.DOWN ? -1 : 0;
            if (direction != 0 && parameter.kind() == Parameter.Kind.NUMBER && !choice.isShowing()) {
                key.consume();
                enter(nudged(field.getText(), direction * (key.isShiftDown() ? 10 : 1)));
            } else if (key.getCode() == KeyCode.ENTER) {
                commit();
            }
        }

        private void commit() {
            if (showing) {
                return;
            }
            try {
                String value = parameter.validate(typed());
                if (!value.equals(accepted)) {
                    accepted = value;
                    onChange.accept(parameter, value);
                    echoChanges();
                }
                problem.setText("");
            } catch (BadInputException refused) {
                problem.setText(refused.getMessage());
            }
        }
    }
}
