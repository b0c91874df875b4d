package io.sortie.cli;

import io.sortie.data.Channel;
import io.sortie.data.settings.Parameter;
import io.sortie.estimate.EstimatorType;
import io.sortie.estimate.Inputs;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** An estimator's declaration as text. */
final class EstimatorHelp {
    private static final int WIDTH = 100;
    private static final int INDENT = 24;

    private EstimatorHelp() {}

    static String of(EstimatorType type) {
        StringBuilder text = new StringBuilder(type.name() + ": " + type.summary() + "\n");
        type.inputs().needs().forEach(need -> entry(text, "needs", need.toString()));
        List<Channel> needed = new Inputs(type.inputs().needs(), List.of()).channels();
        List<Channel> optional = type.inputs().optional().stream()
                .filter(each -> !needed.contains(each))
                .toList();
        if (!optional.isEmpty()) {
            entry(text, "also uses", names(optional));
        }
        entry(text, "gives", names(type.outputs()));
        for (Parameter parameter : type.parameters()) {
            entry(
                    text,
                    (parameter.name() + "=" + parameter.defaultText()).strip(),
                    parameter.description() + values(parameter));
        }
        return text.toString();
    }

    private static String names(List<Channel> channels) {
        return channels.stream().map(Channel::name).distinct().collect(Collectors.joining(", "));
    }

    private static String values(Parameter parameter) {
        List<String> values = new ArrayList<>();
        if (!parameter.unit().symbol().isEmpty()) {
            values.add(parameter.unit().symbol());
        } else if (parameter.kind() == Parameter.Kind.NUMBER
                && !parameter.words().isEmpty()) {
            values.add("a number");
        }
        values.addAll(parameter.words());
        return values.isEmpty() ? "" : " [" + String.join("|", values) + "]";
    }

    private static void entry(StringBuilder text, String label, String body) {
        StringBuilder line = new StringBuilder("  " + label);
        line.append(" ".repeat(Math.max(1, INDENT - 1 - line.length())));
        for (String word : body.split(" ", -1)) {
            if (line.length() + 1 + word.length() > WIDTH && line.length() > INDENT) {
                text.append(line).append('\n');
                line = new StringBuilder(" ".repeat(INDENT - 1));
            }
            line.append(' ').append(word);
        }
        text.append(line).append('\n');
    }
}
