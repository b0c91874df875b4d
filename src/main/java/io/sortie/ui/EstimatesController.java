package io.sortie.ui;

import io.sortie.card.Estimate;
import io.sortie.data.settings.Parameter;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Estimators;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.Button;

/** Each estimate's parameters as a form. A change runs it again in the background. */
final class EstimatesController {
    static final Parameter CAUSAL = Parameter.flag(
            "causal", false, "true uses only the past, as a live run must; false also smooths with what came later.");

    final PartPanel panel;

    private final Workstation model;
    private final SettingsForm form;
    private final Button defaults;

    EstimatesController(Workstation model, Dialogs dialogs, CardDialogs cardDialogs) {
        this.model = model;
        panel = new PartPanel("estimator", model, cardDialogs::addEstimate);
        form = new SettingsForm(dialogs.files(), this::change).suggesting(cardDialogs::suggestions);
        defaults = Nodes.button(
                "Restore defaults",
                () -> chosen().ifPresent(estimate -> model.edit(card -> card.with(
                        new Estimate(estimate.name(), estimate.estimator(), estimate.sources(), Map.of(), false)))));
        panel.body.getChildren().addAll(form, defaults);
        panel.choice.valueProperty().addListener((property, before, name) -> {
            if (name != null) {
                model.estimate.set(name);
            }
        });
        Changes.after(this::show, model.session.settled, model.estimate, model.jobs.message);
    }

    /** With any edit that is still running, so that quick changes add up. */
    private Optional<Estimate> chosen() {
        return model.session
                .current()
                .flatMap(analysis -> model.session.card().estimates().stream()
                        .filter(one -> one.name().equals(model.estimate.get()))
                        .findFirst());
    }

    private void change(Parameter parameter, String value) {
        chosen().ifPresent(estimate -> model.edit(card -> card.with(
                parameter.equals(CAUSAL)
                        ? estimate.withCausal(Boolean.parseBoolean(value))
                        : estimate.with(parameter.name(), value))));
    }

    private void show() {
        if (model.session.current().isEmpty()) {
            return;
        }
        Nodes.update(
                panel.choice.getItems(),
                model.analysis().card().estimates().stream().map(Estimate::name).toList());
        panel.choice.setValue(model.estimate.get());
        Optional<Estimate> chosen = chosen();
        panel.remove.setDisable(chosen.isEmpty());
        defaults.setVisible(chosen.filter(
                        estimate -> estimate.causal() || !estimate.settings().isEmpty())
                .isPresent());
        panel.showFindings(model.analysis(), chosen.map(Estimate::name).orElse(""));
        if (chosen.isEmpty()) {
            panel.summary.setText("The card runs no estimator. Add one with +.");
            form.show(List.of(), Parameter::defaultText);
            return;
        }
        Estimate estimate = chosen.get();
        EstimatorType type = Estimators.named(estimate.estimator());
        panel.summary.setText(type.name() + " on " + String.join(" and ", estimate.sources()) + ". " + type.summary());
        form.show(
                Stream.concat(type.parameters().stream(), Stream.of(CAUSAL)).toList(),
                parameter -> parameter.equals(CAUSAL)
                        ? Boolean.toString(estimate.causal())
                        : estimate.settings().getOrDefault(parameter.name(), parameter.defaultText()));
    }
}
