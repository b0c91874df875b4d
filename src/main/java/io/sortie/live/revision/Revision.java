package io.sortie.live.revision;

import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Source;
import io.sortie.data.BadInputException;
import io.sortie.format.capture.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * One of the cards that a run has had, as its capture stores it.
 *
 * @param number from 1, in the order in which they took over
 * @param manifest with the links that had been opened by then
 */
public record Revision(int number, Card card, Manifest manifest) {
    /** Stands for the card with which the run ended, or what the user has made of it since. */
    public static final int LAST = Integer.MAX_VALUE;

    /**
     * One that has no file of its own is the last.
     *
     * @param mend changes how a source is read, for a run that was told wrongly
     */
    public static Revision read(Path capture, int number, UnaryOperator<Source> mend) {
        Manifest whole = Manifest.read(capture);
        boolean own = Files.exists(Manifest.card(capture, number));
        Path file = own ? Manifest.card(capture, number) : capture.resolve(Manifest.CARD);
        Card recorded = Cards.read(file);
        List<Manifest.Feed> feeds = whole.feeds().stream()
                // A change that was cut short may have listed a link that it never opened.
                .takeWhile(feed -> own
                        ? feed.firstCard() <= number
                        : feed.firstCard() == 1 || recorded.names().contains(feed.name()))
                .collect(Collectors.toCollection(ArrayList::new));
        List<String> names = feeds.stream().map(Manifest.Feed::name).distinct().toList();
        if (!recorded.dataSources().stream().map(Source::name).toList().equals(names)) {
            throw new BadInputException(
                    file + ": its sources are not those that were recorded; put their names and order back");
        }
        List<Source> sources = recorded.sources().stream()
                .map(source -> source.isVideo() ? source : mend.apply(source))
                .toList();
        for (Source source : sources) {
            if (!recorded.sources().contains(source)) {
                feeds.replaceAll(feed -> feed.name().equals(source.name())
                        ? feed.with(source.readOptions()
                                .withProfileFolder(feed.options().profileFolder()))
                        : feed);
            }
        }
        return new Revision(
                number, recorded.withSources(sources), new Manifest(whole.release(), whole.automatic(), feeds));
    }

    /** Whether it leaves estimates and checks to what the channels allow. */
    public boolean isAutomatic() {
        return manifest.automatic() && LiveCard.isBare(card);
    }

    /** The place in the manifest of the link that a source now has. */
    public int feedOf(String source) {
        return manifest.feeds().stream().map(Manifest.Feed::name).toList().lastIndexOf(source);
    }
}
