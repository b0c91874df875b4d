package io.sortie.ui.view;

import io.sortie.Signals;
import io.sortie.card.Analysis;
import io.sortie.card.Card;
import io.sortie.card.Source;
import io.sortie.chart.Theme;
import io.sortie.chart.TimeScale;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Recording;
import io.sortie.data.Series;
import io.sortie.data.UnitSystem;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Made-up sorties, and pictures of them, for tests that need no window. */
public final class States {
    private States() {}

    /** Ten seconds at 10 Hz of a constant, in the channel's own unit. */
    public static Series steady(Channel channel, double value) {
        return Signals.sampled(channel, 0, 10, 10, time -> channel.unit().toSi(value));
    }

    /** Each recording is a source under its own name. */
    public static Analysis analysis(Card card, Recording... recordings) {
        return Analysis.of(
                card.withSources(Arrays.stream(recordings)
                        .map(one -> Source.named(one.name()))
                        .toList()),
                Arrays.stream(recordings).collect(Collectors.toMap(Recording::name, one -> one)));
    }

    public static ViewState at(double cursor, Analysis analysis) {
        return new ViewState(
                analysis,
                cursor,
                analysis.span(),
                null,
                null,
                TimeScale.secondsFrom(0),
                UnitSystem.AVIATION,
                Theme.DARK,
                false);
    }

    public static CursorValues values(double cursor, Series... series) {
        return CursorValues.of(at(cursor, analysis(Card.titled(""), Recording.of("flight", series))), "flight");
    }

    public static CursorValues nobody() {
        return CursorValues.of(at(0, analysis(Card.titled(""), Recording.of("flight", steady(Channels.ROLL, 0)))), "");
    }

    public static BufferedImage picture(int width, int height, double scale, Consumer<Canvas> drawing) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        drawing.accept(Canvas.on(image, scale, Theme.DARK));
        return image;
    }

    /** The pixels of just that colour. */
    public static List<java.awt.Point> pixels(BufferedImage image, java.awt.Color colour) {
        return IntStream.range(0, image.getWidth() * image.getHeight())
                .mapToObj(i -> new java.awt.Point(i % image.getWidth(), i / image.getWidth()))
                .filter(at -> image.getRGB(at.x, at.y) == colour.getRGB())
                .toList();
    }
}
