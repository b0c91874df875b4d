package io.sortie.card;

import io.sortie.data.BadInputException;
import io.sortie.data.Channel;
import io.sortie.data.Channels;
import io.sortie.data.Decimals;
import io.sortie.data.Internal;
import io.sortie.data.Recording;
import io.sortie.data.Units;
import io.sortie.data.settings.Parameter;
import io.sortie.data.settings.Settings;
import io.sortie.format.ReadOptions;
import io.sortie.plausibility.Correction;
import io.sortie.plausibility.Finding;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A recording, live link or video named by a card, and how to read it. */
public record Source(String name, Settings settings) {
    public static final Parameter FILE = Parameter.path("file", "The recording.");
    public static final Parameter LIVE = Parameter.text("live", "", "The link to use in a live run.");

    @Internal
    public static final Parameter VIDEO = Parameter.path("video", "A video, whose clock counts from its first frame.");

    public static final Parameter FORMAT = Parameter.text("format", "", "Overrides detection.");
    public static final Parameter PROFILE = Parameter.path("profile", "Maps a DAS's own columns.");
    public static final Parameter RATE = Parameter.number("rate", Units.HERTZ, "Times a file that has no clock.")
            .between(1e-6, 1e9);

    @Internal
    public static final Parameter CORRECT = Parameter.text(
            "correct", "", "What its channels should have been, as in roll = -roll; altitude = 0.3048 * altitude.");

    public static final Parameter MOUNT = Parameter.text("mount", "", "How the sensor sits in the aircraft, or auto.");
    public static final Parameter ROLE = Parameter.choice(
            "role", List.of("airframe", "head"), "What the sensor is fixed to; a head's channels are named head_*.");
    public static final Parameter OFFSET = Parameter.number(
                    "offset", 0, Units.SECOND, "Added to its clock; auto aligns it with the first source.")
            .or("auto");

    @Internal
    public static final Parameter DRIFT = Parameter.number(
                    "drift",
                    0,
                    Units.NONE,
                    "Parts per million that its clock gains; auto finds it against the first source.")
            .between(-100_000, 100_000)
            .or("auto");

    public static final Parameter ALIGN =
            Parameter.text("align", "", "The channel that an automatic offset or drift goes by.");
    public static final Parameter STALE = Parameter.number(
                    "stale", Units.SECOND, "How long its link may be silent before an alarm.")
            .between(0.001, Double.POSITIVE_INFINITY);
    public static final List<Parameter> PARAMETERS =
            List.of(FILE, LIVE, VIDEO, FORMAT, PROFILE, RATE, CORRECT, MOUNT, ROLE, OFFSET, DRIFT, ALIGN, STALE);

    /** The only keys that a video has, as a form shows them: it has no channel for {@code auto} to go by. */
    @Internal
    public static final List<Parameter> VIDEO_PARAMETERS = List.of(
            Parameter.number(
                    OFFSET.name(), 0, Units.SECOND, "The time of its first frame on the first source's clock."),
            Parameter.number(DRIFT.name(), 0, Units.NONE, "Parts per million that the camera's clock gains."),
            VIDEO);

    /** The one source of a recording that came with no card. */
    public static Source bare(Path file) {
        return ofFile("flight", file);
    }

    public static Source named(String name) {
        return new Source(name, Settings.defaults(PARAMETERS));
    }

    public static Source ofFile(String name, Path file) {
        return named(name).with(FILE, file.toString());
    }

    /**
     * With one key set as it is typed in a card.
     *
     * @throws BadInputException if the value does not suit the key
     */
    public Source with(Parameter parameter, String value) {
        return new Source(name, settings.with(parameter.name(), value));
    }

    /** With the format, profile and rate of these options. */
    public Source readWith(ReadOptions options) {
        return with(FORMAT, options.format().orElse(""))
                .with(PROFILE, options.profile().map(Path::toString).orElse(""))
                .with(
                        RATE,
                        options.rate().isPresent()
                                ? Decimals.plain(options.rate().getAsDouble())
                                : "");
    }

    public Optional<Path> file() {
        return settings.find(FILE).map(Path::of);
    }

    public Optional<String> live() {
        return settings.find(LIVE);
    }

    /** Whether it is only watched: it has no channels, and no figure rests on it. */
    @Internal
    public boolean isVideo() {
        return settings.has(VIDEO);
    }

    /** The seconds from a video's first frame, by its own clock, at a time on the card's clock. */
    @Internal
    public double videoTime(double time) {
        return (time - settings.number(OFFSET)) * (1 + settings.number(DRIFT) * 1e-6);
    }

    /** Why a key cannot be as it is in a video. */
    Optional<String> mistakeInVideo(Parameter key) {
        if (VIDEO_PARAMETERS.stream().noneMatch(own -> own.name().equals(key.name()))
                && !settings.text(key).equals(key.defaultText())) {
            return Optional.of("source '" + name + "' is a video, which takes only offset and drift; take out its '"
                    + key.name() + "'");
        }
        return settings.is(key, "auto")
                ? Optional.of("a video has no channel to align by, so its " + key.name()
                        + " cannot be auto; give a number, or line it up by the cursors in the window")
                : Optional.empty();
    }

    public ReadOptions readOptions() {
        ReadOptions options = ReadOptions.defaults();
        options = settings.has(FORMAT) ? options.withFormat(settings.text(FORMAT)) : options;
        options = settings.has(PROFILE) ? options.withProfile(Path.of(settings.text(PROFILE))) : options;
        return settings.has(RATE) ? options.withRate(settings.number(RATE)) : options;
    }

    /**
     * What is done to its channels as they are read, before the mount.
     *
     * @throws BadInputException if that is not written as a correction
     */
    @Internal
    public Correction correction() {
        return Correction.parse(settings.text(CORRECT));
    }

    /** With the cure of one of its findings. */
    @Internal
    public Source with(Finding.Cure cure) {
        return cure instanceof Finding.Correct correct
                ? with(CORRECT, correction().and(correct.more()).toString())
                : with(MOUNT, cure.value());
    }

    /** The channel under which this source's role files one of the sensor's own. */
    public Channel inRole(Channel channel) {
        if (!settings.is(ROLE, "head") || channel.name().startsWith("head_")) {
            return channel;
        }
        // A sensor's own attitude is in the world, whereas head_roll is relative to the airframe.
        boolean inertial =
                Channels.GYRO.contains(channel) || Channels.ACCEL.contains(channel) || Channels.MAG.contains(channel);
        return channel.named((inertial ? "head_" : "head_sensor_") + channel.name());
    }

    /** A recording in body axes as its card has it: named for its role, with seconds added to its clock. */
    @Internal
    public Recording placed(Recording body, double offset) {
        return body.withSeries(body.allSeries().stream()
                        .map(series -> series.as(inRole(series.channel())))
                        .toList())
                .shifted(offset);
    }
}
