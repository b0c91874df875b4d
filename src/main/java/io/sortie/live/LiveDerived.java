package io.sortie.live;

import io.sortie.card.Derived;
import io.sortie.data.BadInputException;
import java.util.List;

/** A derived channel, worked out as its inputs grow. */
final class LiveDerived implements Stage {
    private final Derived derived;
    private final Frontier frontier = new Frontier();
    private final Growing values = new Growing();
    private String failure = "";

    LiveDerived(Derived derived) {
        this.derived = derived;
    }

    @Override
    public String name() {
        return Derived.GROUP + "." + derived.name();
    }

    @Override
    public List<String> reads() {
        return derived.expression().references();
    }

    @Override
    public String failure() {
        return failure;
    }

    @Override
    public void advance(Shelf shelf, double arrival, boolean last) {
        if (!failure.isEmpty()) {
            return;
        }
        try {
            frontier.advance(shelf, channels -> derived.expression().evaluate(derived.name(), derived.unit(), channels))
                    .ifPresent(step -> values.append(step.result().within(step.fresh())));
        } catch (BadInputException e) {
            failure = String.valueOf(e.getMessage());
        }
        values.series()
                .ifPresent(series ->
                        shelf.put(Derived.GROUP, shelf.recording(Derived.GROUP).with(series)));
    }
}
