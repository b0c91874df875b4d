package io.sortie.report;

import io.sortie.data.BadInputException;
import io.sortie.format.capture.Manifest;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** Fingerprints of inputs. */
final class Hashes {
    private static final int DEEPEST_FOLDER = 8;

    private Hashes() {}

    /** Of a file's bytes; of a folder, that of the listing {@code sha256sum} gives for all its files in name order. */
    static String sha256(Path input) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            if (Files.isDirectory(input)) {
                for (String name : fileNames(input)) {
                    digest.update((sha256(input.resolve(name)) + "  " + name + "\n").getBytes(StandardCharsets.UTF_8));
                }
            } else {
                try (InputStream in = new DigestInputStream(Files.newInputStream(input), digest)) {
                    in.transferTo(OutputStream.nullOutputStream());
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw BadInputException.of(input, e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** All that a reader may read there. A source of a capture has its data in the capture's log. */
    private static List<String> fileNames(Path folder) throws IOException {
        Path top = folder.toRealPath();
        List<String> names = new ArrayList<>();
        Manifest.captureAbove(folder)
                .filter(capture -> Files.exists(capture.resolve(Manifest.LOG)))
                .ifPresent(capture -> names.add("../../" + Manifest.LOG));
        Files.walkFileTree(top, Set.of(), DEEPEST_FOLDER, new SimpleFileVisitor<>() {
            /** A report written into a subfolder must not change the hash. */
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                boolean report =
                        Files.exists(inner.resolve("index.html")) && Files.exists(inner.resolve("results.json"));
                boolean unread = report || String.valueOf(inner.getFileName()).startsWith(".");
                return unread && !inner.equals(top) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (Files.isRegularFile(file)) {
                    names.add(top.relativize(file).toString().replace(File.separatorChar, '/'));
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return names.stream().sorted().toList();
    }
}
