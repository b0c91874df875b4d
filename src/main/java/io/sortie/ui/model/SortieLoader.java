package io.sortie.ui.model;

import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Cards;
import io.sortie.card.Source;
import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import io.sortie.data.Progress;
import io.sortie.data.Span;
import io.sortie.live.Replay;
import io.sortie.live.SecondSeat;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns the files that the user names into an analysis. */
public final class SortieLoader {
    private static final Pattern VIDEO_NAME =
            Pattern.compile("(?is).+\\.(mp4|m4v|mov|mkv|webm|avi|mts|m2ts|mpg|mpeg|wmv|flv|mxf|lrv)");

    private SortieLoader() {}

    /** The file that gives the sortie its name: the card, or else the first recording. */
    public static Path principal(List<Path> files) {
        List<Path> cards = files.stream().filter(Cards::isCard).toList();
        if (cards.size() > 1) {
            throw new BadInputException(cards.get(1) + ": a window shows one test card; open the cards one at a time");
        }
        return Stream.concat(cards.stream(), files.stream().filter(file -> !isVideo(file)))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        files.get(0) + ": a video follows a recording; open that first, and then add the video"));
    }

    /**
     * A card or a bare recording, with any other recordings and videos as further sources.
     *
     * @param reading says how to read each recording that is not in a card
     */
    public static Analysis load(List<Path> files, UnaryOperator<Source> reading, Progress progress) {
        Path first = principal(files);
        Analysis data =
                loadData(first, files.stream().filter(file -> !isVideo(file)).toList(), reading, progress);
        List<Path> videos = files.stream().filter(SortieLoader::isVideo).toList();
        return videos.isEmpty() ? data : data.rerun(withVideos(data.card(), videos, data.span()), progress);
    }

    private static Analysis loadData(Path first, List<Path> files, UnaryOperator<Source> reading, Progress progress) {
        List<Path> others = files.stream().filter(file -> !file.equals(first)).toList();
        if (Cards.isCard(first)) {
            return Analysis.beforeFlight(withFiles(Cards.read(first), others, reading), progress);
        }
        Source source = others.isEmpty() ? Source.bare(first) : sourceFor(Card.titled(""), first);
        Analysis alone = Replay.isCapture(first)
                ? Replay.of(first, reading, progress).analyze()
                : Analysis.automatic(reading.apply(source), progress);
        return others.isEmpty() ? alone : alone.rerun(withFiles(alone.card(), others, reading), progress);
    }

    /** A capture that is opened by itself while it is still being written is followed, rather than loaded. */
    public static Optional<SecondSeat> following(List<Path> files, Progress progress) {
        return files.size() == 1 && SecondSeat.isBeingWritten(files.get(0))
                ? Optional.of(SecondSeat.follow(files.get(0), progress))
                : Optional.empty();
    }

    public static Card withFiles(Card card, List<Path> files, UnaryOperator<Source> reading) {
        Card more = card;
        for (Path file : files) {
            more = more.with(reading.apply(sourceFor(more, file)));
        }
        return more;
    }

    /** By its ending. */
    public static boolean isVideo(Path file) {
        return VIDEO_NAME.matcher(String.valueOf(file.getFileName())).matches();
    }

    /** Each starts with the sortie, so that it is in sight to be lined up. */
    public static Card withVideos(Card card, List<Path> files, Span sortie) {
        Card more = card;
        for (Path file : files) {
            more = more.with(Source.named(more.freeName(String.valueOf(file.getFileName())))
                    .with(Source.VIDEO, file.toString())
                    .with(Source.OFFSET, Decimals.fixed(sortie.start(), 3)));
        }
        return more;
    }

    /** A name beside a file, with another ending. */
    public static Path beside(Path file, String ending) {
        return file.toAbsolutePath()
                .resolveSibling(
                        String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*(\\.gz)?$", "") + ending);
    }

    private static Source sourceFor(Card card, Path file) {
        return Source.ofFile(card.freeName(String.valueOf(file.getFileName())), file);
    }
}
