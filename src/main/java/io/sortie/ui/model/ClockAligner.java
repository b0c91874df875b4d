package io.sortie.ui.model;

import io.sortie.card.Alignment;
import io.sortie.card.Source;
import io.sortie.data.Decimals;
import io.sortie.data.Recording;
import io.sortie.data.Span;
import java.util.List;
import java.util.Optional;

/** Moves the clocks of the other sources onto that of the first. */
public record ClockAligner(Session session, Jobs jobs) {
    /** Offers to align a source that lies on quite another clock. */
    public void pointOutStrayClock() {
        Span whole = session.analysis().span();
        List<Source> sources = session.analysis().card().dataSources();
        sources.stream()
                .skip(1)
                .filter(source -> !source.settings().given().containsKey(Source.OFFSET.name()))
                .filter(source ->
                        session.recordingOf(source).span().intersection(whole).isEmpty())
                .findFirst()
                .ifPresent(source -> jobs.offer(
                        "'" + source.name() + "' does not overlap '"
                                + sources.get(0).name()
                                + "' in time. If both are of one flight, align their clocks; if not, use Overlay.",
                        "Align clocks",
                        () -> findOffset(source)));
    }

    /** Stores the number, which a live run can use and which does not change when the data do. */
    public void findOffset(Source source) {
        Recording reference =
                session.recordingOf(session.analysis().card().sources().get(0));
        Recording own = session.recordingOf(source);
        Optional<String> channel = source.settings().find(Source.ALIGN);
        jobs.run("Finding the offset", progress -> Alignment.find(reference, own, channel), found -> {
            String offset = offsetPlus(source, found.offset().seconds());
            session.edit(
                    card -> card.with(source.with(Source.OFFSET, offset)),
                    done -> jobs.tell("Added " + offset + " s to the clock of '" + source.name()
                            + "', found from " + found.channel() + " to within "
                            + Decimals.fixed(found.offset().sigma(), 3) + " s."));
        });
    }

    public void matchStarts(Source source) {
        double start = source.isVideo()
                ? offsetOf(source)
                : session.recordingOf(source).span().start();
        shift(source, session.analysis().span().start() - start);
    }

    /** Shifts a source's clock further by hand, from wherever it is now. */
    public void shift(Source source, double seconds) {
        session.edit(card -> card.with(source.with(Source.OFFSET, offsetPlus(source, seconds))));
    }

    private String offsetPlus(Source source, double seconds) {
        return Decimals.fixed(offsetOf(source) + seconds, 3);
    }

    private double offsetOf(Source source) {
        return session.analysis().offsets().getOrDefault(source.name(), 0.0);
    }
}
