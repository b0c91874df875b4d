package io.sortie.ui;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Check;
import io.sortie.card.Point;
import io.sortie.card.Remark;
import io.sortie.card.Source;
import io.sortie.data.Channel;
import io.sortie.data.Decimals;
import io.sortie.data.Event;
import io.sortie.data.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Edits of the card that also change what is shown: a new check is plotted and a new point is selected. */
record Editing(Workstation model) {
    /** {@code replaced} is the pane, if any, whose place the comparison takes. */
    void compare(String truth, String estimate, @Nullable Pane replaced) {
        Channel channel = model.analysis().series(truth).channel();
        Check check = CardEdits.comparison(model.session.card(), truth, estimate, channel);
        model.jobs.watch(model.session
                .tryEdit(card -> CardEdits.ensuring(card, check))
                .thenRun(() -> {
                    if (replaced != null && replaced.check().isEmpty() && !model.panes.shows(check)) {
                        model.panes.replace(
                                replaced,
                                new Pane(
                                        Pane.keyOf(check),
                                        replaced.without(truth)
                                                .without(estimate)
                                                .channels(),
                                        List.of(),
                                        replaced.low(),
                                        replaced.high()));
                    }
                    reveal(check);
                }));
    }

    void reveal(Check check) {
        model.check.set(check);
        model.panes.show(check, true, model.analysis().results());
    }

    /** Between the cursors, or else over what is in view. */
    void addPoint() {
        addPoint(model.viewport.betweenCursors().orElse(model.viewport.visible.get()));
    }

    void addPoint(Span span) {
        double origin = model.analysis().span().start();
        model.jobs.watch(model.session
                .tryEdit(card -> CardEdits.withPoint(card, "", span, origin))
                .thenAccept(analysis -> model.point.set(
                        analysis.points().get(analysis.card().points().size() - 1))));
    }

    /** Adds recordings as sources, and offers to align any that lies on another clock. */
    void addSources(List<Path> files) {
        model.jobs.watch(model.session
                .tryEdit(card -> Opening.withFiles(card, files, UnaryOperator.identity()))
                .thenRun(this::pointOutStrayClock));
    }

    void pointOutStrayClock() {
        Analysis analysis = model.analysis();
        analysis.card().sources().stream()
                .skip(1)
                .filter(source -> !source.settings().given().containsKey(Source.OFFSET.name()))
                .filter(source -> spanOf(source).intersection(analysis.span()).isEmpty())
                .findFirst()
                .ifPresent(source -> model.jobs.offer(
                        "'" + source.name() + "' does not overlap '"
                                + analysis.card().sources().get(0).name()
                                + "' in time. If both are of one flight, align their clocks; if not, use Overlay.",
                        "Align clocks",
                        () -> findOffset(source)));
    }

    void findOffset(Source source) {
        model.jobs.watch(model.session
                .tryEdit(card -> card.with(source.with(Source.OFFSET, "auto")))
                .thenAccept(analysis -> model.jobs.tell(
                        "Added " + Decimals.fixed(analysis.offsets().getOrDefault(source.name(), 0.0), 3)
                                + " s to the clock of '" + source.name() + "'.")));
    }

    /** Shifts a source's clock further by hand, from wherever it is now. */
    void shift(Source source, double seconds) {
        double offset = model.analysis().offsets().getOrDefault(source.name(), 0.0) + seconds;
        model.edit(card -> card.with(source.with(Source.OFFSET, Decimals.fixed(offset, 3))));
    }

    Span spanOf(Source source) {
        return Objects.requireNonNull(model.analysis().recordings().get(source.name()))
                .span();
    }

    /** The card's own point behind a listed one; one that was only recorded has none. */
    Optional<Point> planned(Event event) {
        int index = model.analysis().points().indexOf(event);
        List<Point> points = model.analysis().card().points();
        return index >= 0 && index < points.size() ? Optional.of(points.get(index)) : Optional.empty();
    }

    /** The card's own note behind a listed one. */
    Optional<Remark> noted(Event event) {
        Analysis analysis = model.analysis();
        return analysis.card().remarks().stream()
                .filter(note -> event.equals(Event.remark(note.at().on(analysis.span()), note.text())))
                .findFirst();
    }

    /** The card's point, or a recorded one as the card would keep it. */
    Point asPoint(Event event) {
        double origin = model.analysis().span().start();
        return planned(event)
                .orElseGet(() -> Point.of(
                        event.text(),
                        event.span().start() - origin,
                        event.span().end() - origin));
    }

    /** Puts a changed point in the card, where a recorded one is added. */
    static Card putting(Card card, Point old, Point changed) {
        return card.points().contains(old) ? CardEdits.replacing(card, old, Optional.of(changed)) : card.with(changed);
    }
}
