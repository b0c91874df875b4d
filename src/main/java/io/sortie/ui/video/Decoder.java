package io.sortie.ui.video;

import io.sortie.data.BadInputException;
import io.sortie.link.Threads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One run of ffmpeg, read frame by frame. It waits on a full pipe while nothing reads, and ends on a broken one, so it
 * does not outlive even a program that is killed.
 */
final class Decoder {
    private static final Pattern STAMP =
            Pattern.compile("\\[Parsed_showinfo[^]]*] \\[info] n: *(\\d{1,18}) pts: *(-?\\d{1,18}) ");
    private static final Pattern COMPLAINT = Pattern.compile("\\[(?:error|fatal)] (?:file:.*: )?(.+)");
    private static final Stamp END = new Stamp(Long.MAX_VALUE, Double.NaN);
    private static final long PATIENCE_SECONDS = 30;
    private static final int PIPE_BYTES = 1 << 16;

    /** Which frame of the run, and its time. */
    private record Stamp(long number, double seconds) {}

    private final Process process;
    private final Thread listener;
    private final BlockingQueue<Stamp> stamps = new LinkedBlockingQueue<>();
    private volatile String complaint = "";
    private Stamp stamp = new Stamp(-1, Double.NaN);
    private long count;

    Decoder(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().remove("FFREPORT");
        builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new BadInputException("ffmpeg could not be started: " + e.getMessage(), e);
        }
        listener = Threads.start("video log", this::listen);
    }

    /** Empty at the end. A frame whose time is not known is passed over. */
    Optional<Frame> next() {
        try {
            InputStream in = process.getInputStream();
            while (line(in).equals("P6")) {
                String[] size = line(in).split(" ", -1);
                if (!line(in).equals("255")) {
                    break;
                }
                int width = Integer.parseInt(size[0]);
                int height = Integer.parseInt(size[1]);
                byte[] rgb = new byte[3 * width * height];
                if (!fill(rgb, in)) {
                    break;
                }
                Stamp own = stampOf(count++);
                if (own != null) {
                    return Optional.of(new Frame(own.seconds, width, height, rgb));
                }
            }
            // Its last words may not have been read yet.
            Threads.join(listener, TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS));
        } catch (IOException stopped) {
            complaint = String.valueOf(stopped.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Optional.empty();
    }

    /** The first error that ffmpeg gave; empty for none. */
    String complaint() {
        return complaint;
    }

    /** After the last frame: whether it came to the end of the file, rather than failing or being killed. */
    boolean hasFinished() {
        try {
            return process.waitFor(1, TimeUnit.SECONDS) && process.exitValue() == 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** From any thread, without waiting. Whoever is reading comes to the end. */
    void stop() {
        process.destroyForcibly();
    }

    private @Nullable Stamp stampOf(long number) throws InterruptedException, IOException {
        while (stamp.number < number) {
            Stamp next = stamps.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            if (next == null) {
                throw new IOException("this ffmpeg does not give the times of its frames");
            }
            stamp = next;
        }
        return stamp.number == number ? stamp : null;
    }

    private void listen() {
        try (BufferedReader log = process.errorReader(StandardCharsets.UTF_8)) {
            for (String line = log.readLine(); line != null; line = log.readLine()) {
                Matcher time = STAMP.matcher(line);
                Matcher error = COMPLAINT.matcher(line);
                if (time.lookingAt()) {
                    stamps.add(new Stamp(Long.parseLong(time.group(1)), Long.parseLong(time.group(2)) / 1e6));
                } else if (complaint.isEmpty() && error.find()) {
                    complaint = error.group(1).strip();
                }
            }
        } catch (IOException stopped) {
            complaint = String.valueOf(stopped.getMessage());
        } finally {
            stamps.add(END);
        }
    }

    /** In pieces, because each read sets aside as much memory as it asks for, and a pipe gives little at a time. */
    private static boolean fill(byte[] bytes, InputStream in) throws IOException {
        for (int at = 0; at < bytes.length; at += PIPE_BYTES) {
            int length = Math.min(PIPE_BYTES, bytes.length - at);
            if (in.readNBytes(bytes, at, length) < length) {
                return false;
            }
        }
        return true;
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c >= 0 && c != '\n'; c = in.read()) {
            line.append((char) c);
        }
        return line.toString();
    }
}
