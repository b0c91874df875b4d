package io.sortie.ui.dialog;

import io.sortie.card.Card;
import io.sortie.card.Check;
import io.sortie.card.CheckResult;
import io.sortie.card.Derived;
import io.sortie.card.Estimate;
import io.sortie.card.Moment;
import io.sortie.card.Point;
import io.sortie.card.Remark;
import io.sortie.card.Source;
import io.sortie.card.expression.Expression;
import io.sortie.card.rule.Rule;
import io.sortie.data.BadInputException;
import io.sortie.data.Event;
import io.sortie.data.Spelling;
import io.sortie.data.Unit;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Estimators;
import io.sortie.ui.model.CardEditor;
import io.sortie.ui.model.CardEdits;
import io.sortie.ui.model.ChannelNames;
import io.sortie.ui.model.Panes;
import io.sortie.ui.model.Preferences;
import io.sortie.ui.model.Selection;
import io.sortie.ui.model.Session;
import io.sortie.ui.model.TypedUnits;
import io.sortie.ui.widget.Nodes;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;

/** The dialogs that add to the card and edit its parts. */
public record CardDialogs(
        Session session,
        Selection selection,
        Panes panes,
        CardEditor editor,
        Preferences preferences,
        Dialogs dialogs) {
    private static final String HERE = "this point";
    private static final String WHOLE_CARD = "the whole card";
    private static final String AT = "at";

    public void addCheck(Check start) {
        Event point = selection.point.get();
        Parameter at = point == null
                ? Parameter.choice(AT, List.of(WHOLE_CARD), "Select a test point first to check only there.")
                : Parameter.choice(
                        AT,
                        isOfOnePoint(start.kind()) ? List.of(HERE, WHOLE_CARD) : List.of(WHOLE_CARD, HERE),
                        "The selected point is " + point.text() + ".");
        Point own = point == null ? null : editor.asPoint(point);
        checkDialog("Add a check", "Add", start, List.of(at), (check, head) -> card -> {
            if (own == null || WHOLE_CARD.equals(head.get(at.name()))) {
                return card.with(check);
            }
            List<Check> checks =
                    Stream.concat(own.checks().stream(), Stream.of(check)).toList();
            return CardEdits.putting(card, own, own.withChecks(checks));
        });
    }

    public void editCheck(CheckResult result) {
        checkDialog(
                "Edit the check",
                "Apply",
                units().toEdit(result.check()),
                List.of(),
                (check, head) -> card -> CardEdits.replacing(card, result, check));
    }

    public void editPoint(Event event) {
        editPoint("Edit the test point", editor.asPoint(event));
    }

    public void planPoint() {
        editPoint("Plan a test point", Point.planned("", "", List.of()));
    }

    /** A further device, or in a live run a further link to record. */
    public void addLink() {
        Parameter name = Parameter.text("name", "", "What the card calls this source.");
        Parameter link = Parameter.text("link", "", "Such as udp://:5005, tcp://HOST:PORT or serial:COM3?baud=115200.");
        simple("Add a link", List.of(name, link), Map.of(name, session.card().freeName("device")), typed -> {
            if (session.card().takenNames().contains(typed.text(name))) {
                throw new BadInputException("The card already has a '" + typed.text(name) + "'.");
            }
            Source source = Source.named(required(typed, name)).with(Source.LIVE, required(typed, link));
            return session.tryEdit(card -> card.with(source));
        });
    }

    public void addNote(double time) {
        editNote(new Remark(
                Moment.secondsIn(Math.rint((time - session.analysis().clock().zero()) * 100) / 100), ""));
    }

    public void editNote(Remark note) {
        Parameter text = Parameter.text("note", "", "Shown on the charts, on the timeline and in the report.");
        Parameter at = Parameter.text("at", note.at().text(), timeHelp());
        simple("Note", List.of(text, at), Map.of(text, note.text()), typed -> {
            Remark changed = new Remark(new Moment(typed.text(at)), required(typed, text));
            return session.tryEdit(card -> CardEdits.putting(card, note, changed));
        });
    }

    public void editDerived(String suggestedName, String expression) {
        Parameter name = Parameter.text("name", "", "It is listed as derived.NAME.");
        Parameter formula = Parameter.text(
                "formula",
                "",
                "Such as a.roll - b.roll, or atan(das.tas * das.yaw_rate / 1 g). A name with a space or a dash goes in `backticks`.");
        Parameter unit = Parameter.text("unit", "", "Only where the formula does not decide it, as for a calibration.");
        String present = session.analysis().card().derived().stream()
                .filter(one -> one.name().equals(suggestedName))
                .flatMap(one -> Stream.ofNullable(one.unit()))
                .map(Unit::symbol)
                .findFirst()
                .orElse("");
        Map<Parameter, String> start = Map.of(name, suggestedName, formula, units().toEdit(expression), unit, present);
        simple("Channel from a formula", List.of(name, formula, unit), start, typed -> {
            Derived channel = new Derived(
                    required(typed, name),
                    Expression.parse(units().toStore(required(typed, formula))),
                    typed.find(unit).map(Units::of).orElse(null));
            return session.tryEdit(card -> card.with(channel))
                    .thenRun(() -> panes.plotOnce(Derived.GROUP + "." + typed.text(name)));
        });
    }

    public void editTitle() {
        Parameter title = Parameter.text("title", session.analysis().card().title(), "The heading of the report.");
        simple(
                "Title of the card",
                List.of(title),
                Map.of(),
                typed -> session.tryEdit(card -> card.withTitle(typed.text(title))));
    }

    public void addEstimate() {
        List<String> names = session.analysis().card().names();
        Parameter estimator = Parameter.choice("estimator", Estimators.names(), "");
        Parameter source = Parameter.text(
                "source", names.get(0), "What it reads: a source or an estimate, or several with commas between.");
        Parameter name = Parameter.text("name", "", "Left empty, it takes the estimator's.");
        Label summary = Nodes.paragraph("", "hint");
        SettingsForm own = form();
        Consumer<String> choose = chosen -> {
            EstimatorType type = Estimators.named(chosen);
            summary.setText(type.summary()
                    + type.inputs().needs().stream()
                            .map(need -> "\nNeeds " + need + ".")
                            .collect(Collectors.joining()));
            own.show(type.parameters(), Parameter::defaultText);
        };
        SettingsForm head = wideForm((parameter, value) -> {
            if (parameter.equals(estimator)) {
                choose.accept(value);
            }
        });
        head.suggesting(parameter -> parameter.equals(source) ? names : List.of());
        head.show(List.of(estimator, source, name), Parameter::defaultText);
        choose.accept(estimator.defaultText());
        dialogs.edit("Add an estimator", "Add", page(head, summary, own), () -> {
            Settings typed = head.settings();
            String called = Spelling.unused(typed.find(name).orElse(typed.text(estimator)), "-", names);
            Map<String, String> changed = new LinkedHashMap<>(own.values());
            Settings defaults = Estimators.named(typed.text(estimator)).defaults();
            changed.entrySet().removeAll(defaults.all().entrySet());
            List<String> inputs = Pattern.compile("\\s*,\\s*")
                    .splitAsStream(typed.text(source))
                    .toList();
            Estimate estimate = new Estimate(called, typed.text(estimator), inputs, changed, false);
            return editor.addEstimate(estimate);
        });
    }

    /** The channels, or the sources, that a parameter may name. */
    public List<String> suggestions(Parameter parameter) {
        if (parameter.equals(Check.SOURCE)) {
            return session.analysis().card().names();
        }
        boolean channel = parameter.kind() == Parameter.Kind.TEXT
                && List.of("truth", "estimate", "channel").contains(parameter.name());
        return channel ? ChannelNames.all(session.analysis()) : List.of();
    }

    private void editPoint(String title, Point point) {
        Parameter name = Parameter.text("name", "", "What tables and charts call it.");
        Parameter start = Parameter.text(
                "start", "", timeHelp() + " With no times it is planned, and gets them when it is flown.");
        Parameter end = Parameter.text("end", "", "Likewise.");
        Parameter group = Parameter.text("group", "", "Repeats of one point share a group, for repeatability checks.");
        Map<Parameter, String> shown = point.isPlanned()
                ? Map.of(name, point.name(), group, point.group())
                : Map.of(
                        name,
                        point.name(),
                        group,
                        point.group(),
                        start,
                        point.start().text(),
                        end,
                        point.end().text());
        simple(title, List.of(name, start, end, group), shown, typed -> {
            Point changed = typed.has(start) || typed.has(end)
                    ? new Point(
                            required(typed, name),
                            new Moment(required(typed, start)),
                            new Moment(required(typed, end)),
                            typed.text(group),
                            point.checks())
                    : Point.planned(required(typed, name), typed.text(group), point.checks());
            return session.tryEdit(card -> CardEdits.putting(card, point, changed));
        });
    }

    private void checkDialog(
            String title,
            String verb,
            Check start,
            List<Parameter> more,
            BiFunction<Check, Map<String, String>, UnaryOperator<Card>> change) {
        Parameter kind = Parameter.choice(
                        "kind",
                        Check.Kind.labels(),
                        "error is estimate minus truth; target is a channel minus a value to hold; mode, value and fit reduce a test point.")
                .defaultingTo(start.kind().label());
        Map<String, String> typed = new HashMap<>(start.settings().given());
        Supplier<Check.Kind> chosen = () -> Check.Kind.labelled(typed.getOrDefault(kind.name(), kind.defaultText()));
        Function<Parameter, String> value = parameter -> typed.getOrDefault(parameter.name(), parameter.defaultText());
        // A number shows its unit as soon as that can be told.
        SettingsForm own = wideForm((parameter, entered) -> {
                    typed.put(parameter.name(), entered);
                    typed.putAll(checkOf(chosen.get(), typed).settings().given());
                })
                .echoing(value)
                .suggesting(parameter -> Check.of(chosen.get()).rule().is(Rule.Trait.NAMES_SOURCES)
                                && !suggestions(parameter).isEmpty()
                        ? suggestions(Check.SOURCE)
                        : suggestions(parameter));
        Runnable showOwn = () -> own.show(chosen.get().parameters(), value);
        SettingsForm head = wideForm((parameter, entered) -> {
            typed.put(parameter.name(), entered);
            showOwn.run();
        });
        // Until it is chosen, where a check goes follows from its kind.
        Function<Parameter, String> shown = parameter -> parameter.name().equals(AT)
                        && !typed.containsKey(AT)
                        && parameter.words().contains(HERE)
                ? (isOfOnePoint(chosen.get()) ? HERE : WHOLE_CARD)
                : value.apply(parameter);
        head.echoing(shown).show(Stream.concat(Stream.of(kind), more.stream()).toList(), shown);
        showOwn.run();
        dialogs.edit(title, verb, page(head, own), () -> {
            Check made = checkOf(chosen.get(), own.values());
            return session.tryEdit(change.apply(made, head.values())).thenRun(() -> editor.reveal(made));
        });
    }

    private static boolean isOfOnePoint(Check.Kind kind) {
        return kind == Check.Kind.TARGET || Check.of(kind).rule().is(Rule.Trait.FITTED);
    }

    private Check checkOf(Check.Kind kind, Map<String, String> typed) {
        Check check = Check.of(kind);
        for (Parameter parameter : kind.parameters()) {
            String value = typed.getOrDefault(parameter.name(), parameter.defaultText());
            check = value.equals(parameter.defaultText()) ? check : check.with(parameter, value);
        }
        return units().toStore(check);
    }

    private TypedUnits units() {
        return new TypedUnits(session.analysis(), preferences.units.get());
    }

    private String timeHelp() {
        return "Seconds from " + session.analysis().clock().origin() + ", or a UTC time such as 14:03:20.";
    }

    private void simple(
            String title,
            List<Parameter> parameters,
            Map<Parameter, String> start,
            Function<Settings, CompletableFuture<?>> apply) {
        SettingsForm form = form();
        form.show(parameters, parameter -> start.getOrDefault(parameter, parameter.defaultText()));
        dialogs.edit(title, "Apply", form, () -> apply.apply(form.settings()));
        form.lookup("#setting-" + parameters.get(0).name()).requestFocus();
    }

    private SettingsForm form() {
        return wideForm((parameter, value) -> {}).suggesting(this::suggestions);
    }

    private SettingsForm wideForm(BiConsumer<Parameter, String> onChange) {
        return new SettingsForm(dialogs.files(), onChange).wide();
    }

    private static Node page(Node... parts) {
        VBox page = new VBox(6, parts);
        page.setPadding(new Insets(0, 14, 0, 0));
        ScrollPane scroll = new ScrollPane(page);
        scroll.setFitToWidth(true);
        scroll.setPrefSize(714, 430);
        return scroll;
    }

    private static String required(Settings typed, Parameter parameter) {
        return typed.find(parameter).orElseThrow(() -> new BadInputException("The " + parameter.name() + " is empty."));
    }
}
