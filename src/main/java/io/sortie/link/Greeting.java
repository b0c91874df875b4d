package io.sortie.link;

import io.sortie.data.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** What a link says on every connection: the file of {@code ?send=}, then the requests of {@code ?request=true}. */
final class Greeting {
    private static final int LARGEST_KILOBYTES = 64;

    private final byte[] bytes;
    private final boolean requestsStreams;

    /** The file is read now, so that a fault shows before the flight and a later edit changes nothing. */
    Greeting(LinkAddress address) {
        try {
            bytes = address.option("send").map(Greeting::read).orElse(new byte[0]);
        } catch (BadInputException e) {
            throw e.at(address + ": send");
        }
        requestsStreams = address.requestsStreams();
    }

    byte[] bytes() {
        return bytes.clone();
    }

    boolean requestsStreams() {
        return requestsStreams;
    }

    boolean isEmpty() {
        return bytes.length == 0 && !requestsStreams;
    }

    static Path file(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new BadInputException("'" + name + "' is no file name", e);
        }
    }

    private static byte[] read(String name) {
        Path file = file(name);
        // Opening a pipe or a device could wait for ever.
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInputException(file + ": not a file; name one that holds the device's commands");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST_KILOBYTES * 1024 + 1);
            if (bytes.length == 0) {
                throw new BadInputException(file + ": the file is empty; put the device's commands in it");
            }
            if (bytes.length > LARGEST_KILOBYTES * 1024) {
                throw new BadInputException(
                        file + ": over " + LARGEST_KILOBYTES + " KB; name a file of commands, not a recording");
            }
            return bytes;
        } catch (IOException e) {
            throw BadInputException.of(file, e);
        }
    }
}
