package io.sortie.ui.model;

import io.sortie.card.Check;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the user has asked to see in one place of the stack of charts. It names things rather than holds them, so it
 * outlasts edits and can be stored.
 *
 * @param check the {@link #keyOf key} of the checks it shows with their error strip; empty for channels alone
 * @param channels as SOURCE.channel
 * @param hidden the names of curves that are switched off
 * @param low the foot of the axis in SI, or NaN to fit; likewise {@code high}
 */
public record Pane(String check, List<String> channels, List<String> hidden, double low, double high) {
    public static Pane ofCheck(Check check) {
        return new Pane(keyOf(check), List.of(), List.of(), Double.NaN, Double.NaN);
    }

    public static Pane ofChannel(String reference) {
        return new Pane("", List.of(reference), List.of(), Double.NaN, Double.NaN);
    }

    /** Estimates of one truth share a key, and so a pane. */
    static String keyOf(Check check) {
        return switch (check.kind()) {
            case ERROR, POSITION -> check.kind().label() + " " + check.reference();
            default -> check.kind().label() + " " + check.subject() + " " + check.reference();
        };
    }

    public Pane with(String reference) {
        return new Pane(
                check,
                Stream.concat(channels.stream(), Stream.of(reference))
                        .distinct()
                        .toList(),
                without(hidden, reference),
                low,
                high);
    }

    public Pane without(String reference) {
        return new Pane(check, without(channels, reference), hidden, low, high);
    }

    Pane showing(String curve, boolean shown) {
        List<String> others = without(hidden, curve);
        return new Pane(
                check,
                channels,
                shown
                        ? others
                        : Stream.concat(others.stream(), Stream.of(curve)).toList(),
                low,
                high);
    }

    public Pane withRange(double newLow, double newHigh) {
        return new Pane(check, channels, hidden, newLow, newHigh);
    }

    private static List<String> without(List<String> names, String name) {
        return names.stream().filter(other -> !other.equals(name)).toList();
    }
}
