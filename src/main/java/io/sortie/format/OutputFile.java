package io.sortie.format;

import io.sortie.data.BadInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Objects;
import java.util.UUID;

/** Writes files so that they appear whole or not at all, and never in place of an input. */
public final class OutputFile {
    /** Produces a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private OutputFile() {}

    /**
     * Checks an output before anything is written.
     *
     * @throws BadInputException if it is one of the inputs, under any name or link
     */
    public static void refuseToReplace(Path output, Collection<Path> inputs) {
        try {
            for (Path input : inputs) {
                if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
                    throw new BadInputException(
                            output + ": this is an input, and would be overwritten; choose another output");
                }
            }
        } catch (IOException e) {
            throw BadInputException.of(output, e);
        }
    }

    /**
     * Writes UTF-8.
     *
     * @throws BadInputException if the file cannot be written
     */
    public static void write(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /**
     * Writes beside the file and renames, making its folder if need be.
     *
     * @throws BadInputException if the file cannot be written
     */
    public static void write(Path file, Content content) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": this is a folder; name a file");
        }
        try {
            if (isDescriptor(file)) {
                // The shell may have opened a file with >>, or written to it already.
                stream(file, content, StandardOpenOption.APPEND);
            } else if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A pipe or device must be written to, not replaced.
                stream(file, content);
            } else {
                replace(file.toAbsolutePath(), content);
            }
        } catch (IOException e) {
            throw BadInputException.of(file, e);
        }
    }

    /** Such as /dev/stdout, which passes for a regular file when it is redirected to one. */
    private static boolean isDescriptor(Path file) {
        return Files.isSymbolicLink(file)
                && file.toAbsolutePath().normalize().toString().matches("/dev/std(out|err)|/(dev|proc/\\w+)/fd/\\d+");
    }

    private static void replace(Path file, Content content) throws IOException {
        Path folder = Objects.requireNonNull(file.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path partial = folder.resolve(".sortie-" + UUID.randomUUID() + ".part");
        try {
            stream(partial, content);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static void stream(Path file, Content content, OpenOption... options) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, options), 1 << 16)) {
            content.writeTo(out);
        }
    }
}
