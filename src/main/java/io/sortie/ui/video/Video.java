package io.sortie.ui.video;

import io.sortie.data.BadInputException;
import io.sortie.data.Decimals;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The frame of a video at any time. Frames go by their own stamps, so the rate may vary. Replay reads on from one run of
 * ffmpeg, and a jump starts another. For one thread at a time, but for {@link #close}.
 */
public final class Video implements AutoCloseable {
    /** A frame stands until the next, but no longer than this or than so many usual steps, as a channel's sample does. */
    public static final double HOLD_SECONDS = 0.5;

    private static final double STEPS_HELD = 2.5;

    /** Any further ahead, it seeks rather than reading on. It does so sooner where that has proved quicker. */
    private static final double READ_ON_SECONDS = 4;

    /** A container with no index seeks to any packet, and gives pictures only from the next key frame. */
    private static final List<Double> RUN_UPS_SECONDS = List.of(0.0, 3.0, 30.0);

    /** The newest are kept, so that stepping back a little starts no process. */
    private static final int FRAMES_KEPT = 16;

    private static final int FRAMES_FOR_A_STEP = 6;

    /** Some containers round their stamps to a millisecond. */
    private static final double ROUNDING_SECONDS = 0.0006;

    private final Path file;
    private final int longestSide;
    private final String searchPath;

    /** By stamp: every frame from {@link #knownFrom} to where the decoder has come. */
    private final NavigableMap<Double, Frame> frames = new TreeMap<>();

    private double knownFrom;

    /** Whether the decoder has no more frames, and whether that is because it failed. */
    private boolean ended;

    private boolean failed;
    private double firstStamp;
    private double step;
    private int runUp;

    /** By the wall clock: how long the last seek took, and the seconds of video that reading on last gave in a second. */
    private double seekSeconds = READ_ON_SECONDS;

    private double pace = 1;

    /** The file's size and date when it was opened, and why that failed if it did. */
    private List<Long> version = List.of();

    private String failure = "";
    private @Nullable Decoder decoder;
    private boolean closed;

    /** Nothing is read or started yet. Frames are shrunk to that many pixels on their longer side. */
    public Video(Path file, int longestSide) {
        this(file, longestSide, System.getenv().getOrDefault("PATH", ""));
    }

    Video(Path file, int longestSide, String searchPath) {
        this.longestSide = longestSide;
        this.file = file;
        this.searchPath = searchPath;
    }

    /** What it shows so many seconds after its first frame. It waits for ffmpeg, so it is not for the JavaFX thread. */
    public Still at(double seconds) {
        try {
            open();
            if (seconds + ROUNDING_SECONDS < 0) {
                return Still.none("The video starts " + Decimals.significant(-seconds, 3) + " s after the cursor.");
            }
            double stamp = firstStamp + seconds + ROUNDING_SECONDS;
            if (isWithinReach(stamp)) {
                readOn(stamp);
            } else {
                seek(stamp);
            }
            return standingAt(stamp);
        } catch (BadInputException unreadable) {
            return Still.none(String.valueOf(unreadable.getMessage()));
        }
    }

    /** Ends ffmpeg, and starts no other. From any thread, without waiting. */
    @Override
    public synchronized void close() {
        closed = true;
        if (decoder != null) {
            decoder.stop();
        }
    }

    /** Finds the first stamp and the usual step, and again when the file changes, as it does while it is being copied. */
    private void open() {
        File onDisk = file.toFile();
        if (!onDisk.isFile()) {
            throw new BadInputException(file + (onDisk.exists() ? " is not a file." : " is missing."));
        }
        List<Long> now = List.of(onDisk.length(), onDisk.lastModified());
        if (!now.equals(version)) {
            start(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
            while (!ended && frames.size() < FRAMES_FOR_A_STEP) {
                readOne();
            }
            version = now;
            failure = frames.isEmpty() ? file.getFileName() + " is damaged, or is not a video" + complaint() : "";
            firstStamp = frames.isEmpty() ? 0 : frames.firstKey();
            step = medianStep();
        }
        if (!failure.isEmpty()) {
            throw new BadInputException(failure);
        }
    }

    private double medianStep() {
        List<Double> stamps = new ArrayList<>(frames.keySet());
        return IntStream.range(1, stamps.size())
                .mapToDouble(i -> stamps.get(i) - stamps.get(i - 1))
                .sorted()
                .skip(Math.max(0, stamps.size() / 2 - 1))
                .findFirst()
                .orElse(HOLD_SECONDS);
    }

    private double hold() {
        return Math.max(HOLD_SECONDS, STEPS_HELD * step);
    }

    private boolean isWithinReach(double stamp) {
        boolean nothingMissed = frames.floorKey(stamp) != null || stamp - hold() >= knownFrom;
        double reached = frames.isEmpty() ? knownFrom + hold() : frames.lastKey();
        double reach = Math.max(HOLD_SECONDS, Math.min(READ_ON_SECONDS, seekSeconds * pace));
        return nothingMissed && ((ended && !failed) || stamp <= reached + reach);
    }

    private void readOn(double stamp) {
        double ahead = frames.isEmpty() ? 0 : stamp - frames.lastKey();
        boolean failedBefore = failed;
        long began = System.nanoTime();
        readPast(stamp);
        if (failed && !failedBefore) {
            // It may have been killed while it waited, as by a machine that is short of memory.
            seek(stamp);
        } else if (ahead > HOLD_SECONDS / 2) {
            pace = ahead / secondsSince(began);
        }
    }

    private void seek(double stamp) {
        long began = System.nanoTime();
        startBefore(stamp);
        readPast(stamp);
        seekSeconds = secondsSince(began);
    }

    private static double secondsSince(long nanos) {
        return Math.max(1, System.nanoTime() - nanos) / 1e9;
    }

    /** Only a frame at or before the stamp shows that the run-up was long enough. With none, the longest is tried. */
    private void startBefore(double stamp) {
        double from = stamp - hold();
        for (int tried = runUp; tried < RUN_UPS_SECONDS.size(); tried++) {
            double seek = from - RUN_UPS_SECONDS.get(tried);
            boolean whole = seek <= firstStamp;
            start(from, whole ? Double.NEGATIVE_INFINITY : seek);
            readOne();
            if (frames.floorKey(stamp) != null) {
                // Starting short of a key frame loses the frames before it, though they are after 'from'.
                knownFrom = frames.firstKey();
                runUp = Math.min(tried, 1);
                return;
            } else if (whole) {
                return;
            }
        }
    }

    private void readPast(double stamp) {
        while (!ended && frames.higherKey(stamp) == null) {
            readOne();
        }
    }

    private void readOne() {
        Optional<Frame> next = running().next();
        next.ifPresent(frame -> frames.put(frame.stamp, frame));
        ended = next.isEmpty();
        failed = ended && !running().hasFinished();
        if (frames.size() > FRAMES_KEPT) {
            frames.pollFirstEntry();
            knownFrom = frames.firstKey();
        }
    }

    private Still standingAt(double stamp) {
        Map.Entry<Double, Frame> standing = frames.floorEntry(stamp);
        boolean last = frames.higherKey(stamp) == null;
        if (standing != null && stamp - standing.getKey() < (last ? step : hold())) {
            return new Still(standing.getValue().image(), standing.getKey() - firstStamp, "");
        }
        if (last && failed) {
            return Still.none("The video cannot be read at the cursor" + complaint());
        }
        return Still.none(last ? "The video ends before the cursor." : "The video has no frame at the cursor.");
    }

    /** The end of a sentence. */
    private String complaint() {
        String words = running().complaint();
        return words.isEmpty() ? "." : " (ffmpeg: " + words + ").";
    }

    private void start(double from, double seek) {
        Path program = Ffmpeg.find(searchPath, System.getProperty("os.name", ""));
        frames.clear();
        knownFrom = from;
        ended = false;
        failed = false;
        replaceDecoder(Ffmpeg.command(program, file, longestSide, from, seek));
    }

    private synchronized void replaceDecoder(List<String> command) {
        if (closed) {
            throw new BadInputException("The video is closed.");
        }
        if (decoder != null) {
            decoder.stop();
        }
        decoder = new Decoder(command);
    }

    private synchronized Decoder running() {
        if (closed || decoder == null) {
            throw new BadInputException("The video is closed.");
        }
        return decoder;
    }
}
