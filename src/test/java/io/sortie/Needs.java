package io.sortie;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What some tests need from outside the project. Without it they skip, except in CI, where they fail. */
public final class Needs {
    private Needs() {}

    /** A file under the folder of real recordings that SORTIE_REAL_DATA names. */
    public static Path realData(String name) {
        String folder = System.getenv("SORTIE_REAL_DATA");
        require(folder != null && Files.exists(Path.of(folder, name)), name + " is not under SORTIE_REAL_DATA");
        return Path.of(folder, name);
    }

    /** A program on the PATH. */
    public static Path program(String name) {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), name + " is not on the PATH");
        return found.get();
    }

    private static void require(boolean present, String otherwise) {
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError(otherwise);
        }
        Assumptions.assumeTrue(present, otherwise);
    }
}
