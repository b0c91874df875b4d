package io.sortie.report;

import io.sortie.data.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Fingerprints of inputs. */
final class Hashes {
    private Hashes() {}

    /** Of a file's bytes; of a folder, that of the listing {@code sha256sum} gives for its files in name order. */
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

    /** Only the folder's own files: a report written into a subfolder must not change the hash. */
    private static List<String> fileNames(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        }
    }
}
